package radio.shackhand.modem.fec;

import org.jspecify.annotations.Nullable;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.TextSink;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.amtor.AmtorCode;
import radio.shackhand.modem.amtor.AmtorPrinter;
import radio.shackhand.modem.dsp.Resampler;

/** Copies strong Mode B signals at 100 baud, by hard decisions on every frequency and timing at once. */
public final class FecReceiver implements Receiver {
    private static final int TONES = 140;
    private static final int APART = 7;
    private static final int PHASES = 56;

    private final Resampler resampler;
    private final AmtorPrinter printer;
    private final float[] cos = new float[320];
    private final float[] window = new float[80];
    private final float[] level = new float[TONES];
    private final long[][] bits = new long[TONES][4];
    private final float[][] score = new float[TONES][2 * PHASES];
    private final int[][] run = new int[TONES][2 * PHASES];
    private int filled;
    private int step;
    private int sincePrint;
    private int tone = -1;
    private int lane;

    public FecReceiver(int rate, Tuning tuning, TextSink text) {
        this(rate, tuning, text, null);
    }

    /** With a selcal, selective calls to other stations are not printed. */
    public FecReceiver(int rate, Tuning tuning, TextSink text, @Nullable String selcal) {
        FecFormat.check(rate, tuning);
        if (selcal != null) {
            FecFormat.checkSelcal(selcal);
        }
        printer = new AmtorPrinter(text);
        resampler = new Resampler(rate, 8000, this::take);
        for (int i = 0; i < cos.length; i++) {
            cos[i] = (float) Math.cos(2 * Math.PI * i / cos.length);
        }
    }

    @Override
    public void accept(float[] samples, int count) {
        resampler.accept(samples, count);
    }

    @Override
    public void finish() {
        printer.endLine();
    }

    public boolean locked() {
        return tone >= 0;
    }

    public double centreHz() {
        return locked() ? 25 * (tone + APART / 2.0) : Double.NaN;
    }

    public double snrDb() {
        return Double.NaN;
    }

    public boolean inverted() {
        return lane >= PHASES;
    }

    private void take(float[] samples, int count) {
        for (int i = 0; i < count; i++) {
            window[filled++] = samples[i];
            if (filled == window.length) {
                quarterBit();
                System.arraycopy(window, 20, window, 0, 60);
                filled = 60;
            }
        }
    }

    private void quarterBit() {
        for (int t = 0; t < TONES; t++) {
            float re = 0;
            float im = 0;
            for (int i = 0; i < window.length; i++) {
                re += window[i] * cos[i * t % 320];
                im += window[i] * cos[(i * t + 80) % 320];
            }
            level[t] = re * re + im * im;
        }
        step = (step + 1) % PHASES;
        sincePrint++;
        for (int t = 0; t + APART < TONES; t++) {
            float lead = level[t + APART] - level[t];
            long word = bits[t][step % 4] << 1 | (lead > 0 ? 1 : 0);
            bits[t][step % 4] = word;
            judge(t, step, word, Math.abs(lead));
            judge(t, step + PHASES, ~word, Math.abs(lead));
        }
    }

    private void judge(int t, int at, long word, float strength) {
        int first = (int) (word >> 35) & 127;
        int second = (int) word & 127;
        boolean good = (first == second && AmtorCode.isValid(first) && first != ((int) (word >> 14) & 127))
                || (first == AmtorCode.RQ && second == AmtorCode.ALPHA);
        run[t][at] = Math.max(0, Math.min(12, run[t][at] + (good ? 1 : -1)));
        score[t][at] += 0.1f * ((good ? strength : 0) - score[t][at]);
        if (run[t][at] >= 8 && good && (tone < 0 || score[t][at] > 1.5 * score[tone][lane])) {
            tone = t;
            lane = at;
        }
        if (t == tone && at == lane && sincePrint > PHASES / 2) {
            sincePrint = 0;
            if (run[t][at] < 6) {
                tone = -1;
                printer.endLine();
            } else {
                printer.print(AmtorCode.isValid(first) ? first : second);
            }
        }
    }
}
