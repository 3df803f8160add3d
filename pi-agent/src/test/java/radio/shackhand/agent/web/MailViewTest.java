package radio.shackhand.agent.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import radio.shackhand.mailbox.Draft;
import radio.shackhand.mailbox.Envelope;
import radio.shackhand.mailbox.MailException;
import radio.shackhand.mailbox.Mailbox;
import radio.shackhand.mailbox.Message;
import radio.shackhand.testkit.Browser;

/** Mail in the console. */
class MailViewTest extends ConsoleCase {
    private static final String MARKUP =
            "<script>document.title='run'</script><img src=x onerror=\"document.title='run'\">";

    @BeforeEach
    void emptyForm() throws Exception {
        // A mended cable drops the link, and nothing is posted until it is back.
        page.await("body.live");
        show("mail");
        page.click("#folder-current");
        page.click("#write");
        page.click("#mail-discard");
    }

    private <T> T inStore(MailPages.Reading<T> reading) throws MailException {
        try (Mailbox mailbox = Mailbox.open(site.config.mailbox().folder(), Instant::now, event -> {})) {
            return reading.from(mailbox);
        }
    }

    private List<Message> titled(String title) throws MailException {
        List<Message> found = new ArrayList<>();
        inStore(mailbox -> {
            mailbox.forEach(found::add);
            return found;
        });
        found.removeIf(message -> !message.content().title().equals(title));
        return found;
    }

    private long open(String title) throws Exception {
        Site.until("it is stored", () -> !titled(title).isEmpty());
        long number = titled(title).get(0).number();
        page.click("#message-" + number);
        page.awaitText(".letter:not([hidden]) h3", title);
        return number;
    }

    private void write(String to, String at, String title, String text) throws Exception {
        page.type("#mail-to", String.join(Browser.TAB, to, at, title, text));
    }

    @Test
    void isWrittenReadAsTextRemovedAndRestored() throws Exception {
        String title = "<script>alert(1)</script>";
        write("k1abc", "nowhere", title, MARKUP);
        page.click(".draft [type=submit]");
        page.awaitText("#mail-verdict", "Not posted: no part of NOWHERE has a route");
        page.ask("#mail-at", "it.value = ''");
        page.click(".draft [type=submit]");
        page.awaitText("#mail-verdict", "Stored as message");

        long number = open(title);
        page.awaitText("#letter", MARKUP);
        assertThat(page.text("#message-" + number + " .title")).isEqualTo(title);
        assertThat(page.has("#mail script, #mail img")).isFalse();

        page.click("#remove");
        page.awaitText("#letter-state", "removed");
        Site.until("it leaves the list", () -> !page.has("#message-" + number));
        page.click("#restore");
        page.await("#message-" + number);

        site.addMailWithPage();
        page.click("#folder-current");
        page.awaitText("#message-" + open("Page"), "K2PAT");
        page.awaitText("#attachments a[download][href$='/attachment/1']", "<b>x_ y.html (8 bytes)");
    }

    @Test
    void aPostWhoseReplyIsLostIsStoredOnceAndSaidToBe() throws Exception {
        write("k1abc", "", "Lost reply", "Once");
        // The click comes before the page can have noticed the silence.
        page.ask(".draft [type=submit]", "it.scrollIntoView()");
        cable.cutReplies();
        page.ask(".draft [type=submit]", "it.click()");
        Site.until("it is stored", () -> !titled("Lost reply").isEmpty());
        cable.mend();
        page.awaitText("#mail-verdict", "Stored as message");
        assertThat(titled("Lost reply")).hasSize(1);
        assertThat(page.ask("#mail-text", "it.value").asText()).isEmpty();
    }

    /** Runs that script in place of the reply. A cut cable will not do, since Chromium repeats a request that is reset. */
    private void postAndThen(String script) throws Exception {
        page.ask("body", """
                ((real) => window.fetch = async (url, options) => {
                  const reply = await real(url, options);
                  if (url !== 'api/set/mailbox') return reply;
                  window.fetch = real;
                  %s;
                })(window.fetch) && 0""".formatted(script));
        page.click(".draft [type=submit]");
    }

