package radio.shackhand.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import radio.shackhand.mailbox.Dialogue;
import radio.shackhand.mailbox.Draft;
import radio.shackhand.mailbox.Envelope;
import radio.shackhand.mailbox.MailException;
import radio.shackhand.mailbox.Mailbox;
import radio.shackhand.mailbox.Message;
import radio.shackhand.mailbox.Routes;
import radio.shackhand.mailbox.Turn;
import radio.shackhand.modem.amtor.AmtorEncoder;

/** What exact mail costs beside the standard dialogue, in ARQ codes on a clean path, for any files of prose. */
final class ExactAirTime {
    private static final int MOST_MESSAGES = 20;

    /** The block that holds +?, and the two cycles in which the link turns round. */
    private static final int CHANGEOVER = 9;

    /** Title and text alone, and both stations' overs in whole contacts. */
    private long textCodes;

    private long contactCodes;

    private ExactAirTime() {}

    static void run(List<String> files) throws IOException, MailException {
        System.out.println("file, characters a message, messages: extra for the text alone, for the whole contact");
        for (String file : files) {
            String prose = Files.readString(Path.of(file));
            for (int length : new int[] {200, 1000, 7000}) {
                List<String> texts = new ArrayList<>();
                for (int at = 0; at + length <= prose.length() && texts.size() < MOST_MESSAGES; at += length) {
                    texts.add(prose.substring(at, at + length));
                }
                // What the standard cannot carry has nothing to be compared with.
                texts.removeIf(text -> Mailbox.warning(draft(text)).orElse("").contains("will be held"));
                ExactAirTime standard = send(texts, false);
                ExactAirTime exact = send(texts, true);
                System.out.printf(
                        Locale.ROOT,
                        "%s, %d, %d: %+.1f %%, %+.1f %%%n",
                        Path.of(file).getFileName(),
                        length,
                        texts.size(),
                        100.0 * exact.textCodes / standard.textCodes - 100,
                        100.0 * exact.contactCodes / standard.contactCodes - 100);
            }
        }
    }

    /** Each in a contact of its own. */
    private static ExactAirTime send(List<String> texts, boolean exact) throws IOException, MailException {
        var count = new ExactAirTime();
        Path folder = Files.createTempDirectory("shackhand-exact-");
        try (Mailbox ours = Mailbox.open(folder.resolve("a"), InstantSource.system(), event -> {});
                Mailbox theirs = Mailbox.open(folder.resolve("b"), InstantSource.system(), event -> {})) {
            ours.configure(Routes.of("GB7PLX").via("SM6GXQ", List.of()));
            theirs.configure(Routes.of("SM6GXQ"));
            for (String text : texts) {
                ours.post(draft(text), null);
                count.contact(ours, theirs, exact);
            }
            if (theirs.count(Message.State.WAITING) != texts.size()) {
                throw new IllegalStateException("not every message crossed in one contact; give English prose");
            }
        } finally {
            MailboxScale.delete(folder);
        }
        return count;
    }

    private static Draft draft(String text) {
        return Draft.of(new Envelope("SM5AA", "SM6GXQ", "G9ZZZ", null), "Something to read", text);
    }

    private void contact(Mailbox ours, Mailbox theirs, boolean exact) throws MailException {
        try (Dialogue caller = ours.forward("SM6GXQ", "amtor");
                Dialogue called = theirs.answer("amtor")) {
            Dialogue hearer = called;
            for (Turn turn = caller.open(); ; hearer = hearer == called ? caller : called) {
                // Without the announcement, the dialogue is the standard one to the letter.
                String over = exact ? turn.text() : turn.text().replace("\n(EXACT1 EXACT1)", "");
                if (turn.then() != Turn.Then.CARRY_ON) {
                    contactCodes += codes("\n" + over);
                    return;
                }
                contactCodes += (codes("\n" + over + (over.endsWith("\n") ? "" : " ")) + 2) / 3 * 3 + CHANGEOVER;
                if (over.startsWith("PART ") || over.startsWith("TEXT\n")) {
                    textCodes += codes(over.substring(over.indexOf('\n') + 1, over.lastIndexOf('\n')));
                }
                turn = hearer.hear(over);
            }
        }
    }

    private static long codes(String text) {
        long[] count = {0};
        var encoder = new AmtorEncoder(code -> count[0]++);
        text.chars().forEach(character -> encoder.encode((char) character));
        return count[0];
    }
}
