package radio.shackhand.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import radio.shackhand.mailbox.Dialogue;
import radio.shackhand.mailbox.Draft;
import radio.shackhand.mailbox.Envelope;
import radio.shackhand.mailbox.MailException;
import radio.shackhand.mailbox.Mailbox;
import radio.shackhand.mailbox.Message;
import radio.shackhand.mailbox.Routes;

/** How long a caller's commands take in a small store and in a large one. The two take turns, and so share the noise. */
final class MailboxScale {
    private static final int[] SIZES = {10_000, 100_000};
    private static final List<String> COMMANDS = List.of("sign-on", "SP", "TEXT", "QTC", "QSL");
    private static final int WARM_UP = 1000;
    private static final int CONTACTS = 1000;
    private static final int BATCH = 1000;
    private static final String TEXT = "THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG\n".repeat(10);

    private MailboxScale() {}

    static void run() throws IOException, MailException {
        // Not the temporary folder, which may be in memory.
        Path folder = Files.createTempDirectory(Path.of("benchmarks", "target"), "mailbox");
        double[][][] ms = new double[SIZES.length][COMMANDS.size()][CONTACTS];
        try (Mailbox small = filled(folder.resolve("0"), SIZES[0]);
                Mailbox large = filled(folder.resolve("1"), SIZES[1])) {
            for (int i = -WARM_UP; i < CONTACTS; i++) {
                for (int turn = 0; turn < 2; turn++) {
                    int store = Math.floorMod(i + turn, 2);
                    double[] took = contact(store == 0 ? small : large, i + WARM_UP);
                    for (int command = 0; command < took.length; command++) {
                        ms[store][command][Math.max(0, i)] = took[command];
                    }
                }
            }
            print(ms, folder);
        } finally {
            delete(folder);
        }
    }

    static void delete(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    /** Half waiting and half queued, each with a BID, and five waiting for each callsign. */
    private static Mailbox filled(Path folder, int size) throws MailException {
        Mailbox mailbox = Mailbox.open(folder, InstantSource.system(), event -> {});
        mailbox.configure(Routes.of("GB7PLX").via("KS5V", List.of("USA")));
        mailbox.setQuota(2 * size);
        List<Message> batch = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            boolean local = i % 2 == 0;
            var envelope = new Envelope(call(i / 2 % (size / 10)), local ? null : "W0RLI.USA", "G9ZZZ", "OLD" + i);
            Instant time = Instant.ofEpochSecond(i);
            Message.State state = local ? Message.State.WAITING : Message.State.QUEUED;
            batch.add(new Message(0, Draft.of(envelope, "TITLE", TEXT), state, null, null, "", time, time));
            if (batch.size() == BATCH) {
                mailbox.adopt(batch);
                batch.clear();
            }
        }
        return mailbox;
    }

    /** The caller collects five messages, and then puts them back so that the store keeps its size. */
    private static double[] contact(Mailbox mailbox, int serial) throws MailException {
        String caller = call(serial * 7919 % (int) (mailbox.count(Message.State.WAITING) / 5 / BATCH * BATCH));
        String[][] script = {
            {"GB7PLX DE " + caller, "5 MESSAGES FOR YOU"},
            {"SP W1AW AT W0RLI.USA BID NEW" + serial, "OK."},
            {"TEXT TITLE\n" + TEXT, "TEXT STORED OK"},
            {"QTC", "END OF 5 MESSAGES"},
            {"QSL", "5 MESSAGES REMOVED"}
        };
        double[] ms = new double[script.length];
        var replies = new StringBuilder();
        try (Dialogue dialogue = mailbox.answer("amtor")) {
            for (int i = 0; i < script.length; i++) {
                long start = System.nanoTime();
                String reply = dialogue.hear(script[i][0]).text();
                ms[i] = (System.nanoTime() - start) / 1e6;
                if (!reply.contains(script[i][1])) {
                    throw new IllegalStateException("the mailbox answered " + reply);
                }
                replies.append(reply);
            }
        }
        for (Matcher read = Pattern.compile("\nNR ([0-9]+)").matcher(replies); read.find(); ) {
            mailbox.restore(Long.parseLong(read.group(1)), null);
        }
        return ms;
    }

    private static String call(int index) {
        return "K" + index + "A";
    }

    private static void print(double[][][] ms, Path folder) throws IOException {
        System.out.println("| Stored | File | " + String.join(" | ", COMMANDS) + " |  (ms: median, 99th percentile)");
        for (int store = 0; store < SIZES.length; store++) {
            long megabytes = Files.size(folder.resolve(store + "/mailbox.db")) / 1_000_000;
            System.out.printf(Locale.ROOT, "| %,d | %d MB |", SIZES[store], megabytes);
            for (double[] times : ms[store]) {
                Arrays.sort(times);
                System.out.printf(Locale.ROOT, " %.2f, %.1f |", times[CONTACTS / 2], times[CONTACTS * 99 / 100]);
            }
            System.out.println();
        }
    }
}
