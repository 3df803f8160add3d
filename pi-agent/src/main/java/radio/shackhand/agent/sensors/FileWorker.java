package radio.shackhand.agent.sensors;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.NamedWorker;

/** Reads one sensor's file. Each has a thread, since a 1-Wire probe takes most of a second and a driver can hang. */
final class FileWorker extends NamedWorker {
    /** The number, NaN if it is unknown; and why not, once that is a fault. */
    record Result(double number, @Nullable String failure) {
        boolean tried() {
            return failure != null || !Double.isNaN(number);
        }
    }

    private static final int PERIOD_MS = 1000;
    private static final int RETRY_MS = 100;
    private static final int SLOW_MS = 5000;

    /** A probe fails a checksum now and then, and a script empties its file before it writes. */
    private static final int FAILURES = 3;

    private final Path file;
    private final Clock clock;
    private int failures;
    private volatile Result last = new Result(Double.NaN, null);
    /** In the future until the first read begins, since a slow start is not the file's fault. */
    private volatile long lastMs = Long.MAX_VALUE / 2;

    FileWorker(String sensor, Path file, Clock clock) {
        super("sensor " + sensor);
        this.file = file;
        this.clock = clock;
    }

    /** Any thread may ask. */
    Result latest(long nowMs) {
        return nowMs - lastMs > PERIOD_MS + SLOW_MS
                ? new Result(
                        Double.NaN,
                        file + " has not answered for " + SLOW_MS / 1000 + " s; check the probe and its driver")
                : last;
    }

    @Override
    public long service() {
        lastMs = Math.min(lastMs, clock.ms());
        try {
            last = new Result(NumberFile.read(file), null);
            failures = 0;
        } catch (IOException e) {
            failures = Math.min(FAILURES, failures + 1);
            if (failures < FAILURES) {
                return RETRY_MS;
            }
            last = new Result(Double.NaN, e.getMessage());
        }
        lastMs = clock.ms();
        return PERIOD_MS;
    }

    /** A read may hang for ever. */
    @Override
    public boolean mayLinger() {
        return true;
    }

    @Override
    public void stop() {
        // The file is open only while it is read.
    }
}
