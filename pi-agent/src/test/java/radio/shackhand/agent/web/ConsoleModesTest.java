package radio.shackhand.agent.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import org.junit.jupiter.api.Test;
import radio.shackhand.testkit.Browser;

/** The console's tuning, and its terminal in the modes that have no link. */
class ConsoleModesTest extends ModemCase {
    private void choose(String mode) throws Exception {
        page.ask("#mode", "(it.value = '" + mode + "', it.dispatchEvent(new Event('change')))");
        page.awaitText("#send", "Send " + mode.toUpperCase(Locale.ROOT));
    }

    private void holdRtty() throws Exception {
        site.order("modem/mode", "{'mode':'rtty','baud':100}");
        page.awaitText("#send", "Send RTTY");
        page.click("#hold");
        page.await("#hold[aria-pressed=true]");
    }

    @Test
    void wordsGoOutAfterAReloadInAHeldOver() throws Exception {
        holdRtty();
        reload();
        page.type("#type-ahead", "still here ");
        page.awaitText("#traffic", "STILL HERE");
        page.ask("#over", "(it.click(), it.click())");
        assertThat(copied(1)).containsExactly("STILL HERE");
        assertThat(site.log).noneMatch(line -> line.startsWith("refused"));
    }

    @Test
    void aDuplicatedTabAndAPageThatWasLongAwayMustJoinInAgain() throws Exception {
        holdRtty();
        page.awaitText(".progress", "Each word goes");
        page.ask("body", "void (window.twin = open(location.href))");
        String advice = "twin.document.querySelector('.live:has(#hold[aria-pressed=true]) .progress')?.textContent";
        Site.until("the twin waits", () -> page.is("body", advice + " === 'Type here to join in.'"));
        page.ask("body", "twin.close()");
        reload();
        page.awaitText(".progress", "Each word goes");

        page.ask("body", """
                addEventListener('pagehide', () => {
                  const { flowing, seenMs } = JSON.parse(sessionStorage['type-ahead-flowing']);
                  sessionStorage['type-ahead-flowing'] = JSON.stringify({ flowing, seenMs: seenMs - 60000 });
                })""");
        reload();
        page.awaitText(".progress", "Type here to join in");
    }

    @Test
    void eachWordGoesOnceAndInOrderThoughACommandOrItsReplyIsLost() throws Exception {
        holdRtty();
        onCommand("mend(); await post(); throw new TypeError('the reply is lost')");
        page.type("#type-ahead", "one ");
        page.awaitText("#traffic", "ONE");
        onCommand("mend(); throw new TypeError('the command is lost')");
        page.type("#type-ahead", "two three");
        page.awaitText("#traffic", "TWO");
        page.click("#over");
        assertThat(copied(1)).containsExactly("ONE TWO THREE");
    }

    @Test
    void aDraftStaysOutOfAnotherConsolesOverUntilItIsTouched() throws Exception {
        page.type("#type-ahead", "draft ");
        site.order("modem", "{'mode':'rtty','baud':100,'send':'THEIRS ','hold':true}");
        page.awaitText("#traffic", "THEIRS");
        assertThat(typed()).isEqualTo("DRAFT ");
        page.type("#type-ahead", "now ");
        page.awaitText("#traffic", "DRAFT NOW");
    }

    @Test
    void anOverThatIsAbortedComesBackWhole() throws Exception {
        paste(LONG);
        page.type("#type-ahead", "grüße! " + Browser.F3);
        page.click("#send");
        page.awaitText("#air", "On air");
        awaitTyped("");
        page.clickAt("#waterfall", 0.3);
        page.awaitText(".notices", "the modem is sending");
        page.click("#abort");
        awaitTyped(LONG + "GRUSSE 73 DE N0CALL SK\n");
    }

    @Test
    void textOnItsWayComesBackWithAWarningAfterARestart() throws Exception {
        paste(LONG);
        page.click("#send");
        page.awaitText("#air", "On air");
        Site.until(
                "the page knows that it is taken", () -> page.is("body", "JSON.parse(sessionStorage.handed)[0].taken"));
        // As in a power cut, the page hears nothing of the end.
        cable.cut();
        site.restart();
        cable.mend();
        logIn("alice");
        page.awaitText("#type-warning", "The station has restarted, so some of this text may have been sent");
        assertThat(LONG).endsWith(typed());
        assertThat(typed()).hasSizeGreaterThan(LONG.length() / 2);
        assertThat(site.state("modem")).contains("standby");
    }

