package radio.shackhand.hw.cat;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import radio.shackhand.hw.gpio.EdgeListener;
import radio.shackhand.hw.gpio.LineBank;
import radio.shackhand.hw.gpio.LineSetup;

/** A radio's PTT by CAT, as a bank with one output. Every write is read back from the radio. */
public final class CatLines implements LineBank {
    public static final int PTT = 0;

    private static final long MASK = 1L << PTT;

    private final Rig rig;
    private boolean keyed;

    /** Set when the radio has gone its own way. Nothing then keys it until the bank is opened again. */
    private @Nullable String strayed;

    public CatLines(CatPort port) {
        rig = new Rig(port);
    }

    @Override
    public void open(LineSetup setup, EdgeListener edges) throws IOException {
        if (setup.outputs() != MASK || setup.inputs() != 0) {
            throw new IOException("rigctld has only the output ptt; use that");
        }
        strayed = null;
        rig.open();
        write(setup.levels());
    }

    @Override
    public void write(long levels) throws IOException {
        keyed = strayed == null && (levels & MASK) != 0;
        rig.key(keyed);
        if (strayed != null) {
            throw new IOException(strayed);
        }
    }

    @Override
    public long read() {
        return 0;
    }

    @Override
    public boolean reportsEdges() {
        return false;
    }

    /** A radio that has unkeyed itself, as on its own time-out, is not restored: that would defeat the time-out. */
    @Override
    public boolean restoreIfReset() throws IOException {
        if (rig.keyed() != keyed) {
            strayed = keyed
                    ? "the radio unkeyed by itself; check its own time-out and its supply"
                    : "something else keyed the radio, and it was unkeyed; stop other programs that key it";
            write(0);
        }
        return false;
    }

    @Override
    public long lastSeenHigh() {
        return rig.lastKeyed() ? MASK : 0;
    }

    @Override
    public void close() {
        rig.close();
    }
}