    @Test
    void aPostWhoseRequestFailsAfterItArrivedIsSaidToBeStored() throws Exception {
        write("k1abc", "", "Failed request", "Once");
        postAndThen("throw new TypeError('the reply is lost')");
        page.awaitText("#mail-verdict", "Stored as message");
        assertThat(titled("Failed request")).hasSize(1);
    }

    @Test
    void aReloadWhilePostingFindsTheMessage() throws Exception {
        write("k1abc", "", "Reloaded", "Once");
        postAndThen("await new Promise(() => {})");
        Site.until("it is stored", () -> !titled("Reloaded").isEmpty());
        page.reload();
        page.awaitText("#mail-verdict", "Stored as message");
        assertThat(titled("Reloaded")).hasSize(1);
    }

    @Test
    void aSlashedZeroIsStoredAndABadCallsignIsExplained() throws Exception {
        write("WØRLI?", "", "Zero", "Text");
        page.click(".draft [type=submit]");
        page.awaitText("#mail-verdict", "is not a callsign or name");
        page.ask("#mail-to", "it.value = 'WØRLI'");
        page.click(".draft [type=submit]");
        page.awaitText("#mail-verdict", "Stored as message");
        assertThat(titled("Zero").get(0).content().envelope().to()).isEqualTo("W0RLI");
    }

    @Test
    void enterMovesToTheNextFieldAndThePreviewShowsWhatAmtorWouldSend() throws Exception {
        page.type("#mail-to", String.join(Browser.ENTER, "k1abc", "", "Unasked", " "));
        page.click(".draft [type=submit]");
        page.awaitText("#mail-verdict", "the message has no text");
        page.ask("#mail-text", "it.value = ''");
        page.type("#mail-text", "Pay $50");
        page.type("#mail-subject", Browser.ENTER);
        assertThat(page.has("#mail-text:focus")).isTrue();
        page.awaitText("#mail-preview summary", "AMTOR would change this text");
        page.awaitText("#mail-amtor", "UNASKED\nPAY DOLLAR 50");
        assertThat(titled("Unasked")).isEmpty();
    }

    @Test
    void aForwardedMessageGoesAgainOnlyWhenThatIsConfirmed() throws Exception {
        var draft = Draft.of(new Envelope("G3PLX", "GB7PLX", "N0CALL", "GONE1"), "Gone", "Text");
        Instant now = Instant.now();
        inStore(mailbox ->
                mailbox.adopt(List.of(new Message(0, draft, Message.State.FORWARDED, "GB7PLX", null, "", now, now))));
        page.click("#folder-done");
        open("Gone");
        page.click("#restore");
        page.awaitText(".sure:not([hidden])", "GB7PLX has taken this message already");
        assertThat(titled("Gone").get(0).state()).isEqualTo(Message.State.FORWARDED);
        page.click("#send-again");
        page.awaitText("#letter-state", "queued (GB7PLX)");
        page.click("#remove");
        page.awaitText("#letter-state", "removed");
    }

    @Test
    void newMailIsCountedUntilItIsReadAndCanBeAnswered() throws Exception {
        var envelope = new Envelope("N0CALL", null, "G3PLX", null);
        String route = "R:261230/1100Z 7@GB7PLX.GBR.EU";
        inStore(mailbox -> mailbox.post(new Draft(envelope, Draft.Kind.PERSONAL, "Sked", route, "At 0900?"), "GB7PLX"));
        page.awaitText("title", "(1) ");
        page.awaitText("#view-mail .badge", "1");
        page.click("#folder-unread");
        page.await(".messages .unread");
        long number = open("Sked");
        page.await("#view-mail .badge[hidden]");
        page.click("#mark-unread");
        page.awaitText("title", "(1) ");

        open("Sked");
        page.await("#view-mail .badge[hidden]");
        site.order("mailbox", "{'kill':" + number + "}");
        page.awaitText("#letter-state", "removed");
        page.click("#reply");
        assertThat(page.ask(".draft", "[...it.querySelectorAll('input')].map((each) => each.value).join()")
                        .asText())
                .isEqualTo("G3PLX,GB7PLX.GBR.EU,Re: Sked");
    }
}