    @Test
    void aSendThatStillWaitsIsCancelledByAbort() throws Exception {
        onCommand("mend(); const reply = await post(); await new Promise((go) => window.go = go); return reply");
        paste(LONG);
        page.click("#send");
        page.awaitText("#air", "On air");
        page.type("#type-ahead", "more");
        page.click("#send");
        page.click("#abort");
        awaitModem("standby");
        Site.until("the reply is let through", () -> page.is("body", "!!window.go && !go()"));
        awaitTyped(LONG + "MORE");
    }

    @Test
    void aWordInDoubtComesBackBehindThoseBeforeIt() throws Exception {
        holdRtty();
        paste(LONG);
        Site.until("the station has it", () -> site.log.stream().anyMatch(line -> line.contains("1A1A")));
        onCommand("window.lost = true; throw new TypeError('the command is lost')");
        page.type("#type-ahead", "b ");
        awaitTyped("");
        site.order("modem", "ABORT");
        page.awaitText("#modem header", "standby");
        page.ask("body", "window.lost = false");
        Site.until("it is tried again", () -> page.is("body", "window.lost"));
        page.ask("body", "mend()");
        awaitTyped(LONG + "b ");
    }

    @Test
    void theWordsOfAHeldOverComeBackInOrder() throws Exception {
        assertThat(page.has("#hold:disabled")).isTrue();
        holdRtty();
        paste(LONG);
        for (String word : new String[] {"b ", "c d"}) {
            page.type("#type-ahead", word);
            Site.until("it is handed over", () -> !typed().contains(" "));
        }
        page.awaitText("#going", "b c ");
        page.click("#abort");
        awaitTyped(LONG + "b c d");
    }

    @Test
    void netMovesToACallThatHasEnded() throws Exception {
        site.order("radio/hf", "{'frequency_khz':7041}");
        page.await("#waterfall .copied[hidden]");
        page.click("#net");
        page.awaitText(".notices", "no signal to net to");
        site.order("bench/distant", "{'send':'CQ K','centre_hz':1200}");
        page.awaitText("#traffic", "CQ K");
        page.awaitText("#modem header", "standby");
        page.click("#net");
        Site.until("the centre moves", () -> site.state("modem/centre").matches(".*'audio_hz':(119.|120.).*"));
    }

    @Test
    void aTapOnTheWaterfallWarnsOfUnansweredCallsAndOffersTheWayBack() throws Exception {
        page.clickAt("#waterfall", 0.3);
        page.awaitText("#modem", "Calls at 1700 Hz may go unanswered");
        page.click("#centre-back");
        page.await("#waterfall[aria-valuenow='1700']");
        page.await("#moved[hidden]");
        page.type("#waterfall", Browser.RIGHT.repeat(3));
        page.await("#waterfall[aria-valuenow='1730']");
    }

    @Test
    void aStepStartsFromWhereAnotherHasPutTheCentre() throws Exception {
        onCommand("mend(); window.taken = true; return new Response(null, { status: 204 })");
        page.clickAt("#waterfall", 0.3);
        Site.until("the tap is taken, and never shown", () -> page.is("body", "!!window.taken"));
        site.order("modem/centre", "1200");
        page.await("#waterfall[aria-valuenow='1200']");
        page.type("#waterfall", Browser.RIGHT);
        page.await("#waterfall[aria-valuenow='1210']");
    }

    @Test
    void morseOffersNoShift() throws Exception {
        choose("cw");
        page.await("#mode-settings [name=wpm]");
        assertThat(page.has("#mode-settings [name=shift_hz]")).isFalse();
    }

    @Test
    void aModeComesBackWithItsSettings() throws Exception {
        choose("ascii");
        page.click("#show-settings");
        page.type("#mode-settings [name=baud]", "300" + Browser.ENTER);
        page.awaitText(".modes .summary", "300");
        page.click("#show-settings");
        choose("cw");
        choose("ascii");
        assertThat(site.state("modem/mode")).contains("'baud':'300'");
    }

    @Test
    void aMacroShowsWhatItWillType() throws Exception {
        page.awaitText(".macros", "CQ CQ CQ DE N0CALL N0CALL SELCAL NALL");
        assertThat(page.ask(".macros button", "it.title").asText()).doesNotContain("{");
    }
}
