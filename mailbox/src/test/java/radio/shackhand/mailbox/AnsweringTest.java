package radio.shackhand.mailbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.modem.amtor.AmtorText;

class AnsweringTest {
    private Node node;
    private Dialogue dialogue;

    @BeforeEach
    void open(@TempDir Path folder) throws MailException {
        node = new Node(folder, Routes.of("GB7PLX").via("KS5V", List.of("USA")).via("WA8DRZ", List.of("#NOCAL")));
        dialogue = node.signedOn("G9ZZZ");
    }

    @AfterEach
    void close() {
        node.close();
    }

    private String say(String over) {
        return dialogue.hear(over).text();
    }

    @Test
    void signOnNeedsDeSurvivesGarbleAndLogsOnlyTheLastCallsign() throws MailException {
        node.post("K1ABC", null, "HI");
        dialogue = node.mailbox.answer("amtor");
        assertThat(say("GB7PLX K1ABC")).startsWith("QRZ");
        assertThat(say("QTC")).startsWith("QRZ");
        assertThat(say("?7PLX DE K1ABD")).startsWith("K1ABD DE GB7PLX MAILBOX\nNO MESSAGES");
        assertThat(say("GBUPLX DE K1ABC K")).startsWith("K1ABC DE GB7PLX MAILBOX\n1 MESSAGE FOR YOU");
        dialogue.close();
        assertThat(node.mailbox.heard(5)).containsExactly(new Heard("K1ABC", "amtor", node.now, node.now, 1));
    }

    @Test
    void repeatsOfSpAndTextStoreOneMessage() throws MailException {
        assertThat(say("SP K1ABD")).startsWith("SP K1ABD\n");
        assertThat(say("SP K1ABC")).startsWith("SP K1ABC\n");
        assertThat(say("TEXQ HELLO\n73 DE G4XYZ")).startsWith("ERROR");
        assertThat(say("GB7PLX DE G9ZZZ")).startsWith("G9ZZZ DE");
        assertThat(say("TEXT HELLO\n73 DE G4XYZ ZB")).startsWith("TEXT STORED OK");
        assertThat(say("TEXT HELLO\n73 DE G4XYZ")).startsWith("TEXT IGNORED");
        assertThat(node.all())
                .extracting(Message::content)
                .containsExactly(Draft.of(new Envelope("K1ABC", null, "G9ZZZ", null), "HELLO", "73 DE G4XYZ"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"SP K1ABC AT NOWHERE", "SP K1ABC AT", "SP K1(BC", "SB ALL", "GB7PLX DE G4XYZ"})
    void aTextNeverGoesToAnSpThatWasReplaced(String between) throws MailException {
        say("SP W1AW");
        assertThat(say(between)).doesNotStartWith("SP");
        assertThat(say("TEXT HELLO")).startsWith("ERROR");
        assertThat(node.all()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "W0RLI.USA, KS5V",
        "W6XX.NOCAL.USA, WA8DRZ",
        "W6XX.#NOCAL.USA, WA8DRZ",
        "KS5V.NOCAL, KS5V",
        "GB7PLX.USA,"
    })
    void theLeftmostKnownTokenDecides(String address, String partner) throws MailException {
        assertThat(node.post("K1ABC", address, "").partner()).isEqualTo(partner);
    }

    @Test
    void aBidIsAcceptedOnceAndNeverForAnotherMessage() throws MailException {
        node.mailbox.post(Draft.of(new Envelope("K1ABC", null, "G9ZZZ", "12_GB7XXX"), "FIRST", ""), "GB7XXX");
        node.mailbox.kill(1);
        node.passDays(31);
        assertThat(say("SP K1ABC BID 12-GB7XXX")).startsWith("SP K1ABC BID 12-GB7XXX\n");
        assertThat(say("TEXT FIRST")).startsWith("TEXT IGNORED");
        assertThat(say("SP W1AW BID 12-GB7XXX")).startsWith("ERROR");
        assertThat(node.all()).isEmpty();
    }

    @Test
    void qslRemovesOnlyWhatWasJustRead() throws MailException {
        node.post("G9ZZZ", null, "ONE");
        assertThat(say("QSL")).startsWith("QSL IGNORED");
        assertThat(say("QTC")).startsWith("QTC\nNR 1 FROM G9ZZZ 2026-03-01 1200Z\nTITLE\nONE\n");
        say("LIST");
        assertThat(say("QSL")).startsWith("QSL IGNORED");
        say("QTCZB");
        node.post("G9ZZZ", null, "TWO");
        assertThat(say("QSK")).startsWith("ERROR");
        assertThat(say("QSL")).startsWith("QSL OK\n1 MESSAGE REMOVED").isEqualTo(say("QSL"));
        assertThat(node.states()).containsExactly(Message.State.REMOVED, Message.State.WAITING);
    }

    @Test
    void muchMailIsReadInParts() throws MailException {
        node.post("G9ZZZ", null, "A".repeat(Draft.LONGEST_TEXT));
        for (int i = 0; i < 11; i++) {
            node.post("G9ZZZ", null, "SHORT");
        }
        assertThat(say("QTC")).contains("END OF 1 MESSAGE.", "11 MORE");
        say("QSL");
        assertThat(say("QTC")).contains("END OF 10 MESSAGES", "1 MORE");
    }

    @Test
    void aLongFirstLineIsKeptWholeAndALongTextIsRefused() throws MailException {
        String line = "HELLO SID ".repeat(9).strip();
        say("SP VK2SG");
        assertThat(say("TEXT")).startsWith("ERROR");
        assertThat(say("TEXT T\n" + "A".repeat(Draft.LONGEST_TEXT + 1))).startsWith("ERROR");
        assertThat(say("TEXT " + line)).startsWith("TEXT STORED OK");
        assertThat(node.mailbox.get(1).content().text()).isEqualTo(line);
    }

    @Test
    void sqlInATextIsOnlyText() throws MailException {
        say("SP K1ABC");
        say("TEXT O'BRIEN\n'); DROP TABLE message; --");
        assertThat(node.mailbox.get(1).content().text()).isEqualTo("'); DROP TABLE message; --");
    }

    @Test
    void informationFilesAreFoundByNameAlone() throws IOException {
        Path info = Files.createDirectory(node.folder.resolve("info"));
        Files.writeString(info.resolve("Freqs.txt"), "7040 kHz\r\n", StandardCharsets.UTF_16);
        Files.writeString(info.resolve("big.txt"), "x".repeat(16_001));
        Files.writeString(node.folder.resolve("NOTES.txt"), "not for callers");
        assertThat(say("INFO")).contains("BIG FREQS");
        assertThat(say("INFO FREQS")).startsWith("INFO FREQS\n7040 kHz");
        assertThat(say("INFO ../NOTES")).startsWith("ERROR");
        assertThat(say("INFO BIG")).startsWith("ERROR");
        assertThat(node.events).extracting(MailEvent::type).containsExactly(MailEvent.Type.FAULT);
    }

    @Test
    void helpFitsTheAlphabetAndEndlessErrorsEndTheContact() {
        assertThat(AmtorText.fold(say("HELP"))).isEqualTo(say("HELP")).startsWith("HELP");
        for (int i = 0; i < 19; i++) {
            assertThat(dialogue.hear("RYRY").then()).isEqualTo(Turn.Then.CARRY_ON);
        }
        assertThat(dialogue.hear("RYRY").then()).isEqualTo(Turn.Then.END);
    }
}
