package radio.shackhand.modem.rtty;

import java.util.Arrays;

/**
 * Weighs every code that a character might be. Most senders keep their phase from bit to bit, and a wrong bit would turn
 * all that follow, which is worth about 2 dB. So each code is scored three ways: with no trust in the phase, with trust
 * while a tone stays on, and with trust throughout. They are blended by which has lately fitted best.
 */
final class CodeReader {
    private static final int WAYS = 3;

    /** For each way, the variance in radians that a tone's phase gains in a bit while it is on, and while it is off. */
    private static final double[] WANDER_ON = {1e6, 0.06, 0.02};

    private static final double[] WANDER_OFF = {1e6, 1e6, 0.05};

    /** As in {@link Level}, but the timing is known here. */
    private static final double DISTORTION = 0.03;

    /** A bit with these log odds against it is not tried. */
    private static final double HOPELESS = 12;

    private static final double WAY_MEMORY = 0.9;
    private static final double TURN_MEMORY = 0.96;

    private final TwoToneChannel channel;

    /** The stop bit before the character, the start, the data and the stop. */
    private int cells;

    // By tone and cell: the filter's output scaled to a likelihood, and the cost of expecting the tone.
    private final double[][] re;
    private final double[][] im;
    private final double[][] expected;

    /** By cell and way: each tone's phase as a vector whose length is its certainty, then the score so far. */
    private final double[][][] paths;

    private final double[] leanings;

    /** The codes that are not hopeless, and the score of each in each way. */
    private final int[] codes;

    private final double[][] scores;
    private final double[] shares;
    private final double[] fits = new double[WAYS];
    private final double[] sums = new double[WAYS];
    private int mark;
    private int count;
    private int likeliest;

    /** How far the high tone's phase turns during a bit of the low tone; the low tone's turns the other way. */
    private double turnRe;

    private double turnIm;
    private double turnCos;
    private double turnSin;

    CodeReader(TwoToneChannel channel, SearchSettings wanted) {
        int bits = wanted.bits();
        this.channel = channel;
        cells = bits + 3;
        re = new double[2][cells];
        im = new double[2][cells];
        expected = new double[2][cells];
        paths = new double[cells + 1][WAYS][5];
        leanings = new double[cells];
        scores = new double[1 << bits][WAYS];
        codes = new int[1 << bits];
        shares = new double[(1 << wanted.framings().get(0).dataBits()) + 1];
    }

    void start(int mark) {
        this.mark = mark;
        Arrays.fill(fits, 0);
        turnRe = 1e-9;
        turnIm = 0;
    }

