package radio.shackhand.sim.parts;

import java.util.List;
import org.jspecify.annotations.Nullable;
import radio.shackhand.sim.chips.Wire;

/** An MC145163 and its loop. It has no latch, so it chases whatever stands on its pins. */
public final class SimMc145163 {
    private static final long MS = 1_000_000;
    private static final int VCO_LOWEST_KHZ = 4500;

    private final List<Wire> bcd;
    private final @Nullable Wire lock;
    private int pins;
    private int vcoKhz = 7000;
    private long locksAtNanos = Long.MAX_VALUE;
    private long nextPulseNanos = Long.MIN_VALUE;
    private boolean broken;
    private int lockedKhz;

    /** {@code bcd} runs from the 1 of the units to the 8 of the thousands. */
    public SimMc145163(List<Wire> bcd, @Nullable Wire lock) {
        this.bcd = List.copyOf(bcd);
        this.lock = lock;
    }

    /** The four digits on its pins; a nibble that is no digit shows as a letter. */
    public String digits() {
        return Integer.toHexString(0x10000 | pins).substring(1);
    }

    /** The oscillator's frequency at the last step, or 0 if it was not in lock. */
    public int lockedKhz() {
        return lockedKhz;
    }

    /** Stops the oscillator, or starts it again. */
    public void breakLoop(boolean broken) {
        this.broken = broken;
    }

    public void step(long nanos) {
        int latest = 0;
        for (int bit = 0; bit < bcd.size(); bit++) {
            latest |= bcd.get(bit).active() ? 1 << bit : 0;
        }
        if (broken) {
            pins = latest;
            locksAtNanos = Long.MAX_VALUE;
        } else if (latest != pins || locksAtNanos == Long.MAX_VALUE) {
            pins = latest;
            chase(nanos);
        }
        lockedKhz = nanos >= locksAtNanos ? vcoKhz : 0;
        if (lock != null) {
            // Out of lock the pin is high too, but for a pulse in each cycle of the 1 kHz reference.
            nextPulseNanos = Math.max(nextPulseNanos, nanos - 20 * MS);
            for (; nextPulseNanos <= nanos; nextPulseNanos += MS) {
                if (nextPulseNanos < locksAtNanos) {
                    lock.drive(false, nextPulseNanos - MS / 20);
                    lock.drive(true, nextPulseNanos);
                }
            }
        }
    }

    private void chase(long nanos) {
        String digits = digits();
        int khz = digits.chars().allMatch(Character::isDigit) ? Integer.parseInt(digits) : 0;
        if (khz < VCO_LOWEST_KHZ) {
            locksAtNanos = Long.MAX_VALUE;
            return;
        }
        // From 0.2 s for a small step to 1 s for the whole range.
        locksAtNanos = nanos + (200 + 800L * Math.abs(khz - vcoKhz) / 5500) * MS;
        vcoKhz = khz;
    }
}
