package radio.shackhand.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.rtty.AsciiMode;
import radio.shackhand.sim.air.HfPath;
import radio.shackhand.testkit.Balloon;
import radio.shackhand.testkit.ReceiverAgc;

/** Balloon telemetry beside minimodem, on the same audio. It is told the tones, speed and framing; ours is told nothing. */
final class AsciiErrors {
    private static final int[] BAUDS = {50, 75, 100, 110, 150, 200, 300};
    private static final List<String> FRAMINGS = List.of("7N1", "7N2", "8N1", "8N2", "7E1", "7O2");
    private static final int FLIGHTS = 2 * BAUDS.length;

    /** The energy of a bit over the noise's density, in decibels. */
    private static final double CLEAR_DB = 20;

    private static final double WEAK_DB = 10;

    private enum Case {
        CLEAR,
        WEAK,
        JOINED_IN_MID_LINE,
        TWENTY_CHARACTERS_OF_A_LINE,
        DRIFT_OF_5_HZ_A_SECOND,
        WANDER_OF_25_HZ,
        STEP_OF_80_HZ,
        CLOCK_3_PERCENT_OFF,
        FAST_AGC
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Heard(Balloon balloon, String text, float[] audio) {}

    private AsciiErrors() {}

    static void run() throws IOException, InterruptedException {
        System.out.println("| Case | Errors, % | minimodem's | Whole copies of " + FLIGHTS + " | minimodem's |");
        long seed = 0;
        for (Case kind : Case.values()) {
            seed += 1000;
            double[] errors = new double[2];
            int[] whole = new int[2];
            for (int flight = 0; flight < FLIGHTS; flight++) {
                Heard heard = hear(kind, BAUDS[flight % BAUDS.length], seed + flight);
                double[] scores = {
                    RttyErrors.ours(new AsciiMode(), heard.text(), heard.audio(), Tuning.AUTOMATIC),
                    RttyErrors.minimodem(heard.text(), heard.audio(), told(heard.balloon()))
                };
                for (int i = 0; i < scores.length; i++) {
                    errors[i] += scores[i] / FLIGHTS;
                    whole[i] += scores[i] == 0 ? 1 : 0;
                }
            }
            System.out.printf(
                    Locale.ROOT, "| %s | %.1f | %.1f | %d | %d |%n", kind, errors[0], errors[1], whole[0], whole[1]);
        }
    }

    private static Heard hear(Case kind, int baud, long seed) {
        var random = new SplittableRandom(seed);
        int lowHz = random.nextInt(600, 1800);
        int highHz = lowHz + random.nextInt(170, 1001);
        boolean upright = random.nextBoolean();
        int sign = random.nextBoolean() ? 1 : -1;
        var nominal = new Balloon(
                baud,
                FRAMINGS.get(random.nextInt(FRAMINGS.size())),
                upright ? highHz : lowHz,
                upright ? lowHz : highHz,
                random.nextBoolean() ? 1 : 0);
        double trueBaud = baud * (kind == Case.CLOCK_3_PERCENT_OFF ? 1 + 0.03 * sign : 1);
        var balloon =
                new Balloon(trueBaud, nominal.framing(), nominal.markHz(), nominal.spaceHz(), nominal.restSeconds());
        String text = Balloon.sentences(2, seed);
        float[] sent = balloon.send(
                text,
                seconds -> sign
                        * switch (kind) {
                            case DRIFT_OF_5_HZ_A_SECOND -> 5 * seconds;
                            case WANDER_OF_25_HZ -> 25 * Math.sin(0.8 * seconds);
                            case STEP_OF_80_HZ -> seconds > 3 ? 80 : 0;
                            default -> 0;
                        });
        float[] audio;
        if (kind == Case.JOINED_IN_MID_LINE || kind == Case.TWENTY_CHARACTERS_OF_A_LINE) {
            int first = random.nextInt(10, 45);
            boolean brief = kind == Case.TWENTY_CHARACTERS_OF_A_LINE;
            int from = random.nextInt(balloon.startOf(first - 1), balloon.startOf(first));
            audio = Arrays.copyOfRange(sent, from, brief ? balloon.startOf(first + 20) : sent.length);
            text = text.substring(first, brief ? first + 20 : text.length());
        } else {
            audio = new float[sent.length + 2 * Balloon.RATE];
            System.arraycopy(sent, 0, audio, Balloon.RATE, sent.length);
        }
        double snrDb = (kind == Case.WEAK ? WEAK_DB : CLEAR_DB) + 10 * Math.log10(baud / 2500.0);
        new HfPath(Math.sqrt(2), seed).pass(audio, audio.length, new HfPath.Conditions(0, snrDb, HfPath.Fading.NONE));
        for (int i = 0; i < audio.length; i++) {
            audio[i] /= 16;
        }
        if (kind == Case.FAST_AGC) {
            new ReceiverAgc(Balloon.RATE, 200, 0, 1e-4).pass(audio, audio.length);
        }
        return new Heard(nominal, text.strip(), audio);
    }

    /** minimodem has no parity, so it reads that as an eighth bit. */
    private static String told(Balloon balloon) {
        String framing = balloon.framing();
        return String.format(
                Locale.ROOT,
                "-M %.0f -S %.0f %s --stopbits %s %.0f",
                balloon.markHz(),
                balloon.spaceHz(),
                framing.startsWith("7N") ? "-7" : "-8",
                framing.substring(2),
                balloon.baud());
    }
}
