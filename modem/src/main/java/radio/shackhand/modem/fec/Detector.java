package radio.shackhand.modem.fec;

import static radio.shackhand.modem.amtor.AmtorCode.COUNT;

import java.util.Arrays;

/**
 * Turns slots into the chance of each symbol. Every slot is judged three times: on arrival, and twice more as later
 * slots and its other copy sharpen the picture of the path around it.
 */
final class Detector {
    /** Takes each pair's verdict. The array is valid only during the call. */
    @FunctionalInterface
    interface Output {
        /** {@code evidence} is the log-odds that the pair is Mode B at all. */
        void accept(double[] symbols, double evidence, double endMs);
    }

    /** How many slots after its arrival each judgement falls. The last delays a doubtful pair by 0.8 s. */
    private static final int[] LAGS = {0, 5, 12};

    /** Slots that may follow a DX slot before its verdict is given. */
    static final int DELAY = FecFormat.REPEAT_SLOTS + LAGS[LAGS.length - 1];

    /** The idle pair is as likely as this many ordinary codes. */
    private static final double IDLE_WEIGHT = 3;

    /** One ruined copy says little against a signal, so its cost is capped. */
    private static final double WORST_SLOT = -2;

    private static final double WORST_AGREEMENT = -3;

    /** A pair this clear is passed on as soon as its repeat is in, since no later judgement would change it. */
    private static final double CLEAR_CHANCE = 0.99999;

    private static final double CLEAR_EVIDENCE = 5.5;

    private final Slots slots;
    private final Output output;
    private final SlotScorer[] scorers = new SlotScorer[LAGS.length];
    private final Inversion inversion;
    private final double[] beliefs = new double[COUNT];
    private final double[] symbols = new double[Symbol.COUNT];

    /** The oldest DX slot that has had no verdict. */
    private long undecided;

    Detector(Slots slots, Inversion inversion, Output output) {
        this.inversion = inversion;
        this.slots = slots;
        this.output = output;
        Arrays.setAll(scorers, pass -> new SlotScorer(slots));
    }

    void clear() {
        undecided = 0;
        inversion.clear();
        for (SlotScorer scorer : scorers) {
            scorer.clear();
        }
    }

    /** Takes in the slot that was last added. */
    void advance() {
        long newest = slots.count() - 1;
        firstGuess(slots.at(newest));
        for (int pass = 0; pass < LAGS.length && newest >= LAGS[pass]; pass++) {
            long number = newest - LAGS[pass];
            scorers[pass].score(number);
            combine(number);
            scorers[pass].learn(slots.at(number));
        }
        while (undecided + FecFormat.REPEAT_SLOTS <= newest) {
            Slot first = slots.at(undecided);
            Slot second = slots.at(undecided + FecFormat.REPEAT_SLOTS);
            double evidence = weigh(first, second);
            if (undecided + DELAY > newest && (evidence < CLEAR_EVIDENCE || Numbers.largest(symbols) < CLEAR_CHANCE)) {
                return;
            }
            output.accept(symbols, evidence - inversion.penalty(first, second), first.endMs());
            undecided += 2;
        }
    }

    /** The noise cannot be measured without some idea of the code, nor the code without the noise. */
    private void firstGuess(Slot slot) {
        double noise = 2 * slot.weakerPower() + Numbers.TINY;
        for (int index = 0; index < COUNT; index++) {
            double b = Numbers.power(slot.b.codeRe[index], slot.b.codeIm[index]) / slot.b.onBits;
            double y = Numbers.power(slot.y.codeRe[index], slot.y.codeIm[index]) / slot.y.onBits;
            beliefs[index] = (b + y) / noise;
        }
        Numbers.share(beliefs);
        slot.trust = 1;
        slot.believe(beliefs);
    }

    private void combine(long number) {
        Slot slot = slots.at(number);
        boolean repeat = number % 2 == 1;
        long other = number + (repeat ? -FecFormat.REPEAT_SLOTS : FecFormat.REPEAT_SLOTS);
        System.arraycopy(slot.likelihoods, 0, beliefs, 0, COUNT);
        if (other >= 0 && other < slots.count()) {
            double[] copy = slots.at(other).likelihoods;
            for (int index = 0; index < COUNT; index++) {
                beliefs[index] *= copy[index];
            }
            int own = repeat ? Symbol.ALPHA : Symbol.RQ;
            beliefs[own] += IDLE_WEIGHT * slot.likelihoods[own] * copy[repeat ? Symbol.RQ : Symbol.ALPHA];
            Numbers.normalise(beliefs);
        }
        slot.believe(beliefs);
    }

    /** Fills {@link #symbols} and returns the evidence. */
    private double weigh(Slot first, Slot second) {
        for (int index = 0; index < COUNT; index++) {
            symbols[index] = first.likelihoods[index] * second.likelihoods[index];
        }
        symbols[Symbol.IDLE] = first.likelihoods[Symbol.RQ] * second.likelihoods[Symbol.ALPHA];
        // Two unrelated slots agree one time in 35.
        double agreement = Math.log(Numbers.normalise(symbols) * COUNT * COUNT / Symbol.COUNT);
        return Math.max(WORST_AGREEMENT, agreement)
                + Math.max(WORST_SLOT, first.validity)
                + Math.max(WORST_SLOT, second.validity);
    }
}
