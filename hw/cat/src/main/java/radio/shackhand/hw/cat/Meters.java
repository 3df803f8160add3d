package radio.shackhand.hw.cat;

import java.io.IOException;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/** Reads a radio's S-meter and power level while it receives, and its SWR while it transmits, one question at a time. */
@ApiStatus.Internal
public final class Meters {
    /** One reading. */
    public record Swr(double ratio, long askedMs) {}

    private static final int SWR_MS = 250;
    private static final int STRENGTH_MS = 2000;
    private static final int LEVEL_MS = 5000;

    /** Half an S-unit. A smaller change is not passed on. */
    private static final int STRENGTH_STEP_DB = 3;

    private static final int MOST_MISSES = 3;

    /** Hamlib's codes for a level that it does not know, does not implement, or that the radio lacks. */
    private static final List<String> LACKING = List.of("RPRT -1", "RPRT -4", "RPRT -11");

    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,3}([.,]\\d{1,12})?");

    private final Rig rig;
    private final LongSupplier clockMs;
    private final Meter swrMeter = new Meter("SWR", SWR_MS);
    private final Meter strength = new Meter("STRENGTH", STRENGTH_MS);
    private final Meter level = new Meter("RFPOWER", LEVEL_MS);
    private boolean identified;
    private boolean pollsLevel;
    private boolean swrTried;
    private @Nullable Integer strengthDb;
    private @Nullable Integer levelPercent;
    private volatile @Nullable Swr swr;
    private volatile boolean givesNoSwr;

    public Meters(Rig rig, LongSupplier clockMs) {
        this.rig = rig;
        this.clockMs = clockMs;
    }

    /** Forgets what the radio could tell, since another may come back in its place. */
    public void reset() {
        List.of(swrMeter, strength, level).forEach(Meter::reset);
        identified = false;
        pollsLevel = false;
        swrTried = false;
        strengthDb = null;
        levelPercent = null;
        swr = null;
        givesNoSwr = false;
    }

    public long dueMs(boolean transmitting) {
        if (transmitting) {
            return swrMeter.dueMs();
        }
        return identified && swrTried
                ? Math.min(strength.dueMs(), pollsLevel ? level.dueMs() : Long.MAX_VALUE)
                : clockMs.getAsLong();
    }

    /** Makes one request. It throws only if the connection is lost. */
    public void step(boolean transmitting) throws IOException {
        long askedMs = clockMs.getAsLong();
        if (transmitting || !swrTried) {
            // The one try while it receives finds a radio that has no such meter before an unkey has to wait for that.
            swrTried = true;
            double ratio = swrMeter.read();
            swr = transmitting && ratio >= 1 ? new Swr(ratio, askedMs) : null;
            givesNoSwr = swrMeter.misses >= MOST_MISSES;
            strengthDb = null;
        } else if (!identified) {
            // To read a Kenwood's level, Hamlib 4.5 first sets it to its least and its most. So only the back ends
            // that are known not to are polled: the dummy, Yaesu's and Icom's.
            long model = rig.model();
            pollsLevel = model == 1 || model / 1000 == 1 || model / 1000 == 3;
            identified = true;
        } else if (strength.dueMs() <= askedMs) {
            double db = strength.read();
            if (Double.isNaN(db)) {
                strengthDb = null;
            } else if (strengthDb == null || Math.abs(db - strengthDb) >= STRENGTH_STEP_DB) {
                strengthDb = (int) Math.round(db);
            }
        } else if (pollsLevel) {
            readLevel();
        }
    }

    private void readLevel() throws IOException {
        double part = level.read();
        levelPercent = part >= 0 && part <= 1 ? (int) Math.round(100 * part) : null;
    }

    /** Sets the power and reads it back. Returns whether the radio took the order. */
    public boolean setLevel(int percent) throws IOException {
        boolean taken = rig.set("L", "RFPOWER " + percent / 100.0);
        readLevel();
        return taken;
    }

    public @Nullable Integer strengthDb() {
        return strengthDb;
    }

    public @Nullable Integer levelPercent() {
        return levelPercent;
    }

    /** Null if the latest try failed. Any thread may ask this, and {@link #givesNoSwr}. */
    public @Nullable Swr swr() {
        return swr;
    }

    public boolean givesNoSwr() {
        return givesNoSwr;
    }

    private final class Meter {
        private final String name;
        private final int periodMs;
        private boolean given;
        private int misses;
        private long nextMs;

        Meter(String name, int periodMs) {
            this.name = name;
            this.periodMs = periodMs;
        }

        void reset() {
            given = false;
            misses = 0;
            nextMs = clockMs.getAsLong();
        }

        long dueMs() {
            return misses >= MOST_MISSES ? Long.MAX_VALUE : nextMs;
        }

        /** NaN if it is refused. */
        double read() throws IOException {
            long askedMs = clockMs.getAsLong();
            String answer = rig.ask("l", name);
            nextMs = clockMs.getAsLong() + periodMs;
            if (NUMBER.matcher(answer).matches()) {
                given = true;
                misses = 0;
                return Double.parseDouble(answer.replace(',', '.'));
            }
            boolean slow = clockMs.getAsLong() - askedMs > Survey.SLOW_REFUSAL_MS;
            if (!given && (slow || LACKING.contains(answer))) {
                misses = MOST_MISSES;
            } else if (slow || (!given && periodMs != SWR_MS)) {
                // A quick refusal of the SWR is usual at the start of an over.
                misses++;
            }
            return Double.NaN;
        }
    }
}
