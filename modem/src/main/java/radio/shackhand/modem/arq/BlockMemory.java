package radio.shackhand.modem.arq;

import radio.shackhand.modem.amtor.AmtorCode;

/** What the copies of one block heard so far say: the probability of each code in each position. */
final class BlockMemory {
    /** No code is ever ruled out, so that later copies can overturn a wrong one. */
    private static final double LEAST = 1e-9;

    /** The chance that a copy lacks one code altogether, in which case the noise there must not sway the rest. */
    private static final double ABSENT = 0.01;

    private final double[][] chance = new double[3][AmtorCode.COUNT];
    private final double[] fit = new double[3];

    /** @param anyCode whether RQ and alpha may occur, as they cannot in text */
    void forget(boolean anyCode) {
        for (double[] row : chance) {
            for (int index = 0; index < row.length; index++) {
                boolean possible = anyCode || Burst.isTextCode(AmtorCode.at(index));
                row[index] = possible ? 1.0 / (anyCode ? row.length : row.length - 2) : 0;
            }
        }
    }

    /** The odds that this burst is a copy of the block, against no signal. */
    double oddsOfCopy(CodeOdds odds) {
        for (int position = 0; position < 3; position++) {
            fit[position] = 0;
            for (int index = 0; index < AmtorCode.COUNT; index++) {
                fit[position] += chance[position][index] * (odds.of(position, AmtorCode.at(index)) + ABSENT);
            }
        }
        return fit[0] * fit[1] * fit[2];
    }

    /** Adds the burst last given to {@link #oddsOfCopy}, which is a copy with the probability {@code share}. */
    void add(CodeOdds odds, double share) {
        for (int position = 0; position < 3; position++) {
            double[] row = chance[position];
            for (int index = 0; index < row.length; index++) {
                if (row[index] > 0) {
                    double gain = (odds.of(position, AmtorCode.at(index)) + ABSENT) / fit[position];
                    row[index] = Math.max(LEAST, row[index] * (share * gain + 1 - share));
                }
            }
        }
    }

    int best() {
        return Burst.of(best(0), best(1), best(2));
    }

    int best(int position) {
        return AmtorCode.at(CodeOdds.largest(chance[position]));
    }

    double certainty() {
        return certainty(0) * certainty(1) * certainty(2);
    }

    double certainty(int position) {
        return chance[position][CodeOdds.largest(chance[position])];
    }
}
