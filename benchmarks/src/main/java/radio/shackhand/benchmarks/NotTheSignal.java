package radio.shackhand.benchmarks;

import static radio.shackhand.benchmarks.BandSounds.RATE;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import java.util.stream.Stream;
import radio.shackhand.modem.Mode;
import radio.shackhand.modem.Modes;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.Tuning;

/** Plays each receiver what is not its signal, counts what it prints, and then sees whether it can still copy. */
final class NotTheSignal {
    private static final String USAGE =
            "quiet [--modes A,B] [--sounds speech,music,noise,tones,modes,MODE] [--minutes N] [--seed N]";

    private static final int MOST_CHARACTERS = 5;
    private static final String TEXT = "FIRST WORD OF A CLEAN SIGNAL DE K1ABC";
    private static final String KEYS = "159D*0#";

    private NotTheSignal() {}

    /** Returns whether every receiver passed. */
    static boolean run(List<String> arguments) throws ExecutionException, InterruptedException {
        List<String> everyMode = Modes.all().stream().map(Mode::name).toList();
        Map<String, String> options = new HashMap<>(Map.of(
                "--modes", String.join(",", everyMode),
                "--sounds", "speech,music,noise,tones,modes",
                "--minutes", "60",
                "--seed", "1"));
        for (int i = 0; i < arguments.size(); i += 2) {
            if (i + 1 == arguments.size() || options.put(arguments.get(i), arguments.get(i + 1)) == null) {
                throw new IllegalArgumentException("usage: benchmarks/run " + USAGE);
            }
        }
        List<Mode> modes = new ArrayList<>();
        for (String name : options.getOrDefault("--modes", "").split(",", -1)) {
            modes.add(BandSounds.mode(name));
        }
        double minutes = Double.parseDouble(options.getOrDefault("--minutes", ""));
        long seed = Long.parseLong(options.getOrDefault("--seed", ""));
        ExecutorService cores =
                Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
        try {
            List<Future<Listener>> trials = new ArrayList<>();
            for (String sound : options.getOrDefault("--sounds", "").split(",", -1)) {
                for (Mode mode : modes) {
                    trials.add(cores.submit(() -> trial(mode, sound, minutes, seed)));
                }
            }
            boolean passed = true;
            for (Future<Listener> trial : trials) {
                passed &= trial.get().report();
            }
            return passed;
        } finally {
            cores.shutdownNow();
        }
    }

    /** The other modes share their minutes equally. No receiver is played its own. */
    private static Listener trial(Mode mode, String sound, double minutes, long seed) throws IOException {
        List<String> parts = (sound.equals("modes") ? Modes.all().stream().map(Mode::name) : Stream.of(sound))
                .filter(name -> !name.equals(mode.name()))
                .toList();
        var listener = new Listener(mode, sound);
        for (String part : parts) {
            Supplier<float[]> pieces = BandSounds.named(part, seed);
            for (long played = 0, length = (long) (minutes / parts.size() * 60 * RATE); played < length; ) {
                float[] piece = pieces.get();
                int count = (int) Math.min(piece.length, length - played);
                listener.hear(piece, count, part + " at " + played / RATE + " s");
                played += count;
            }
            listener.copyCleanSignal(part);
        }
        return listener;
    }

    /** One receiver, which is never restarted, and its record. */
    private static final class Listener {
        private final Mode mode;
        private final String sound;
        private final StringBuilder printed = new StringBuilder();
        private final Receiver receiver;
        private final List<String> notes = new ArrayList<>();
        private int strays;
        private boolean deaf;

        Listener(Mode mode, String sound) {
            this.sound = sound;
            this.mode = mode;
            receiver = mode.receiver(RATE, Tuning.AUTOMATIC, printed::append);
        }

        void hear(float[] samples, int count, String where) {
            receiver.accept(samples, count);
            count(printed.toString(), where);
        }

        /** It starts half a second after the sound. Silence follows, so that all that is held back comes out. */
        void copyCleanSignal(String after) {
            String text = mode.name().equals("dtmf") ? KEYS : TEXT;
            float[] clean = BandSounds.samples(mode.signal(text, RATE, Tuning.AUTOMATIC));
            receiver.accept(new float[RATE / 2], RATE / 2);
            receiver.accept(clean, clean.length);
            receiver.accept(new float[20 * RATE], 20 * RATE);
            // The packet modes print the frame's addresses first.
            String copy = printed.toString().replace("N0CALL>CQ:" + text, text);
            if (copy.contains(text)) {
                count(copy.replace(text, ""), "the end of " + after);
            } else {
                deaf = true;
                notes.add(0, "the clean signal after " + after + ": " + excerpt(copy));
                printed.setLength(0);
            }
        }

        boolean report() {
            boolean passed = strays <= MOST_CHARACTERS && !deaf;
            System.out.printf(
                    "%-4s %-7s from %-6s %5d characters, then %s%n",
                    passed ? "ok" : "MISS", mode.name(), sound, strays, deaf ? "a bad copy" : "a clean copy");
            notes.stream().limit(12).forEach(note -> System.out.println("       " + note));
            return passed;
        }

        private void count(String stray, String where) {
            if (!stray.isBlank()) {
                strays += stray.replaceAll("\\s", "").length();
                notes.add(where + ": " + excerpt(stray));
            }
            printed.setLength(0);
        }

        private static String excerpt(String text) {
            String line = text.strip().replaceAll("\\s+", " ");
            return line.substring(0, Math.min(line.length(), 80));
        }
    }
}
