package radio.shackhand.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import radio.shackhand.hw.audio.file.WavWriter;
import radio.shackhand.modem.Mode;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.rtty.RttyMode;
import radio.shackhand.sim.air.HfPath;
import radio.shackhand.sim.air.HfPath.Fading;

/** RTTY character errors beside minimodem's, on the same audio. It is told the tones and speed; ours runs both ways. */
final class RttyErrors {
    private static final int LENGTH = 1500;
    private static final int RATE = HfPath.RATE;
    private static final double BAUD = 45.45;
    private static final int MARK_HZ = 2295;
    private static final int SPACE_HZ = 2125;
    private static final double PEAK = 0.5;

    /** ITA2's letters and the space, in the order of their codes. */
    private static final String KEYS = "?E?A SIU?DRJNFCKTZLWHYPQOBG?MXV";

    /** Each row takes the best of these: its defaults, then its fullest search under several squelches and filters. */
    private static final List<String> SETTINGS =
            List.of("-c 1.5", "-c 1 -l 100", "-c 1 -l 100 -b 5", "-c 1.3 -l 100 -b 5", "-c 1.6 -l 100 -b 5");

    enum Sender {
        MACHINE,
        PHASE_JUMPS,
        TYPED_BY_HAND,
        SPACE_20_DB_DOWN,
        NO_MARK
    }

    private RttyErrors() {}

    static void run() throws IOException, InterruptedException {
        System.out.println(
                "| Sender | Fading | dB | Told nothing, % | Told, % | Told, squelch off, % | minimodem, % |");
        rows(Sender.MACHINE, Fading.NONE, 0, -4, -5, -6, -8, -9, -10, -11, -12, -14, -16, -18, -20);
        rows(Sender.PHASE_JUMPS, Fading.NONE, -4, -5, -6, -7, -8, -12);
        rows(Sender.TYPED_BY_HAND, Fading.NONE, -4, -8, -12);
        rows(Sender.MACHINE, Fading.MODERATE, 10, 0, -8);
        rows(Sender.MACHINE, Fading.POOR, 10, 0, -8);
        rows(Sender.SPACE_20_DB_DOWN, Fading.NONE, 10, -4);
        rows(Sender.NO_MARK, Fading.NONE, 10, -4);
    }

    private static void rows(Sender sender, Fading fading, int... ratios) throws IOException, InterruptedException {
        String text = Trials.text(sender == Sender.TYPED_BY_HAND ? LENGTH / 2 : LENGTH);
        float[] sent = keyed(text, sender);
        double[] ours = new double[ratios.length];
        double[] theirs = new double[ratios.length];
        for (int i = 0; i < ratios.length; i++) {
            float[] audio = sent.clone();
            new GatedPath(ratios[i], fading, 1, ratios[i], 0).pass(audio, audio.length);
            ours[i] = ours(new RttyMode(), text, audio, Tuning.AUTOMATIC);
            theirs[i] = minimodem(text, audio, "-M " + MARK_HZ + " -S " + SPACE_HZ + " rtty");
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %s | %d | %.1f | %.1f | %.1f | %.1f |%n",
                    sender,
                    fading,
                    ratios[i],
                    ours[i],
                    ours(new RttyMode(), text, audio, told("on")),
                    ours(new RttyMode(), text, audio, told("off")),
                    theirs[i]);
        }
        if (ratios.length > 3) {
            System.out.printf(
                    Locale.ROOT,
                    "1 %% errors: ours at %.1f dB, minimodem at %.1f dB%n",
                    onePercent(ratios, ours),
                    onePercent(ratios, theirs));
        }
    }

    /** Hard keyed, with two seconds of nothing at each end. It shares no code with our sender. */
    static float[] keyed(String text, Sender sender) {
        var random = new SplittableRandom(1);
        float[] audio = new float[(text.length() / 2 + 5) * RATE];
        int at = 2 * RATE;
        double end = at;
        double turns = 0;
        int before = 1;
        for (int i = 0; i < text.length(); i++) {
            int frame = 0b100_0000 | (KEYS.indexOf(text.charAt(i)) << 1);
            for (int bit = 0; bit < 7; bit++) {
                int mark = (frame >> bit) & 1;
                double stop = 1.5 + (sender == Sender.TYPED_BY_HAND ? random.nextDouble(0.3 * BAUD) : 0);
                turns = sender == Sender.PHASE_JUMPS && mark != before ? random.nextDouble() : turns;
                double level = PEAK
                        * (mark == 1 ? sender == Sender.NO_MARK ? 0 : 1 : sender == Sender.SPACE_20_DB_DOWN ? 0.1 : 1);
                for (end += (bit == 6 ? stop : 1) * RATE / BAUD; at < end; at++) {
                    audio[at] = (float) (level * Math.sin(2 * Math.PI * turns));
                    turns = (turns + (double) (mark == 1 ? MARK_HZ : SPACE_HZ) / RATE) % 1;
                }
                before = mark;
            }
        }
        return Arrays.copyOf(audio, at + 2 * RATE);
    }

    /** What minimodem is told. */
    private static Tuning told(String squelch) {
        Map<String, String> settings = Map.of(
                "baud",
                Double.toString(BAUD),
                "shift_hz",
                Integer.toString(MARK_HZ - SPACE_HZ),
                "polarity",
                "normal",
                "squelch",
                squelch);
        return Tuning.of(new RttyMode(), settings).at((MARK_HZ + SPACE_HZ) / 2.0);
    }

    static double ours(Mode mode, String text, float[] audio, Tuning tuning) {
        StringBuilder printed = new StringBuilder();
        Receiver receiver = mode.receiver(RATE, tuning, printed::append);
        receiver.accept(audio, audio.length);
        receiver.finish();
        return errors(text, printed.toString());
    }

    /** @param told its arguments for the signal, which end with the speed */
    static double minimodem(String text, float[] audio, String told) throws IOException, InterruptedException {
        Path file = Files.createTempFile("rtty", ".wav");
        try {
            try (WavWriter wav = WavWriter.create(file, RATE, audio.length)) {
                float[] block = new float[RATE];
                for (int at = 0; at < audio.length; at += RATE) {
                    int count = Math.min(RATE, audio.length - at);
                    // Room for the noise at the lowest ratios.
                    for (int i = 0; i < count; i++) {
                        block[i] = audio[at + i] / 2;
                    }
                    wav.write(block, count);
                }
            }
            double least = Double.MAX_VALUE;
            for (String settings : SETTINGS) {
                String line = "minimodem --rx -q " + settings + " " + told + " -f";
                List<String> command = new ArrayList<>(List.of(line.split(" ", -1)));
                command.add(file.toString());
                var copy = new StringBuilder();
                // The eighth bit may be parity.
                Programs.output(command).chars().forEach(code -> copy.append((char) (code & 0x7F)));
                least = Math.min(least, errors(text, copy.toString()));
            }
            return least;
        } finally {
            Files.delete(file);
        }
    }

    private static double errors(String text, String printed) {
        return CopyScore.of(text, printed.strip(), 0).errors();
    }

    /** Where the errors last pass 1 % as the ratio falls, on a straight line between the rows. */
    private static double onePercent(int[] ratios, double[] errors) {
        for (int i = ratios.length - 2; i >= 0; i--) {
            if (errors[i] <= 1) {
                return ratios[i] + (ratios[i + 1] - ratios[i]) * (1 - errors[i]) / (errors[i + 1] - errors[i]);
            }
        }
        return Double.NaN;
    }
}
