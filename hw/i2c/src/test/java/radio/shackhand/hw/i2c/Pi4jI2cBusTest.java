package radio.shackhand.hw.i2c;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.pi4j.context.Context;
import com.pi4j.exception.Pi4JException;
import com.pi4j.io.i2c.I2C;
import com.pi4j.io.i2c.I2CBase;
import com.pi4j.io.i2c.I2CBus;
import com.pi4j.io.i2c.I2CConfig;
import com.pi4j.io.i2c.I2CProvider;
import com.pi4j.io.i2c.I2CProviderBase;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class Pi4jI2cBusTest {
    private static final int ABSENT = 0x27;

    private final List<String> calls = new ArrayList<>();
    private final Pi4jI2cBus bus = new Pi4jI2cBus(1, Provider::new);
    private @Nullable Error linkage;
    private int shortBy;

    @AfterEach
    void close() {
        bus.close();
    }

    @Test
    void opensOnFirstUseAndMakesEachCallOneTransfer() throws IOException {
        assertThat(calls).isEmpty();
        byte[] pair = new byte[2];
        bus.write(0x20, (byte) 0x14, (byte) 0xFF, (byte) 0x01);
        bus.readRegister(0x20, 0x12, pair);
        assertThat(pair).containsExactly(0x12, 0x12);
        bus.read(0x38, pair);
        assertThat(pair).containsExactly(0x38, 0x38);
        bus.close();
        assertThat(calls).containsExactly("open 1", "20 write 14ff01", "20 register 12", "38 read", "close");
    }

    @Test
    void aSilentChipIsNamedAndTheBusIsOpenedAfreshForTheOthers() throws IOException {
        bus.write(0x20, (byte) 1);
        assertThatIOException()
                .isThrownBy(() -> bus.write(ABSENT, (byte) 2))
                .withMessageContainingAll("0x27", "bus 1", "Remote I/O error", "wiring");
        bus.write(0x20, (byte) 3);
        assertThat(calls).containsExactly("open 1", "20 write 01", "close", "open 1", "20 write 03");
    }

    @Test
    void aShortTransferIsAFailure() {
        shortBy = 1;
        assertThatIOException().isThrownBy(() -> bus.read(0x20, new byte[2])).withMessageContaining("1 of 2");
    }

    @Test
    void aMissingNativeLibraryIsAnIoException() {
        linkage = new UnsatisfiedLinkError("failed to map segment");
        assertThatIOException()
                .isThrownBy(() -> bus.write(0x20, (byte) 0))
                .withMessageContainingAll("failed to map segment", "noexec");
    }

    @Test
    void theRealProviderReportsABusThatDoesNotExist() {
        try (var real = new Pi4jI2cBus(99_999)) {
            for (int attempt = 0; attempt < 2; attempt++) {
                assertThatIOException()
                        .isThrownBy(() -> real.write(0x20, (byte) 0))
                        .withMessageContainingAll("/dev/i2c-99999", "does not exist", "raspi-config");
            }
        }
    }

    /** Like the linuxfs provider, it opens the bus for the first chip and closes it on shutdown. */
    private final class Provider extends I2CProviderBase {
        private boolean open;

        Provider() {
            super("test-i2c", "Test I2C");
        }

        @Override
        public I2C create(I2CConfig config) {
            if (linkage != null) {
                throw linkage;
            }
            if (!open) {
                calls.add("open " + config.bus());
                open = true;
            }
            var chip = new Chip(this, config);
            context.registry().add(chip);
            return chip;
        }

        @Override
        public I2CProvider shutdown(Context closing) {
            if (open) {
                calls.add("close");
                open = false;
            }
            return super.shutdown(closing);
        }
    }

    private final class Chip extends I2CBase<I2CBus> {
        Chip(I2CProvider provider, I2CConfig config) {
            super(provider, config, null);
        }

        @Override
        public int write(byte[] data, int offset, int length) {
            return note("write " + HexFormat.of().formatHex(data, offset, offset + length), length);
        }

        @Override
        public int read(byte[] into, int offset, int length) {
            Arrays.fill(into, offset, offset + length, (byte) device());
            return note("read", length);
        }

        @Override
        public int readRegister(int register, byte[] into, int offset, int length) {
            Arrays.fill(into, offset, offset + length, (byte) register);
            return note("register " + Integer.toHexString(register), length);
        }

        private int note(String call, int length) {
            if (device() == ABSENT) {
                throw new Pi4JException("Failed to execute action", new IOException("Remote I/O error"));
            }
            calls.add(Integer.toHexString(device()) + " " + call);
            return length - shortBy;
        }

        @Override
        public int write(byte value) {
            throw new AssertionError();
        }

        @Override
        public int read() {
            throw new AssertionError();
        }

        @Override
        public int readRegister(int register) {
            throw new AssertionError();
        }

        @Override
        public int readRegister(byte[] register, byte[] into, int offset, int length) {
            throw new AssertionError();
        }

        @Override
        public int writeRegister(int register, byte value) {
            throw new AssertionError();
        }

        @Override
        public int writeRegister(int register, byte[] data, int offset, int length) {
            throw new AssertionError();
        }

        @Override
        public int writeRegister(byte[] register, byte[] data, int offset, int length) {
            throw new AssertionError();
        }
    }
}