    /** Reads the character that ends at this step, and returns its likeliest {@link Framing#data}. */
    int read(long end, Framing framing, Printer printer) {
        cells = framing.bits() + 3;
        load(end);
        count = 0;
        descend(0, 0);
        double top = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            for (int way = 0; way < WAYS; way++) {
                top = Math.max(top, scores[i][way] + fits[way]);
            }
        }
        Arrays.fill(sums, 0);
        Arrays.fill(shares, 0);
        double total = 0;
        double most = -1;
        for (int i = 0; i < count; i++) {
            int data = framing.data(codes[i]);
            double likelihood = printer.likelihood(data);
            double sum = 0;
            for (int way = 0; way < WAYS; way++) {
                double share = likelihood * Math.exp(scores[i][way] + fits[way] - top);
                sum += share;
                sums[way] += share;
            }
            shares[data] += sum;
            total += sum;
            likeliest = sum > most ? codes[i] : likeliest;
            most = Math.max(most, sum);
        }
        for (int data = 0; data < shares.length; data++) {
            shares[data] /= total;
        }
        for (int way = 0; way < WAYS; way++) {
            fits[way] = WAY_MEMORY * Math.log(sums[way] / total + 1e-6);
        }
        learnTurn(likeliest);
        return framing.data(likeliest);
    }

    /** The probability of each value of the data, for the character last read. */
    double[] shares() {
        return shares;
    }

    /** Its likeliest code, with the tail as it came. */
    int code() {
        return likeliest;
    }

    int cells() {
        return cells;
    }

    /** The tone of a cell, counting from the stop bit before the character. */
    int toneOf(int code, int cell) {
        boolean one = cell == 0 || cell == cells - 1 || (cell > 1 && ((code >> (cell - 2)) & 1) == 1);
        return one ? mark : 1 - mark;
    }

    private void load(long end) {
        for (int cell = 0; cell < cells; cell++) {
            long step = end - (long) TwoToneChannel.STEPS * (cells - 1 - cell);
            leanings[cell] = 0;
            for (int tone = 0; tone < 2; tone++) {
                double signal = channel.signal(tone, step);
                double noise = channel.noise(tone, step) + DISTORTION * signal;
                double scale = 2 * Math.sqrt(signal) / noise;
                re[tone][cell] = scale * channel.re(tone, step);
                im[tone][cell] = scale * channel.im(tone, step);
                expected[tone][cell] = signal / noise;
                double odds = logBessel(re[tone][cell], im[tone][cell]) - expected[tone][cell];
                leanings[cell] += tone == mark ? odds : -odds;
            }
        }
        double size = Math.sqrt(turnRe * turnRe + turnIm * turnIm) + 1e-30;
        turnCos = turnRe / size;
        turnSin = turnIm / size;
    }

    private void descend(int cell, int code) {
        if (cell == cells) {
            for (int way = 0; way < WAYS; way++) {
                scores[count][way] = paths[cell][way][4];
            }
            codes[count++] = code;
        } else if (cell < 2 || cell == cells - 1) {
            extend(cell, toneOf(code, cell));
            descend(cell + 1, code);
        } else {
            if (!(leanings[cell] > HOPELESS)) {
                extend(cell, 1 - mark);
                descend(cell + 1, code);
            }
            if (!(leanings[cell] < -HOPELESS)) {
                extend(cell, mark);
                descend(cell + 1, code | (1 << (cell - 2)));
            }
        }
    }

    /** Tracks each phase as a von Mises distribution, which adding a vector updates. */
    private void extend(int cell, int tone) {
        int on = 2 * tone;
        int off = 2 - on;
        double sin = tone == TwoToneChannel.LOW ? turnSin : -turnSin;
        for (int way = 0; way < WAYS; way++) {
            double[] from = paths[cell][way];
            double[] to = paths[cell + 1][way];
            double sumRe = from[on] + re[tone][cell];
            double sumIm = from[on + 1] + im[tone][cell];
            to[4] = from[4] + logBessel(sumRe, sumIm) - logBessel(from[on], from[on + 1]) - expected[tone][cell];
            double kept = 1 / (1 + WANDER_ON[way] * Math.sqrt(sumRe * sumRe + sumIm * sumIm));
            to[on] = kept * sumRe;
            to[on + 1] = kept * sumIm;
            kept = 1 / (1 + WANDER_OFF[way] * Math.sqrt(from[off] * from[off] + from[off + 1] * from[off + 1]));
            to[off] = kept * (from[off] * turnCos - from[off + 1] * sin);
            to[off + 1] = kept * (from[off] * sin + from[off + 1] * turnCos);
        }
    }

    /** Measured wherever one bit parts two of the other tone, so it suits a sender with two oscillators too. */
    private void learnTurn(int code) {
        turnRe *= TURN_MEMORY;
        turnIm *= TURN_MEMORY;
        for (int cell = 2; cell < cells; cell++) {
            int tone = toneOf(code, cell);
            if (toneOf(code, cell - 2) == tone && toneOf(code, cell - 1) != tone) {
                double byRe = re[tone][cell] * re[tone][cell - 2] + im[tone][cell] * im[tone][cell - 2];
                double byIm = im[tone][cell] * re[tone][cell - 2] - re[tone][cell] * im[tone][cell - 2];
                double weight = 1 / (100 + Math.sqrt(byRe * byRe + byIm * byIm));
                turnRe += weight * byRe;
                turnIm += weight * (tone == TwoToneChannel.HIGH ? byIm : -byIm);
            }
        }
    }

    /** The log of the Bessel function I0 of a vector's length, from Amos's bound; it is within 0.25. */
    private static double logBessel(double x, double y) {
        double root = Math.sqrt(2.25 + x * x + y * y);
        return root < 1.500_001 ? 0 : root - 1.5 - 0.5 * Math.log((root + 0.5) / 2);
    }
}
