package radio.shackhand.mailbox;

import static org.assertj.core.api.Assertions.assertThat;
import static radio.shackhand.mailbox.Message.State.FORWARDED;
import static radio.shackhand.mailbox.Message.State.HELD;
import static radio.shackhand.mailbox.Message.State.QUEUED;
import static radio.shackhand.mailbox.Message.State.WAITING;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExactMailTest {
    private static final long UNCUT = Long.MAX_VALUE;
    private static final String LONG =
            IntStream.range(0, 300).mapToObj(i -> "Line " + i + " of it.").collect(Collectors.joining("\n"));

    private final SplittableRandom random = new SplittableRandom(Long.getLong("seed", 1));
    private final ArqPath path = new ArqPath(random);
    private Node a;
    private Node b;

    @BeforeEach
    void open(@TempDir Path folder) throws MailException {
        a = new Node(folder, Routes.of("GB7PLX").via("SM6GXQ", List.of()));
        b = new Node(folder, Routes.of("SM6GXQ").via("GB7PLX", List.of()));
        a.skipSyncs();
        b.skipSyncs();
    }

    @AfterEach
    void close() {
        a.close();
        b.close();
    }

    private List<String> call(UnaryOperator<String> change) throws MailException {
        try (Dialogue ours = a.mailbox.forward(b.callsign, "amtor");
                Dialogue theirs = b.mailbox.answer("amtor")) {
            return Node.converse(ours, theirs, change);
        }
    }

    /** Changes only the first over that it can. */
    private static UnaryOperator<String> once(String from, String to) {
        var done = new ArrayList<String>();
        return over -> done.isEmpty() && over.contains(from) && done.add(over) ? over.replace(from, to) : over;
    }

    private List<Integer> partsSent() {
        return Pattern.compile("PART ([0-9]+)")
                .matcher(path.printed)
                .results()
                .map(part -> Integer.parseInt(part.group(1)))
                .toList();
    }

    @Test
    void everyPartOfAMessageCrossesUnchangedBothWaysAndAListenerReadsIt() throws MailException {
        var there = new Draft(
                new Envelope("SM5AA", "SM6GXQ.#WEST", "G9ZZZ", "12_GB7XXX"),
                Draft.Kind.TRAFFIC,
                "Grüße +? 明天",
                "R:260301/1200Z 12@GB7XXX.#24.GBR [Leeds]",
                "\n\n  Meet me at the club on Sunday, Hank.  \nNNNN\n2+? Встреча 👍\n\n\nZB");
        a.mailbox.post(there, null);
        Draft back =
                b.post("G3AA", "GB7PLX", "R:260301/1200Z 1@X1X\nis no header").content();
        path.call(a, b, UNCUT);
        assertThat(b.mailbox.get(2).content()).isEqualTo(there);
        assertThat(a.mailbox.get(2).content()).isEqualTo(back);
        assertThat(List.of(a.states(), b.states())).containsOnly(List.of(FORWARDED, WAITING));
        assertThat(path.printed).contains("  MEET ME AT THE CLUB ON SUNDAY, HANK.  \n");
    }

    /** The checks of the published example were worked out with zlib. */
    @Test
    void theDialogueIsAsPublished() throws MailException {
        a.mailbox.post(
                Draft.of(new Envelope("SM5AA", "SM6GXQ", "G9ZZZ", null), "Sked", "Sunday at 0900! Use 5 mW."), null);
        assertThat(call(over -> over))
                .map(Contact::printed)
                .containsSequence(
                        "SP SM5AA AT SM6GXQ FROM G9ZZZ BID XISO1-GB7PLX EXACT1 OICCJIIK",
                        "HAVE 0 GLAEBCBL\nDE SM6GXQ",
                        "PART 0\nSKED\nSUNDAY AT 0900=. USE 5 MW.\nNLMDOBNN",
                        "STORED GACJJPHM\nDE SM6GXQ",
                        "OVER EXACT1");
    }

    @Test
    void anErrorIsNeverStoredAndOnlyItsPartGoesAgain() throws MailException {
        a.post("SM5AA", "SM6GXQ", LONG);
        assertThat(call(once("INE 150 ", "INE 151 ")))
                .filteredOn(ExactSender::isPart)
                .extracting(part -> part.lines().findFirst().orElseThrow())
                .containsExactly("PART 0", "PART 2000", "PART 2000", "PART 3000", "PART 4250");
        assertThat(b.mailbox.get(1).content().text()).isEqualTo(LONG);
    }

    @Test
    void aGarbledReplyIsAskedForAgainWithoutTheText() throws MailException {
        a.post("SM5AA", "SM6GXQ", "ONCE");
        assertThat(call(once("STORED", "STORXD")))
                .filteredOn(over -> over.contains("ONCE"))
                .hasSize(1);
        assertThat(a.states()).containsExactly(FORWARDED);
        assertThat(b.states()).containsExactly(WAITING);
    }

    @Test
    void aLostReceiptCostsOnlyAnOffer() throws MailException {
        a.post("SM5AA", "SM6GXQ", "ONCE");
        call(over -> over.startsWith("STORED") ? null : over);
        assertThat(a.states()).containsExactly(QUEUED);
        assertThat(call(over -> over)).noneMatch(ExactSender::isPart);
        assertThat(a.states()).containsExactly(FORWARDED);
        assertThat(b.states()).containsExactly(WAITING);
    }

    @Test
    void aCutMessageResumesAtTheCharacterWhereItStoppedAfterARestart() throws MailException {
        String coded = ExactOffer.encode(a.post("SM5AA", "SM6GXQ", LONG).content());
        path.call(a, b, 4000);
        String lastCopied = path.printed.substring(path.printed.length() - 20);
        assertThat(b.all()).isEmpty();
        a.restart();
        b.restart();
        path.call(a, b, UNCUT);
        int resumed = partsSent().get(0);
        assertThat(resumed).isBetween(2100, 3900);
        assertThat(Contact.printed(coded.substring(0, resumed)).strip()).endsWith(lastCopied.strip());
        assertThat(b.mailbox.get(1).content().text()).isEqualTo(LONG);
        assertThat(b.mailbox.database.number("SELECT count(*) FROM partial")).isZero();
    }

    @Test
    void whatWasKeptIsSentAgainIfItIsDamaged() throws MailException {
        a.post("SM5AA", "SM6GXQ", LONG);
        path.call(a, b, 4000);
        b.mailbox.database.write(() -> b.mailbox.database.update(
                "UPDATE partial SET bytes = CAST(replace(CAST(bytes AS TEXT), ' 7 ', ' 8 ') AS BLOB)"));
        path.call(a, b, UNCUT);
        assertThat(partsSent()).startsWith(0, 2000);
        assertThat(b.mailbox.get(1).content().text()).isEqualTo(LONG);
    }

    @Test
    void aMessageTooLongForOneContactTakesSeveralWithNoFailure() throws MailException {
        String text = "明天见".repeat(700);
        a.post("SM5AA", "SM6GXQ", text);
        call(over -> over);
        assertThat(a.states()).containsExactly(QUEUED);
        assertThat(a.mailbox.partners().get(0).failures()).isZero();
        call(over -> over);
        assertThat(b.mailbox.get(1).content().text()).isEqualTo(text);
    }

    @Test
    void aMailboxThatFillsDuringTheTextKeepsTheSenderWaiting() throws MailException {
        a.post("SM5AA", "SM6GXQ", "WAITS");
        b.mailbox.setQuota(1);
        try (Dialogue ours = a.mailbox.forward(b.callsign, "amtor");
                Dialogue theirs = b.mailbox.answer("amtor")) {
            String over = ours.open().text();
            for (int i = 0; i < 2 + Commander.TRIES; i++) {
                if (i == 2) {
                    b.post("SM5AA", null, "FILLS IT");
                }
                over = ours.hear(theirs.hear(over).text()).text();
            }
            assertThat(over).startsWith("OVER");
        }
        assertThat(a.states()).containsExactly(QUEUED);
        assertThat(a.mailbox.get(1).reason()).isEmpty();
    }

    @Test
    void aMessageRemovedBetweenItsPartsGoesNoFurther() throws MailException {
        a.post("SM5AA", "SM6GXQ", LONG);
        Dialogue ours = a.mailbox.forward(b.callsign, "amtor");
        Dialogue theirs = b.mailbox.answer("amtor");
        String offer = ours.hear(theirs.hear(ours.open().text()).text()).text();
        String part = ours.hear(theirs.hear(offer).text()).text();
        a.mailbox.kill(1);
        assertThat(ours.hear(theirs.hear(part).text()).text()).startsWith("OVER");
        assertThat(a.mailbox.get(1).reason()).isEqualTo(Deliveries.KILLED);
        assertThat(b.all()).isEmpty();
    }

    @Test
    void garbleThatHidesTheAnnouncementDoesNotCostTheSmallLetters() throws MailException {
        a.post("SM5AA", "SM6GXQ", "first 明");
        call(once(ExactOffer.WORD, ""));
        a.post("SM5AA", "SM6GXQ", "second");
        UnaryOperator<String> again = once(ExactOffer.WORD, "");
        call(once(ExactOffer.WORD, "").andThen(again)::apply);
        assertThat(b.all()).extracting(message -> message.content().text()).containsExactly("first 明", "second");
    }

    @Test
    void aPartnerThatGoesBackToTheStandardStillGetsItsMail() throws MailException {
        a.post("SM5AA", "SM6GXQ", "exact");
        call(over -> over);
        a.post("SM5AA", "SM6GXQ", "plain");
        assertThat(a.call(b)).filteredOn(over -> over.startsWith("SP")).hasSize(6);
        a.post("SM5AA", "SM6GXQ", "明");
        assertThat(a.call(b)).filteredOn(over -> over.startsWith("SP")).hasSize(2);
        assertThat(b.mailbox.get(2).content().text()).isEqualTo("PLAIN");
        assertThat(a.states()).containsExactly(FORWARDED, FORWARDED, HELD);
    }

    @Test
    void aMessageWithAnAttachmentIsHeldWithTheReason() throws MailException {
        a.post("SM5AA", "SM6GXQ", "see the map");
        a.post("SM5AA", "SM6GXQ", "next");
        b.post("G9ZZZ", null, "see the map");
        for (Node node : List.of(a, b)) {
            node.mailbox.database.write(() -> {
                String digest = node.mailbox.parcels.keep(new byte[] {1});
                node.mailbox.messages.attach(1, new Message.Parcel(digest, "", "1 attachment"));
                return true;
            });
        }
        call(over -> over);
        assertThat(a.states()).containsExactly(HELD, FORWARDED);
        assertThat(a.mailbox.get(1).reason()).contains("1 attachment");
        assertThat(b.signedOn("G9ZZZ").hear("QTC").text()).contains("AMTOR CANNOT SEND ALL OF THIS");
    }

    @Test
    void aCallerWhoseControllerMarksSmallLettersIsUnderstood() throws MailException {
        Dialogue dialogue = b.signedOn("G9ZZZ");
        dialogue.hear(ExactText.encode("Sp k1abc"));
        dialogue.hear(ExactText.encode("Text Hi\nHello"));
        assertThat(b.mailbox.get(1).content().text()).isEqualTo("HELLO");
    }

    /** {@code -Dseed=N} and {@code -Drounds=N} make a fuzzing run of it. */
    @Test
    void whateverThePathDoesToEitherEndOnlyWhatWasSentIsStored() throws MailException {
        List<Draft> sent = new ArrayList<>();
        sent.add(a.post("SM5AA", "SM6GXQ", "so that it is known to take exact mail")
                .content());
        call(over -> over);
        for (int round = 0; round < Integer.getInteger("rounds", 2000) / 200; round++) {
            Draft draft = Samples.draft(random, new Envelope("SM5AA", "SM6GXQ", "G9ZZZ", null), random.nextInt(60));
            Message posted = a.mailbox.post(draft, null).orElseThrow();
            sent.add(posted.content());
            path.garbleOneIn = random.nextInt(100, 400);
            path.call(a, b, random.nextInt(3000));
            path.garbleOneIn = 0;
            path.call(a, b, UNCUT);
        }
        assertThat(b.all()).extracting(Message::content).isEqualTo(sent);
        assertThat(b.events).extracting(MailEvent::type).doesNotContain(MailEvent.Type.FAULT);
        assertThat(path.mishaps.get("garble")).isPositive();
    }
}
