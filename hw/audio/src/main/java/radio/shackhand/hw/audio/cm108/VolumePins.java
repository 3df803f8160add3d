package radio.shackhand.hw.audio.cm108;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import radio.shackhand.hw.gpio.EdgeListener;
import radio.shackhand.hw.gpio.LineSetup;

/**
 * The levels of a CM108's two volume pins, from one opening until it is closed or lost. The chip reports only changes, so
 * until its first report each pin reads as it would with nothing active.
 */
final class VolumePins {
    /** The bits of HID_IR0 that are set while a button grounds its pin. */
    private static final int VOLUME_UP = 0x01;

    private static final int VOLUME_DOWN = 0x02;

    private final LineSetup setup;
    private final EdgeListener edges;
    private long levels;
    private boolean ended;
    private @Nullable IOException failure;

    VolumePins(LineSetup setup, EdgeListener edges) {
        this.setup = setup;
        this.edges = edges;
        levels = setup.pullUps();
    }

    synchronized void report(byte[] report, long nanos) {
        long cor = (report[0] & VOLUME_DOWN) == 0 ? 1L << Cm108.COR : 0;
        long ctcss = (report[0] & VOLUME_UP) == 0 ? 1L << Cm108.CTCSS : 0;
        long changed = ended ? 0 : ((cor | ctcss) ^ levels) & setup.inputs();
        levels ^= changed;
        for (; changed != 0; changed &= changed - 1) {
            int line = Long.numberOfTrailingZeros(changed);
            edges.edge(line, ((levels >> line) & 1) == 1, nanos);
        }
    }

    synchronized void lost(IOException why) {
        failure = why;
    }

    /** A report that was already on its way must not reach the next opening's listener. */
    synchronized void end() {
        ended = true;
    }

    synchronized long levels() throws IOException {
        if (failure != null) {
            throw new IOException(failure.getMessage(), failure);
        }
        return levels;
    }
}
