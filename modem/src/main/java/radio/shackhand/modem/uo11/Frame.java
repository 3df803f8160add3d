package radio.shackhand.modem.uo11;

import static radio.shackhand.modem.uo11.ToneHistory.BIT;
import static radio.shackhand.modem.uo11.ToneHistory.HIGH;
import static radio.shackhand.modem.uo11.ToneHistory.LOW;

import java.util.Arrays;

/** One character's bits as they were heard, at a standard level, and the latest reading of them. */
final class Frame {
    /** A start bit, seven of data, parity and two stop bits. */
    static final int BITS = 11;

    static final int MIDDLE = BITS / 2;

    // By tone and by bit.
    final double[][] re = new double[2][BITS];
    final double[][] im = new double[2][BITS];

    /** Each bit's chance of being a mark. */
    final double[] marks = new double[BITS];

    final ToneSums[] sums = {new ToneSums(), new ToneSums()};

    /** Each tone over all its bits, with its phase as at the middle bit. */
    final double[] wholeRe = new double[2];

    final double[] wholeIm = new double[2];

    long time;
    int mark;
    double doubt;

    /** The number of the first character since the last long pause. */
    long first;

    /** One fewer if the next character leaves no room for a second stop bit. */
    int bits;

    /** Takes the character, and reads each bit as its louder tone. */
    void take(ToneHistory history, long time, int mark, int bits, double doubt) {
        this.time = time;
        this.mark = mark;
        this.bits = bits;
        this.doubt = doubt;
        double power = 1e-30;
        for (int bit = 0; bit < bits; bit++) {
            double one = history.size(mark, endOf(bit));
            double zero = history.size(1 - mark, endOf(bit));
            power += one * one + zero * zero;
            marks[bit] = bit > 8 || (bit > 0 && one > zero) ? 1 : 0;
        }
        double gain = Math.sqrt(bits / power);
        for (int tone = LOW; tone <= HIGH; tone++) {
            for (int bit = 0; bit < bits; bit++) {
                re[tone][bit] = gain * history.re(tone, endOf(bit));
                im[tone][bit] = gain * history.im(tone, endOf(bit));
            }
        }
    }

    private long endOf(long bit) {
        return time + bit * BIT;
    }

    double chance(int tone, int bit) {
        return tone == mark ? marks[bit] : 1 - marks[bit];
    }

    /** Sums the latest reading of a tone whose phase turns by so many radians in a bit. */
    void sum(int tone, double turn) {
        ToneSums sum = sums[tone];
        sum.clear();
        double[] x = re[tone];
        double[] y = im[tone];
        double cos = Angles.cos(turn);
        double sin = Angles.sin(turn);
        double totalRe = 0;
        double totalIm = 0;
        for (int bit = 0; bit < bits; bit++) {
            double on = chance(tone, bit);
            double power = x[bit] * x[bit] + y[bit] * y[bit];
            sum.onBits += on;
            sum.onPower += on * power;
            sum.offBits += 1 - on;
            sum.offPower += (1 - on) * power;
            double turnedRe = totalRe * cos - totalIm * sin;
            totalIm = totalRe * sin + totalIm * cos + on * y[bit];
            totalRe = turnedRe + on * x[bit];
            if (bit > 0) {
                double both = on * chance(tone, bit - 1);
                sum.stepPower += both * (power + x[bit - 1] * x[bit - 1] + y[bit - 1] * y[bit - 1]) / 2;
                sum.stepRe += both * (x[bit] * x[bit - 1] + y[bit] * y[bit - 1]);
                sum.stepIm += both * (y[bit] * x[bit - 1] - x[bit] * y[bit - 1]);
            }
        }
        double back = turn * (MIDDLE - (bits - 1));
        wholeRe[tone] = totalRe * Angles.cos(back) - totalIm * Angles.sin(back);
        wholeIm[tone] = totalRe * Angles.sin(back) + totalIm * Angles.cos(back);
    }

    /** For each bit, the sum of the unbroken runs of this tone on either side. Any sender keeps its phase through those. */
    void sumRuns(int tone, double turn, double[] runRe, double[] runIm) {
        Arrays.fill(runRe, 0);
        Arrays.fill(runIm, 0);
        for (int way = -1; way <= 1; way += 2) {
            double cos = Angles.cos(turn);
            double sin = way * Angles.sin(turn);
            double x = 0;
            double y = 0;
            for (int bit = way > 0 ? 0 : bits - 1; bit >= 0 && bit < bits; bit += way) {
                runRe[bit] += x;
                runIm[bit] += y;
                double onRe = chance(tone, bit) * (x + re[tone][bit]);
                double onIm = chance(tone, bit) * (y + im[tone][bit]);
                x = onRe * cos - onIm * sin;
                y = onRe * sin + onIm * cos;
            }
        }
    }

    /** Whether it has a spill that a signal of 9 dB has, and noise as good as never, and its tones keep their phase. */
    boolean isClear() {
        return spill() < 0.06
                && sums[LOW].step() + sums[HIGH].step() >= 0.7 * (sums[LOW].stepPower + sums[HIGH].stepPower);
    }

    /** The share of the power that lies in the tone which should be off: near a quarter in noise. */
    double spill() {
        return (sums[LOW].offPower + sums[HIGH].offPower) / bits;
    }
}
