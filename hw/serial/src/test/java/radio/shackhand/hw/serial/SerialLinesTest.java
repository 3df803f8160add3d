package radio.shackhand.hw.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import radio.shackhand.hw.gpio.LineSetup;

class SerialLinesTest {
    private static final int RTS = 1 << ControlPort.RTS;
    private static final int DTR = 1 << ControlPort.DTR;
    private static final int CTS = 1 << ControlPort.CTS;
    private static final int DCD = 1 << ControlPort.DCD;

    private final Port port = new Port();
    private final SerialLines lines = new SerialLines(port);

    @Test
    void bothOutputsDropStraightAfterOpeningEvenIfUnclaimed() throws IOException {
        open(new LineSetup(0, -1, CTS, 0));
        assertThat(port.calls).containsExactly("open", "drive 0");
    }

    @Test
    void anOutputThatRestsAssertedIsNeverDropped() throws IOException {
        open(new LineSetup(DTR, DTR, 0, 0));
        assertThat(port.calls).containsExactly("open", "drive 2");
    }

    @Test
    void onlyClaimedLinesAreDrivenAndRead() throws IOException {
        open(new LineSetup(RTS, 0, CTS, 0));
        lines.write(-1);
        assertThat(port.state).isEqualTo(RTS);
        port.state |= CTS | DCD;
        assertThat(lines.read()).isEqualTo(CTS);
    }

    @Test
    void linesRaisedByAnotherProgramAreDroppedAgain() throws IOException {
        open(new LineSetup(RTS, 0, 0, 0));
        assertThat(lines.restoreIfReset()).isFalse();
        port.state = RTS | DTR;
        assertThat(lines.restoreIfReset()).isTrue();
        assertThat(port.state).isZero();
    }

    @Test
    void aWrongDirectionIsRefusedWithoutOpeningThePort() {
        assertThatIOException().isThrownBy(() -> open(new LineSetup(CTS, 0, 0, 0)));
        assertThatIOException().isThrownBy(() -> open(new LineSetup(0, 0, RTS, 0)));
        assertThat(port.calls).isEmpty();
    }

    @Test
    void aPortThatCannotDropItsLinesIsClosed() {
        port.broken = true;
        assertThatIOException().isThrownBy(() -> open(new LineSetup(RTS, 0, 0, 0)));
        assertThat(port.calls).containsExactly("open", "close");
    }

    private void open(LineSetup setup) throws IOException {
        lines.open(setup, (line, high, nanos) -> {});
    }

    private static final class Port implements ControlPort {
        final List<String> calls = new ArrayList<>();
        int state;
        boolean broken;

        @Override
        public void open() {
            calls.add("open");
            state |= SerialLinesTest.RTS | SerialLinesTest.DTR;
        }

        @Override
        public void drive(boolean rts, boolean dtr) throws IOException {
            if (broken) {
                throw new IOException("unplugged");
            }
            state = (state & ~3) | (rts ? 1 : 0) | (dtr ? 2 : 0);
            calls.add("drive " + (state & 3));
        }

        @Override
        public int lines() {
            return state;
        }

        @Override
        public void close() {
            calls.add("close");
        }
    }
}
