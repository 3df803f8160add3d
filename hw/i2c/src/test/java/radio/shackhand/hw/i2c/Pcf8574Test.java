package radio.shackhand.hw.i2c;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import radio.shackhand.hw.gpio.LineSetup;

class Pcf8574Test {
    private final Chip chip = new Chip();
    private final Pcf8574 expander = new Pcf8574(chip, 0x38);

    @BeforeEach
    void open() throws IOException {
        expander.open(new LineSetup(0x0F, 0x0F, 0x30, 0), (line, high, nanos) -> {});
    }

    @Test
    void onlyOutputsAreEverPulledLow() throws IOException {
        assertThat(chip.everLow).isZero();
        expander.write(0);
        assertThat(chip.everLow).isEqualTo(0x0F);
    }

    @Test
    void aClosedSwitchIsReadButNotLatched() throws IOException {
        chip.grounded = 0x10;
        assertThat(expander.read()).isEqualTo(0x20);
        expander.restoreIfReset();
        chip.grounded = 0;
        assertThat(expander.read()).isEqualTo(0x30);
    }

    @Test
    void aResetIsNoticedAndUndone() throws IOException {
        expander.write(0x0A);
        chip.latch = 0xFF;
        assertThat(expander.restoreIfReset()).isTrue();
        assertThat(chip.latch).isEqualTo(0xFA);
        assertThat(expander.restoreIfReset()).isFalse();
    }

    @Test
    void aLoadOnAHighOutputIsNotAReset() throws IOException {
        chip.grounded = 0x01;
        assertThat(expander.restoreIfReset()).isFalse();
    }

    @Test
    void aLowLatchedByNoiseIsLetGo() throws IOException {
        chip.latch = 0xFE;
        expander.restoreIfReset();
        assertThat(chip.latch).isEqualTo(0xFF);
    }

    @Test
    void aPinThatWillNotGoLowIsAFault() throws IOException {
        expander.write(0);
        chip.shorted = 0x04;
        assertThatIOException().isThrownBy(expander::restoreIfReset).withMessageContainingAll("0x38", "P2");
    }

    @Test
    void refusesANinthPin() {
        assertThatIOException()
                .isThrownBy(() -> expander.open(new LineSetup(0x100, 0, 0, 0), (line, high, nanos) -> {}))
                .withMessageContaining("P0 to P7");
    }

    private static final class Chip implements I2cBus {
        int latch = 0xFF;
        int grounded;
        int shorted;
        int everLow;

        @Override
        public void write(int address, byte... data) {
            for (byte value : data) {
                latch = value & 0xFF;
                everLow |= ~value & 0xFF;
            }
        }

        @Override
        public void read(int address, byte[] into) {
            into[0] = (byte) ((latch & ~grounded) | shorted);
        }

        @Override
        public void readRegister(int address, int register, byte[] into) {
            throw new AssertionError("the register's number would go to the pins");
        }
    }
}
