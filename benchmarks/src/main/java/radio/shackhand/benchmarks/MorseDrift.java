package radio.shackhand.benchmarks;

import static radio.shackhand.sim.air.HfPath.RATE;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.cw.CwMode;
import radio.shackhand.modem.cw.Morse;
import radio.shackhand.modem.dsp.Notes;
import radio.shackhand.sim.air.HfPath;
import radio.shackhand.testkit.ReceiverAgc;

/** Character errors of our Morse receiver and of multimon-ng, when the pitch moves or the receiver's gain does. */
final class MorseDrift {
    private static final int WPM = 20;
    private static final double HZ = 1500;

    /** A filter or a recovery of zero is none. */
    private record Case(
            String name, DoubleUnaryOperator offsetHz, double pauseSeconds, int filterHz, int recoveryDbPerSecond) {
        Case(String name, DoubleUnaryOperator offsetHz) {
            this(name, offsetHz, 0, 0, 0);
        }
    }

    private static final List<Case> CASES = List.of(
            new Case("Wanders by 40 Hz", time -> 25 * Math.sin(2.1 * time) + 15 * Math.sin(3.7 * time)),
            new Case("Steps 100 Hz every 7 s", time -> 100 * ((int) (time / 7) % 2)),
            new Case("Slides 20 Hz a second", time -> toAndFro(20 * time)),
            new Case("Slides 100 Hz a second", time -> toAndFro(100 * time)),
            new Case("Slides 60 Hz a second, retuned every second", time -> -60 * (time % 1)),
            new Case("Slides 60 Hz a second, retuned every 5 s", time -> -60 * (time % 5)),
            new Case("Slides up to 60 Hz a second, with pauses", time -> 900 * Math.sin(time / 15), 3, 0, 0),
            new Case("Fast AGC, with pauses", time -> 0, 3, 0, 200),
            new Case("Fast AGC, 500 Hz filter, with pauses", time -> 0, 3, 500, 200),
            new Case("Slow AGC, 250 Hz filter, with pauses", time -> 0, 3, 250, 20));

    private MorseDrift() {}

    static void run() throws IOException, InterruptedException {
        String text = Trials.text(200);
        System.out.println("| Signal | Shackhand, 20 dB | multimon-ng, 20 dB | Shackhand, 0 dB | multimon-ng, 0 dB |");
        System.out.println("| --- | --- | --- | --- | --- |");
        long seed = 0;
        for (Case row : CASES) {
            System.out.print("| " + row.name() + " |");
            for (int snrDb : new int[] {20, 0}) {
                float[] audio = heard(sent(text, row), row, snrDb, ++seed);
                StringBuilder printed = new StringBuilder();
                Receiver receiver = new CwMode().receiver(RATE, Tuning.AUTOMATIC, printed::append);
                receiver.accept(audio, audio.length);
                receiver.finish();
                try (var peer = new MultimonMorse(audio, WPM)) {
                    System.out.printf(
                            Locale.ROOT,
                            " %.1f | %.1f |",
                            MorseErrors.errors(text, printed.toString()),
                            MorseErrors.fewestErrors(text, peer.copies()));
                }
            }
            System.out.println();
        }
    }

    /** Turns round at the ends of the audio band. */
    private static double toAndFro(double hz) {
        return Math.abs(hz % 4000 - 2000) - 1000;
    }

    private static float[] sent(String text, Case row) {
        float[] audio = new float[(int) (text.length() * (1 + row.pauseSeconds() / 5) * RATE)];
        int at = 2 * RATE;
        double phase = 0;
        for (Notes.Note note : Morse.notes(text, HZ, WPM)) {
            int count = (int) (note.ms() * RATE / 1000);
            for (int i = 0; note.hz() > 0 && i < count; i++) {
                phase += 2 * Math.PI * (HZ + row.offsetHz().applyAsDouble((double) (at + i) / RATE)) / RATE;
                audio[at + i] = (float) (0.5 * Math.min(1, Math.min(i, count - i) / 20.0) * Math.sin(phase));
            }
            boolean endsWord = note.hz() == 0 && note.ms() > 3.5 * 1200 / WPM;
            at += count + (endsWord ? (int) (row.pauseSeconds() * RATE) : 0);
        }
        return Arrays.copyOf(audio, at + 2 * RATE);
    }

    private static float[] heard(float[] audio, Case row, int snrDb, long seed) {
        new GatedPath(snrDb, HfPath.Fading.NONE, 1, seed, 0).pass(audio, audio.length);
        for (int stage = 0; row.filterHz() > 0 && stage < 4; stage++) {
            // Four like stages are 0.435 as wide as one.
            resonate(audio, row.filterHz() / 0.435);
        }
        if (row.recoveryDbPerSecond() > 0) {
            new ReceiverAgc(RATE, row.recoveryDbPerSecond(), 20, 1e-5).pass(audio, audio.length);
        }
        return audio;
    }

    private static void resonate(float[] audio, double widthHz) {
        double radius = Math.exp(-Math.PI * widthHz / RATE);
        double turn = 2 * radius * Math.cos(2 * Math.PI * HZ / RATE);
        for (int i = 2; i < audio.length; i++) {
            audio[i] =
                    (float) ((1 - radius * radius) * audio[i] + turn * audio[i - 1] - radius * radius * audio[i - 2]);
        }
    }
}
