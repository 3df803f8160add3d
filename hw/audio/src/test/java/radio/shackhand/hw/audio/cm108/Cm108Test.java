package radio.shackhand.hw.audio.cm108;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import radio.shackhand.hw.gpio.LineSetup;

class Cm108Test {
    private static final LineSetup PTT = new LineSetup(1 << 3, 0, 0, 0);

    private final Port port = new Port();
    private final Cm108 chip = new Cm108(port);

    @Test
    void unkeysOnOpeningThenKeysGpio3Alone() throws IOException {
        open(PTT);
        chip.write(-1);
        chip.write(0);
        assertThat(port.calls).containsExactly("open", "0000000400", "0000040400", "0000000400");
    }

    @Test
    void theFirstAndLastPinsAreTheEndsOfTheByte() throws IOException {
        open(new LineSetup(1 << 1 | 1 << 8, 1 << 8, 0, 0));
        assertThat(port.calls).endsWith("0000808100");
    }

    @Test
    void theCheckRepeatsTheLevelsAndSoNoticesALostDevice() throws IOException {
        open(PTT);
        chip.write(1 << 3);
        assertThat(chip.restoreIfReset()).isFalse();
        assertThat(port.calls).endsWith("0000040400", "0000040400");
        port.gone = true;
        assertThatIOException().isThrownBy(chip::restoreIfReset);
    }

    @Test
    void refusesGpioInputsAndPinsThatItLacks() {
        assertThatIOException().isThrownBy(() -> open(new LineSetup(0, 0, 1 << 3, 0)));
        assertThatIOException().isThrownBy(() -> open(new LineSetup(1, 0, 0, 0)));
        assertThatIOException().isThrownBy(() -> open(new LineSetup(1 << 9, 0, 0, 0)));
        assertThat(port.calls).isEmpty();
    }

    @Test
    void aFailedOpeningReleasesTheDevice() {
        port.gone = true;
        assertThatIOException().isThrownBy(() -> open(PTT));
        assertThat(port.calls).containsExactly("open", "close");
    }

    private void open(LineSetup setup) throws IOException {
        chip.open(setup, (line, high, nanos) -> {});
    }

    private static final class Port implements HidPort {
        final List<String> calls = new ArrayList<>();
        boolean gone;

        @Override
        public void open() {
            calls.add("open");
        }

        @Override
        public void write(byte[] report) throws IOException {
            if (gone) {
                throw new IOException("No such device");
            }
            calls.add(HexFormat.of().formatHex(report));
        }

        @Override
        public void close() {
            calls.add("close");
        }
    }
}
