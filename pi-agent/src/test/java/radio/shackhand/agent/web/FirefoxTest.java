package radio.shackhand.agent.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import radio.shackhand.testkit.Browser;

/** The console's main paths in Firefox. */
class FirefoxTest extends ConsoleCase {
    @Override
    Browser browser(Path profile) throws Exception {
        return Browser.firefox(profile);
    }

    @Test
    void switchesAChannelAndFindsItInTheLog() throws Exception {
        show("control");
        page.click("#channel-preamps");
        Site.until("the relay closes", () -> site.closed("preamps"));
        page.click("#all-off");
        Site.until("the relay opens", () -> !site.closed("preamps"));
        show("history");
        page.awaitText(".log", "preamps ON (web, alice at 127.0.0.1)");
    }

    @Test
    void tunesCopiesAndSends() throws Exception {
        show("radio");
        page.type(".dial input", "7038" + Browser.ENTER);
        page.awaitText("#dial-hf", "7038");
        show("modem");
        site.clearThePath();
        site.order("bench/distant", "{'send':'RYRY DE GPLX'}");
        page.awaitText("#traffic", "RYRY");
        page.type("#type-ahead", "cq cq de n0call ".repeat(4));
        page.click("#send");
        page.awaitText("#air", "On air");
        page.click("#abort");
        page.awaitText("#air", "Off air");
    }

    @Test
    void postsAndReadsMail() throws Exception {
        show("mail");
        page.click("#write");
        page.type("#mail-to", String.join(Browser.ENTER, "n0call", "", "Sked", "At 0900"));
        page.click(".draft [type=submit]");
        page.awaitText("#mail-verdict", "Stored as message 1");
        page.awaitText("title", "(1) ");
        page.click("#message-1");
        page.awaitText("#letter", "At 0900");
    }

    @Test
    void comesBackAfterADeadNetworkAndALogout() throws Exception {
        cable.cut();
        page.awaitText("#faults", "Offline");
        cable.mend();
        page.awaitText("#faults", "No faults");
        // Firefox counts the lost socket as an error.
        assertThat(page.errors()).allMatch(error -> error.contains("ws://"));
        logOut();
        logIn("alice");
    }

    @Test
    void aScriptErrorWouldBeNoticed() throws Exception {
        List<String> errors = new ArrayList<>();
        page.ask("body", "void setTimeout(() => console.error('planted'))");
        Site.until("it is reported", () -> errors.addAll(page.errors()));
        assertThat(errors).singleElement().asString().contains("planted");
    }
}
