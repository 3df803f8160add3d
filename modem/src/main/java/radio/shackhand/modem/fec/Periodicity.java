package radio.shackhand.modem.fec;

import static radio.shackhand.modem.amtor.AmtorCode.BITS;

import radio.shackhand.modem.amtor.AmtorCode;

/**
 * A frame's score assumes that anything else is random, but a pattern such as a teleprinter's RYRY can half fit for
 * seconds on end. It gives itself away by matching itself better at its own period than at Mode B's.
 */
final class Periodicity {
    private Periodicity() {}

    /** Judges the stretch that {@code frames} last found, which begins {@code firstMs} into {@code lead}. */
    static boolean betrays(Discriminator lead, FrameFinder frames, double firstMs, double bitMs) {
        double own = 0;
        int count = 0;
        for (int bit = frames.firstBit; bit <= frames.lastBit; bit += FrameFinder.PAIR_BITS) {
            int differing = frames.code(bit, false) ^ frames.code(bit + FrameFinder.REPEAT_BITS, true);
            for (int i = 0; i < BITS; i++, count++) {
                double atMs = firstMs + (bit - frames.firstBit + i) * bitMs;
                double product = lead.near(atMs) * lead.near(atMs + FrameFinder.REPEAT_BITS * bitMs);
                own += AmtorCode.bit(differing, i) ? -product : product;
            }
        }
        int bits = frames.lastBit + BITS - frames.firstBit;
        for (double delay = FrameFinder.PAIR_BITS + 1; delay < 3 * FrameFinder.PAIR_BITS - 1; delay += 0.25) {
            // Phasing and test patterns in Mode B itself repeat after whole pairs.
            if (Math.abs(delay - 2 * FrameFinder.PAIR_BITS) >= 1
                    && lead.likeness(firstMs, bits, bitMs, delay * bitMs) > own / count) {
                return true;
            }
        }
        return false;
    }
}
