package radio.shackhand.agent.io;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import radio.shackhand.hw.cat.PttControl;

/** A {@link RigWorker}'s PTT, as a device with one output. */
final class RigPtt implements LineDriver {
    /** Time to send an unkey behind another request, and for a reading that is sure to be newer than it. */
    private static final long CONFIRM_MS = 2000;

    private final RigWorker worker;
    private final PttControl control;
    private final Clock clock;
    private final Bell loop;
    private final Backoff backoff = new Backoff();
    private final EdgeQueue edges = new EdgeQueue(0);

    private volatile boolean wanted;
    private volatile long fedMs;
    private volatile boolean mayBeOn;
    private volatile boolean ignoredUnkey;
    private volatile long changedAtMs;
    private volatile LineWorker.Report report = new LineWorker.Report(false, 0, 0, null);

    RigPtt(RigWorker worker, PttControl control, Clock clock, Bell loop) {
        this.worker = worker;
        this.control = control;
        this.clock = clock;
        this.loop = loop;
        fedMs = clock.ms();
    }

    @Override
    public Worker worker() {
        return worker;
    }

    @Override
    public void want(long levels, long nowMs) {
        fedMs = nowMs;
        if (wanted != (levels != 0)) {
            wanted = levels != 0;
            changedAtMs = nowMs;
            worker.bell().ring();
        }
    }

    @Override
    public LineWorker.Report report() {
        return report;
    }

    @Override
    public long mayBeOn() {
        return mayBeOn ? 1 : 0;
    }

    /** Whether an unkey is unconfirmed, but not yet overdue. */
    boolean unkeying(long nowMs) {
        return mayBeOn && !wanted && !ignoredUnkey && nowMs - changedAtMs < CONFIRM_MS;
    }

    @Override
    public boolean hung(long nowMs) {
        return worker.hung(nowMs);
    }

    @Override
    public EdgeQueue edges() {
        return edges;
    }

    void connected() {
        control.begin(false);
    }

    /** The dial keeps a sleeping radio from being keyed. One that wakes must first read as unkeyed. */
    void asleep(boolean still) {
        publish(still, null);
    }

    /** It is not keyed until it has read as unkeyed. */
    void lost(String why) {
        publish(false, why);
    }

    /** Takes up the loop's order, and returns when {@link #step} is next due. */
    long dueMs() {
        control.want(wanted && report.open() && clock.ms() - fedMs <= LineWorker.DEAD_MAN_MS);
        mayBeOn = control.mayBeOn();
        return control.dueMs();
    }

    /** Whether no other request should hold up the next unkey. */
    boolean needsTheLine() {
        return control.mayBeOn() && !control.answering();
    }

    void step() throws IOException {
        control.step();
        if (control.failure() != null && report.open()) {
            // The loop must see the failure before the radio can be keyed again.
            backoff.failed(clock.ms());
        }
        if (control.resting() && backoff.waitMs(clock.ms()) == 0) {
            control.forget();
        }
        String failure = control.failure();
        boolean open = failure == null && (report.open() || control.resting());
        publish(open, failure != null || open ? failure : report.failure());
    }

    private void publish(boolean open, @Nullable String failure) {
        boolean could = mayBeOn;
        if (control.mayBeOn() && !could) {
            changedAtMs = clock.ms();
        }
        ignoredUnkey = control.ignoredUnkey();
        LineWorker.Report before = report;
        report = new LineWorker.Report(open, control.keyed() ? 1 : control.mayBeOn() ? before.levels() : 0, 0, failure);
        mayBeOn = control.mayBeOn();
        if (could != mayBeOn || !report.equals(before)) {
            loop.ring();
        }
    }

    /** Says how the last unkey went, as the station stops. */
    void stopped(@Nullable String failure) {
        mayBeOn &= failure != null;
        report = new LineWorker.Report(false, mayBeOn ? report.levels() : 0, 0, failure);
    }
}
