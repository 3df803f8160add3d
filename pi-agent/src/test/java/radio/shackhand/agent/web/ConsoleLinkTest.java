package radio.shackhand.agent.web;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import radio.shackhand.testkit.Browser;

/** ARQ links worked from the console. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ConsoleLinkTest extends ModemCase {
    private void call(String selcal) throws Exception {
        page.ask("#callee", "it.value = ''");
        page.type("#callee", selcal + Browser.ENTER);
    }

    private void dropTheSocket() throws Exception {
        page.ask("body", """
                (it.id = '', new MutationObserver((changes, watcher) => {
                  if (changes.some(({ oldValue }) => !oldValue.includes('live'))) {
                    it.id = 'back';
                    watcher.disconnect();
                  }
                }).observe(it, { attributeFilter: ['class'], attributeOldValue: true }))""");
        cable.mend();
        page.await("#back.live");
    }

    @Test
    void aCallThatIsNotAnsweredIsNoLink() throws Exception {
        call("abcd");
        page.awaitText("#traffic", "calling ABCD");
        page.awaitText("#modem header", "calling ABCD");
        assertThat(page.text("#modem")).doesNotContain("link with ABCD");
    }

    @Test
    void textGoesOnceThoughTheSocketDrops() throws Exception {
        call("gplx");
        awaitModem("'state':'sending'");
        page.type("#type-ahead", "one two three ");
        Site.until("the station has it", () -> site.log.stream().anyMatch(line -> line.contains("THREE ' in")));
        dropTheSocket();
        page.click("#over");
        assertThat(copied(1)).containsExactly("ONE TWO THREE +?");
        assertThat(typed()).isEmpty();
        page.click("#end");
        awaitModem("standby");
    }

    @Test
    void aDoubleTapOnOverIsOneChangeover() throws Exception {
        call("gplx");
        page.awaitText("#modem header", "sending to GPLX");
        site.order("bench/distant", "{'mode':'arq','send':'R+?'}");
        page.type("#type-ahead", "a");
        page.ask("#over", "(it.click(), it.click())");
        page.awaitText("#traffic", "R+?");
        page.type("#type-ahead", "73");
        page.click("#end");
        assertThat(copied(2)).containsExactly("A+?", "73");
        awaitModem("standby");
    }

    /** It is last, since the distant station goes on waiting for a link that was cut. */
    @Test
    @Order(Integer.MAX_VALUE)
    void whatALinkHasNotSentComesBackAfterAReload() throws Exception {
        String text = "RYRY " + LONG;
        call("gplx");
        awaitModem("'state':'sending'");
        paste(text);
        page.awaitText("#traffic", "RYRY");
        reload();
        page.awaitText("#going", "1A1A");
        page.click("#abort");
        Site.until("the rest is back", () -> typed().endsWith("1A\n"));
        assertThat(text).endsWith(typed());
        assertThat(typed()).doesNotContain("RY");
        page.awaitText(
                "#traffic", text.substring(0, text.length() - typed().length()).strip());

        dropTheSocket();
        assertThat(page.text("#type-warning")).contains("Not sent: told to stop");
        reload();
        page.awaitText("#type-warning", "Not sent: told to stop");
    }
}
