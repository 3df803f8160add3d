package radio.shackhand.agent.term;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import radio.shackhand.agent.term.TerminalSession.Action;

class TerminalSessionTest {
    private final List<Map<String, String>> sent = new ArrayList<>();
    private final TrafficBuffer sink = new TrafficBuffer();
    private final TerminalSession session = new TerminalSession(
            (path, fields) -> sent.add(new TreeMap<>(fields)), new Macros("N0CALL", Map.of()), sink);

    TerminalSessionTest() {
        session.online(true);
        session.modem(Map.of("state", "standby", "mode", "fec", "selcal", "NALL"));
    }

    private void type(String text) {
        for (char key : text.toCharArray()) {
            session.type(key);
            session.release();
        }
    }

    private void link(String state) {
        session.modem(Map.of("state", state, "mode", "arq", "other", "GPLX"));
        session.release();
    }

    private String text() {
        return String.join(
                "", sent.stream().map(fields -> fields.getOrDefault("send", "")).toList());
    }

    @Test
    void aCallIsNoLinkUntilItIsAnswered() {
        session.event(Map.of("type", "link-started", "role", "master", "other", "GPLX"));
        link("calling");
        assertThat(sink.rows(100).toString()).contains("calling GPLX").doesNotContain("link with");
        link("sending");
        assertThat(sink.rows(100).toString()).contains("link with GPLX");
    }

    @Test
    void typeAheadWaitsForOurOverAndTheLastWordCanStillBeMended() {
        type("good mroning");
        link("receiving");
        assertThat(sent).isEmpty();
        link("sending");
        session.act(Action.ERASE_WORD);
        type("morning");
        session.act(Action.OVER);
        assertThat(sent).hasToString("[{mode=arq, send=GOOD }, {mode=arq, send=MORNING}, {link=over}]");
    }

    @Test
    void textThatIsRefusedOrHandedBackIsKeptAndNotSentAgainUnasked() {
        link("sending");
        type("one two ");
        session.text(Map.of("direction", "tx", "text", "O"));
        session.event(Map.of("type", "link-ended", "reason", "the link was lost"));
        session.event(Map.of("type", "send-failed", "text", "NE ", "reason", "the link was lost"));
        session.event(
                Map.of("type", "refused", "command", "send 'TWO ' on the link", "reason", "there is no ARQ link"));
        session.release();
        assertThat(session.typeAhead.text()).isEqualTo("NE TWO ");
        assertThat(sent).hasSize(2);
    }

    @Test
    void onlyOurOwnFailedTextsComeBackAndInOrder() {
        for (String text : List.of("one", "two", "three")) {
            type(text);
            session.act(Action.SEND);
        }
        session.event(Map.of("type", "send-failed", "text", "ONE"));
        session.event(Map.of("type", "send-failed", "text", "SOMEONE ELSE"));
        session.event(Map.of("type", "refused", "command", "send 'TWO' in FEC"));
        session.online(false);
        assertThat(session.typeAhead.text()).isEqualTo("ONE\nTWO\nTHREE\n");
    }

    @Test
    void aLongPasteDrawsOneNotice() {
        type("x".repeat(3500));
        assertThat(sink.rows(100)).hasSize(1);
    }

    @Test
    void nothingIsLostWhileTheStationIsOffline() {
        session.online(false);
        session.macro(1);
        session.act(Action.SEND);
        assertThat(sent).isEmpty();
        session.online(true);
        session.act(Action.SEND);
        assertThat(text()).isEqualTo("CQ CQ CQ DE N0CALL N0CALL SELCAL NALL PSE K\n");
    }

    @Test
    void aMacroWithAGapIsNotTyped() {
        session.macro(2);
        assertThat(session.typeAhead.text()).isEmpty();
        link("receiving");
        session.macro(2);
        assertThat(session.typeAhead.text()).isEqualTo("GPLX DE N0CALL ");
    }

    @Property(tries = 50, seed = "1")
    void wrappingKeepsEveryWordAndFitsATeleprinter(@ForAll long seed) {
        var random = new Random(seed);
        var test = new TerminalSessionTest();
        test.link("sending");
        StringBuilder typed = new StringBuilder();
        for (int word = 0; word < 60; word++) {
            typed.append("W".repeat(1 + random.nextInt(14))).append(' ');
        }
        test.type(typed.toString());
        assertThat(test.text().replace("\n", "")).isEqualTo(typed.toString());
        assertThat(test.text().lines()).allMatch(line -> line.strip().length() <= TypeAhead.LINE);
    }

    @Property(tries = 200, seed = "1")
    void whateverArrivesIsShownAsPlainRowsThatFit(@ForAll String text, @ForAll @IntRange(min = 1, max = 90) int width) {
        var buffer = new TrafficBuffer();
        buffer.add(TrafficBuffer.Kind.RECEIVED, "\u001b[2J" + text);
        assertThat(buffer.rows(width)).isNotEmpty().allMatch(row -> row.text().matches("[ -~]{0," + width + "}"));
    }

    private void rtty(boolean hold) {
        session.modem(
                hold
                        ? Map.of("state", "sending", "mode", "rtty", "hold", "true")
                        : Map.of("state", "standby", "mode", "rtty"));
        session.release();
    }

    @Test
    void aHeldOverTakesWordsAndGivesThemBackInOrderWithOneNotice() {
        rtty(false);
        session.act(Action.HOLD);
        rtty(true);
        type("one two three fo");
        session.event(Map.of("type", "sent", "text", "ONE ", "given", "one "));
        session.event(Map.of("type", "send-failed", "text", "TWO ", "given", "two ", "reason", "all off"));
        session.event(Map.of("type", "send-failed", "text", "THREE ", "given", "three ", "reason", "all off"));
        rtty(false);
        assertThat(session.typeAhead.text()).isEqualTo("two three fo");
        assertThat(sink.rows(100)).hasSize(1);
        type("ur ");
        assertThat(sent).hasToString("[{hold=true, mode=rtty, send=}, {send=one }, {send=two }, {send=three }]");
    }

    @Test
    void afterARefusedHoldADraftDoesNotJoinSomeoneElsesOver() {
        rtty(false);
        type("not yet ");
        session.act(Action.HOLD);
        session.event(Map.of("type", "refused", "command", "send '' in RTTY", "reason", "hf cannot transmit"));
        rtty(true);
        assertThat(text()).isEmpty();
    }
}
