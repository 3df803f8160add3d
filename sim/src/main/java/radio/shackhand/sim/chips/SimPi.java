package radio.shackhand.sim.chips;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import radio.shackhand.hw.gpio.EdgeListener;
import radio.shackhand.hw.gpio.LineBank;
import radio.shackhand.hw.gpio.LineSetup;

/** The Pi's header. Like Raspberry Pi's kernel, it keeps driving an output that has been released. */
public final class SimPi extends Chip implements LineBank {
    private long outputs;
    private long levels;
    private long inputs;
    private long pullUps;
    private @Nullable EdgeListener edges;

    @Override
    public synchronized Level level(int line) {
        return ((outputs >> line) & 1) == 1 ? Level.of(levels, line) : Level.FLOATING;
    }

    @Override
    public synchronized void reset() {
        outputs = 0;
        edges = null;
    }

    @Override
    public synchronized void drive(int line, boolean high, long nanos) {
        long before = outside(pullUps);
        super.drive(line, high, nanos);
        if (edges != null && ((before ^ outside(pullUps)) & inputs) != 0) {
            edges.edge(line, high, nanos);
        }
    }

    @Override
    public synchronized void open(LineSetup setup, EdgeListener listener) throws IOException {
        requirePlugged();
        outputs = (outputs | setup.outputs()) & ~setup.inputs();
        levels = (levels & ~setup.outputs()) | (setup.levels() & setup.outputs());
        inputs = setup.inputs();
        pullUps = setup.pullUps();
        edges = listener;
    }

    @Override
    public synchronized void write(long newLevels) throws IOException {
        requireClaimed();
        levels = newLevels;
    }

    @Override
    public synchronized long read() throws IOException {
        requireClaimed();
        return outside(pullUps) & inputs;
    }

    @Override
    public boolean reportsEdges() {
        return true;
    }

    @Override
    public synchronized boolean restoreIfReset() throws IOException {
        requireClaimed();
        return false;
    }

    @Override
    public synchronized void close() {
        edges = null;
    }

    private void requireClaimed() throws IOException {
        requirePlugged();
        if (edges == null) {
            throw new IOException("the simulated pins are not claimed");
        }
    }
}
