package radio.shackhand.agent.io;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import radio.shackhand.hw.gpio.LineBank;
import radio.shackhand.hw.gpio.LineSetup;

/** Keeps one bank's outputs at the levels that the control loop wants, and reopens the bank when it is lost. */
final class LineWorker extends NamedWorker implements LineDriver {
    /** What the device has confirmed. {@code levels} stays as it last was while the device is lost. */
    record Report(
            boolean open, long levels, int resets, @Nullable String failure) {}

    /** With no word from the control loop for this long, every output that is not kept goes off. */
    static final long DEAD_MAN_MS = 2000;

    /** The longest that one transfer, and then an open, may take before the device counts as hung. */
    private static final long HUNG_MS = 1000;

    private static final long HUNG_OPENING_MS = 20_000;
    private static final long CHECK_MS = 250;
    private static final long POLL_MS = 5;

    private final LineBank bank;
    private final LineSetup setup;
    private final long kept;
    private final long idleInputs;
    private final Clock clock;
    private final Bell loop;
    private final Backoff backoff = new Backoff();
    private final EdgeQueue edges;
    private volatile long unawaited;
    private long nextCheckMs;

    private volatile long wanted;
    private volatile long fedMs;
    private volatile long busySinceMs = Long.MAX_VALUE;
    private volatile long doubtful;
    private volatile Report report;

    LineWorker(String name, LineBank bank, LineSetup setup, Clock clock, Bell loop) {
        this(name, bank, setup, 0, 0, clock, loop);
    }

    /** The {@code kept} outputs move only when the loop says so. Those in {@code closed} start on. */
    LineWorker(String name, LineBank bank, LineSetup setup, long kept, long closed, Clock clock, Bell loop) {
        super("lines-" + name);
        this.kept = kept;
        this.bank = bank;
        this.setup = setup;
        this.clock = clock;
        this.loop = loop;
        idleInputs = setup.pullUps();
        edges = new EdgeQueue(idleInputs);
        wanted = setup.levels() ^ closed;
        doubtful = closed;
        if (bank instanceof SharedBank shared) {
            shared.keep(kept);
        }
        fedMs = clock.ms();
        report = new Report(false, setup.levels(), 0, null);
    }

    @Override
    public Worker worker() {
        return this;
    }

    @Override
    public void want(long levels, long nowMs) {
        fedMs = nowMs;
        if (levels != wanted) {
            wanted = levels;
            bell.ring();
        }
    }

    @Override
    public Report report() {
        return report;
    }

    @Override
    public long mayBeOn() {
        long unconfirmed = doubtful;
        long lent = bank instanceof SharedBank shared ? shared.mayBeOn() : 0;
        return unconfirmed | lent | (report.levels() ^ setup.levels());
    }

    @Override
    public boolean hung(long nowMs) {
        long since = busySinceMs;
        return since != Long.MAX_VALUE && nowMs - since > (report.open() ? HUNG_MS : HUNG_OPENING_MS);
    }

    @Override
    public EdgeQueue edges() {
        return edges;
    }

    @Override
    public long service() {
        long nowMs = clock.ms();
        if (!report.open() && backoff.waitMs(nowMs) > 0) {
            return backoff.waitMs(nowMs);
        }
        busySinceMs = nowMs;
        try {
            if (report.open()) {
                exchangeTwice(nowMs);
            } else {
                open();
            }
        } catch (IOException e) {
            long before = doubtful;
            doubtful = before | (bank.lastSeenHigh() & setup.outputs() & ~setup.levels());
            bank.close();
            edges.aboutToLook();
            edges.looked(idleInputs, clock.nanos());
            backoff.failed(clock.ms());
            publish(false, report.levels(), 0, e.getMessage() == null ? e.toString() : e.getMessage());
        } finally {
            busySinceMs = Long.MAX_VALUE;
        }
        return polled() ? POLL_MS : Math.max(1, nextCheckMs - nowMs);
    }

    private void open() throws IOException {
        long levels = resting();
        claim(levels);
        look();
        publish(true, levels, 0, null);
        doubtful = 0;
        bell.ring();
    }

    private void claim(long levels) throws IOException {
        long before = doubtful;
        doubtful = before | (levels ^ setup.levels());
        bank.open(new LineSetup(setup.outputs(), levels, setup.inputs(), setup.pullUps()), edges);
    }

    /** The levels with everything off but the kept outputs, which are as last wanted. */
    private long resting() {
        return (setup.levels() & ~kept) | (wanted & kept);
    }

    /** One garbled transfer is common near a transmitter, and not worth dropping every relay for. */
    private void exchangeTwice(long nowMs) throws IOException {
        try {
            exchange(nowMs, false);
        } catch (IOException first) {
            exchange(nowMs, true);
        }
    }

    private void exchange(long nowMs, boolean again) throws IOException {
        long levels = nowMs - fedMs > DEAD_MAN_MS ? resting() : wanted;
        if (levels != report.levels() || (again && setup.outputs() != 0)) {
            long before = doubtful;
            doubtful = before | (levels ^ setup.levels());
            bank.write(levels);
            publish(true, levels, 0, null);
            doubtful = 0;
        }
        if (nowMs >= nextCheckMs) {
            if (bank.restoreIfReset()) {
                publish(true, levels, 1, null);
            }
            nextCheckMs = nowMs + CHECK_MS;
        }
        if (polled() || edges.overflowed()) {
            look();
        }
    }

    @Override
    public void confirmQuietly(long bit) {
        unawaited = bit;
    }

    @Override
    public long unawaited() {
        return unawaited;
    }

    private boolean polled() {
        return setup.inputs() != 0 && !bank.reportsEdges();
    }

    private void look() throws IOException {
        if (setup.inputs() != 0) {
            edges.aboutToLook();
            edges.looked(bank.read(), clock.nanos());
        }
    }

    private void publish(boolean open, long levels, int newResets, @Nullable String failure) {
        Report before = report;
        report = new Report(open, levels, before.resets() + newResets, failure);
        if (!open || !before.open() || newResets > 0 || unawaited == 0 || (levels ^ before.levels()) != unawaited) {
            loop.ring();
        }
    }

    @Override
    public void stop() {
        long levels = resting();
        try {
            if (report.open()) {
                bank.write(levels);
            } else if ((mayBeOn() & ~(levels ^ setup.levels())) != 0) {
                // It was lost with something on, so it is worth one more try.
                claim(levels);
            }
            publish(false, levels, 0, null);
            doubtful = 0;
        } catch (IOException e) {
            publish(false, report.levels(), 0, e.getMessage());
        } finally {
            bank.close();
        }
    }
}
