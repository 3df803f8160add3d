package radio.shackhand.agent.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import radio.shackhand.controllers.Event;

/** The first screen: is all well, and what happened while I was away? */
class HomeTest extends ConsoleCase {
    private static final String AWAY = "#while-you-were-away";

    @BeforeEach
    void atHome() throws Exception {
        show("home");
    }

    /** Comes back to Home, as if it had last been shown then. */
    private void lastLooked(Instant looked) throws Exception {
        show("control");
        page.ask("body", "localStorage.setItem('visit /', '{\"since\":0,\"looked\":" + looked.toEpochMilli() + "}')");
        show("home");
    }

    @Test
    void theVerdictNamesWhatIsWrongAndIsWellOnlyWhenNothingIs() throws Exception {
        page.awaitText("#verdict-title", "All is well");
        site.order("inhibit", "ON");
        page.awaitText("#verdict-title", "Transmit inhibited");
        site.order("bench/fault", "{'fault':'unlock'}");
        page.awaitText("#verdict-title", "1 fault");
        site.order("lockout", "ON");
        page.awaitText("#verdict", "Locked out");
        assertThat(page.text("#verdict")).contains("Transmit inhibited", "synthesizer");
        assertThat(page.text("#verdict .banner")).doesNotContainIgnoringCase("no lock-out", "no inhibit", "no faults");

        site.order("lockout", "OFF");
        site.order("inhibit", "OFF");
        site.order("bench/fault", "{'fault':'relock'}");
        page.awaitText("#verdict-title", "All is well");
        page.awaitText(AWAY, "Fault in synthesizerOver now.");

        cable.cut();
        page.awaitText("#verdict-title", "Offline");
        assertThat(page.text("[data-view=home]")).doesNotContain("kHz", "Over now", "Nothing to report");
        cable.mend();
        page.awaitText("#now", "7040\u00A0kHz");
    }

    @Test
    void newMailLeadsToTheMail() throws Exception {
        site.order("mailbox", "{'to':'N0CALL','from':'K1ABC','title':'Sked','text':'At 0900'}");
        page.awaitText("#verdict", "1 unread message");
        page.awaitText(AWAY, "Mail: 1 stored");
        page.click("#verdict a[href='#/mail']");
        page.click("#message-1");
        page.awaitText("#verdict", "no new mail");
    }

    @Test
    void theDigestOutlastsAReloadAndAFloodAndStartsAgainWhenCleared() throws Exception {
        site.agent.emit(Event.of("started").with("version", "1").with("last_stop", "unclean"));
        for (int i = 0; i < 2; i++) {
            site.agent.emit(Event.of("login-refused").with("address", "192.0.2.1"));
        }
        for (int i = 0; i < 210; i++) {
            site.agent.emit(Event.of("keyed").with("radio", "r" + i % 2).with("by", "a test"));
        }
        page.awaitText(AWAY, "only the latest are counted");
        page.reload();
        page.awaitText(AWAY, "Came back once from a crash or a power cut");
        page.awaitText(AWAY, "2 wrong passwords or codes");

        page.click("#away-clear");
        page.awaitText(AWAY, "Nothing to report since");
        page.reload();
        page.awaitText(AWAY, "Nothing to report since");

        lastLooked(Instant.now().minus(Duration.ofHours(1)));
        page.awaitText(AWAY, "from a crash");
        assertThat(page.text(AWAY)).as("since the look, and not before").doesNotContain("1 Jan 00:00");

        page.click("#away-clear");
        page.awaitText(AWAY, "Nothing to report since");
        // The station's clock has been set back since the last look.
        lastLooked(Instant.now().plus(Duration.ofDays(400)));
        page.awaitText(AWAY, "from a crash");
    }

    @Test
    void anAlertIsTriedAndOneThatFailsIsOnTheFirstScreen() throws Exception {
        show("control");
        site.order("bench/alert/phone", "{'status':503}");
        page.click("#alerts button");
        page.awaitText("#alerts", "failing");
        page.awaitText("#verdict", "Alerts to phone are failing");
        site.order("bench/alert/phone", "{'status':200}");
        page.awaitText("#alerts", "ok · last sent");
        Site.until("it is sent", () -> site.log.stream().anyMatch(line -> line.matches("alert sent.*A test from.*")));
    }
}
