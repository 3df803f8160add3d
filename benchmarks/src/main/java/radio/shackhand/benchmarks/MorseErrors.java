package radio.shackhand.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.cw.CwMode;
import radio.shackhand.modem.cw.Morse;
import radio.shackhand.modem.dsp.Notes;
import radio.shackhand.sim.air.HfPath;
import radio.shackhand.sim.air.HfPath.Fading;

/** Character errors of our Morse receiver and of multimon-ng, on the same audio. */
final class MorseErrors {
    private static final int CHARACTERS = 200;

    /** The lengths of a dot and a dash, in dots, and the deviation of every length as a share of it. */
    enum Fist {
        KEYER(1, 3, 0),
        BUG(0.8, 4.5, 0.08),
        UNEVEN(1, 3, 0.15),
        ROUGH(1, 3, 0.25);

        private final double dot;
        private final double dash;
        private final double unevenness;

        Fist(double dot, double dash, double unevenness) {
            this.dot = dot;
            this.dash = dash;
            this.unevenness = unevenness;
        }
    }

    record Row(int wpm, Fist fist, Fading fading, int snrDb) {}

    private MorseErrors() {}

    static void run() throws IOException, InterruptedException {
        String text = Trials.text(CHARACTERS);
        System.out.println(
                "| Words a minute | Fist | Fading | Ratio, dB | Shackhand | multimon-ng | Behind a filter |");
        System.out.println("| --- | --- | --- | --- | --- | --- | --- |");
        long seed = 0;
        for (Row row : rows()) {
            double hz = new SplittableRandom(++seed).nextDouble(500, 1000);
            float[] audio = audio(text, hz, row, seed);
            StringBuilder printed = new StringBuilder();
            Receiver receiver = new CwMode().receiver(HfPath.RATE, Tuning.AUTOMATIC, printed::append);
            receiver.accept(audio, audio.length);
            receiver.finish();
            try (var peer = new MultimonMorse(audio, row.wpm())) {
                System.out.printf(
                        Locale.ROOT,
                        "| %d | %s | %s | %d | %.1f | %.1f | %.1f |%n",
                        row.wpm(),
                        row.fist().name().toLowerCase(Locale.ROOT),
                        row.fading().name().toLowerCase(Locale.ROOT),
                        row.snrDb(),
                        errors(text, printed.toString()),
                        fewestErrors(text, peer.copies()),
                        fewestErrors(text, peer.copiesBehindFilter(hz)));
            }
        }
    }

    private static List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        int[][] speedsAndRatios = {{5, 0, -13}, {12, 0, -10}, {20, 20, 0, -6, -8, -10, -12}, {35, 0, -6}, {50, 10, -3}};
        for (int[] speed : speedsAndRatios) {
            for (int i = 1; i < speed.length; i++) {
                rows.add(new Row(speed[0], Fist.KEYER, Fading.NONE, speed[i]));
            }
        }
        for (Fist fist : List.of(Fist.BUG, Fist.UNEVEN, Fist.ROUGH)) {
            rows.add(new Row(20, fist, Fading.NONE, 10));
            rows.add(new Row(20, fist, Fading.NONE, -6));
        }
        for (Fading fading : List.of(Fading.GOOD, Fading.MODERATE, Fading.POOR)) {
            rows.add(new Row(20, Fist.KEYER, fading, 15));
            rows.add(new Row(20, Fist.KEYER, fading, 0));
        }
        rows.add(new Row(20, Fist.UNEVEN, Fading.MODERATE, 5));
        return rows;
    }

    /** The text between two seconds of noise at each end. */
    static float[] audio(String text, double hz, Row row, long seed) {
        var random = new SplittableRandom(seed);
        double dotMs = 1200.0 / row.wpm();
        List<Notes.Note> notes = new ArrayList<>(List.of(Notes.rest(2000)));
        for (Notes.Note note : Morse.notes(text, hz, row.wpm())) {
            double ms = note.hz() == 0 ? note.ms() : dotMs * (note.ms() > 2 * dotMs ? row.fist().dash : row.fist().dot);
            notes.add(new Notes.Note(note.hz(), ms * Math.exp(row.fist().unevenness * random.nextGaussian())));
        }
        var signal = new Notes(notes, HfPath.RATE);
        float[] audio = new float[(int) signal.length() + 2 * HfPath.RATE];
        signal.read(audio, audio.length);
        new GatedPath(row.snrDb(), row.fading(), 1, seed, 0).pass(audio, audio.length);
        return audio;
    }

    static double fewestErrors(String text, List<String> copies) {
        return copies.stream().mapToDouble(copy -> errors(text, copy)).min().orElseThrow();
    }

    /** A prosign, or multimon-ng's spelling of a code that it does not know, counts as one character. */
    static double errors(String text, String printed) {
        return CopyScore.of(
                        text,
                        printed.replaceAll("<[^>]*>", "_")
                                .replaceAll("\\s+", " ")
                                .strip(),
                        0)
                .errors();
    }
}
