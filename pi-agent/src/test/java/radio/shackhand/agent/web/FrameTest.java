package radio.shackhand.agent.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import radio.shackhand.agent.config.DemoConfig;
import radio.shackhand.testkit.Browser;

/** The views, the top bar and the notices, on the narrowest phone. */
class FrameTest extends ConsoleCase {
    private static final String LONG_NAMES = """
            [scene.satellite-pass-start]
            steps = [{ topic = "channel/preamps", state = "ON" }]
            [scene.satellite-pass-end]
            steps = [{ topic = "channel/preamps", state = "OFF" }]
            """;

    /** The texts of whatever is wider or taller than its box. */
    private static final String CUT = """
            [...it.querySelectorAll("button, .name, .legend, .lamp, .value, .key span, .views a, .annunciator strong")]
              .filter((e) => e.clientWidth && (e.scrollWidth > e.clientWidth + 1
                || getComputedStyle(e).overflowY !== "visible" && e.scrollHeight > e.clientHeight + 1))
              .filter((e) => !e.closest("h1")).map((e) => e.textContent)""";

    private static final String SMALL = """
            [...it.querySelectorAll("button, select, summary, .views a, .items a, .glance a")]
              .filter((e) => e.offsetWidth && Math.min(e.offsetWidth, e.offsetHeight) < 44).map((e) => e.textContent)""";

    /** The labels that leave no room to type beside them. */
    private static final String CRAMPED = """
            [...it.querySelectorAll(".field:has(input)")]
              .filter((e) => e.offsetWidth && e.querySelector("input").offsetWidth < 44).map((e) => e.textContent)""";

    private static final String UNCOVERED = """
            [it.getBoundingClientRect()].every(({ left, width, top, bottom }) => [top + 2, bottom - 2]
              .every((y) => it.contains(document.elementFromPoint(left + width / 2, y))))""";

    private final int rigctldPort = Site.freePort();

    @Override
    String configure(String text) {
        return DemoConfig.sharing(text, rigctldPort)
                        .replace("spare-9", "masthead-preamplifier-70cm")
                        .replace("sensor.supply", "sensor.supply-of-the-linear-amplifier")
                + LONG_NAMES;
    }

    @BeforeEach
    void onAPhone() throws Exception {
        page.client(320, 568);
    }

    private void await(String selector, String expression) throws Exception {
        Site.until(selector + ": " + expression, () -> page.is(selector, expression));
    }

    /** With a finger, whether or not it is disabled. */
    private void tap(String selector) throws Exception {
        var box = page.ask(selector, "(it.scrollIntoView({ block: 'center' }), it.getBoundingClientRect().toJSON())");
        var point = Map.of("x", box.get("x").asInt() + 20, "y", box.get("y").asInt() + 20);
        page.devTools("Input.dispatchTouchEvent", Map.of("type", "touchStart", "touchPoints", List.of(point)));
        page.devTools("Input.dispatchTouchEvent", Map.of("type", "touchEnd", "touchPoints", List.of()));
    }

    @Test
    void backAndAReloadKeepTheViewAndAnUnknownOneIsHome() throws Exception {
        show("radio");
        show("mail");
        page.reload();
        await("#mail", "it.offsetWidth > 0 && document.title === 'Mail · N0CALL · Shackhand'");
        page.ask("body", "history.back()");
        await("#radios", "it.offsetWidth > 0 && document.getElementById('mail').offsetWidth === 0");
        page.ask("body", "location.hash = '#/nowhere'");
        page.await("#view-home[aria-current=page]");
        page.click(".glance [href$=rotator]");
        await("#rotator h2", UNCOVERED);
    }

    @Test
    void inEveryViewNamesAreWholeTargetsAreLargeAndTheTopBarStays() throws Exception {
        site.order("mailbox", "{'to':'N0CALL','from':'K1ABC','title':'Sked','text':'At 0900'}");
        show("mail");
        page.click("#message-1");
        page.awaitText("#letter", "At 0900");
        for (String view : List.of("home", "control", "radio", "modem", "mail", "history", "bench")) {
            show(view);
            assertThat(page.ask("body", CUT)).as(view).isEmpty();
            assertThat(page.ask("body", SMALL)).as(view).isEmpty();
            assertThat(page.ask("body", CRAMPED)).as(view).isEmpty();
            await("html", "(scrollTo(0, it.scrollHeight), it.scrollWidth <= it.clientWidth)");
            for (String always : List.of("#all-off", "#air", "#faults", "#menu", "#view-mail")) {
                await(always, UNCOVERED);
            }
        }
        assertThat(page.text("main")).contains("satellite-pass-end", "preamplifier 70cm", "linear-amplifier");
    }

    @Test
    void theTrafficStaysAtItsEndWhenItLosesRoom() throws Exception {
        String atEnd = "it.scrollTop > 0 && it.scrollHeight - it.scrollTop - it.clientHeight < 2";
        page.client(320, 1000);
        show("modem");
        page.ask("#traffic", "(it.append('RY\\n'.repeat(60)), it.scrollTop = it.scrollHeight)");
        page.client(320, 568);
        await("#traffic", "it.clientHeight < 200 && " + atEnd);
    }

    @Test
    void theFaultListAndTheMenuCloseOnEscapeOrATapElsewhere() throws Exception {
        for (String popup : List.of("#faults", "#menu")) {
            page.click(popup + " summary");
            page.await(popup + "[open]");
            page.type(popup + " summary", Browser.ESCAPE);
            page.await(popup + ":not([open])");
            page.click(popup + " summary");
            page.await(popup + "[open]");
            page.click("#air");
            page.await(popup + ":not([open])");
        }
    }

    @Test
    void theMenuNamesTheUserAndSetsTheLockOutFromAnyView() throws Exception {
        show("mail");
        page.click("#menu summary");
        page.awaitText("#who", "alice, operator");
        page.click("#menu-lockout");
        page.awaitText("#air", "locked out");
        page.click("#menu-lockout[aria-pressed=true]");
        page.awaitText("#air", "none keyed");
        page.click("#theme-dark");
        page.reload();
        page.await("html[data-theme=dark] .live");
    }

    @Test
    void aRefusalLeavesItsControlClearAndGoesAtTheNextSuccess() throws Exception {
        String key = "[aria-label='Key vhf for 10 seconds']";
        site.order("inhibit", "ON");
        page.awaitText("#air", "inhibited");
        show("radio");
        page.ask(key, "(it.scrollIntoView({ block: 'end' }), it.click())");
        page.awaitText(".notices", "Refused");
        assertThat(page.is(key, UNCOVERED)).isTrue();
        assertThat(page.is("#view-home", UNCOVERED)).isTrue();

        // With the clock stopped, only the success can take the notice away.
        page.ask("body", """
                (window.realTimeout = setTimeout, window.setTimeout = (job, ms, ...rest) =>
                  ms >= 10000 ? 0 : realTimeout(job, ms, ...rest), document.querySelector(".notices").click())""");
        page.click(key);
        page.awaitText(".notices", "Refused");
        page.click("#all-off");
        page.await(".notices:empty");

        page.client(1366, 768);
        page.click(key);
        page.awaitText(".notices", "Refused");
        await(".notices", "it.getBoundingClientRect().bottom <= it.parentNode.getBoundingClientRect().bottom");
        page.type(key, Browser.ESCAPE);
        page.await(".notices:empty");
        site.order("inhibit", "OFF");
        page.reload();
        page.awaitText("#air", "none keyed");
    }

    @Test
    void aViewerIsToldWhyAControlDoesNothing() throws Exception {
        logOut();
        logIn("victor");
        page.awaitText(".view-only", "View only");
        show("control");
        for (String control : List.of("#channel-preamps", "#inhibit", "#all-off")) {
            page.ask(".notices", "it.click()");
            tap(control);
            page.awaitText(".notices", "victor may only view");
        }
        assertThat(site.log).noneMatch(line -> line.contains("(web, victor"));
        logOut();
        logIn("alice");
    }

    @Test
    void aPageThatWakesShowsNothingFromBeforeItsSleep() throws Exception {
        page.awaitText("#verdict", "All is well");
        String woken = """
                (() => {
                  const now = Date.now;
                  Date.now = () => now() + 3600000;
                  document.dispatchEvent(new Event("visibilitychange"));
                  Date.now = now;
                  return it.textContent;
                })()""";
        assertThat(page.ask("#verdict", woken).asText()).contains("Offline", "asleep");
        page.awaitText("#verdict", "All is well");
    }

    @Test
    void aProgramThatAllOffHoldsIsShownAndLetIn() throws Exception {
        try (var program = new Socket(InetAddress.getLoopbackAddress(), rigctldPort)) {
            program.getOutputStream().write("T 1\n".getBytes(StandardCharsets.US_ASCII));
            page.awaitText("#programs", "keyed by 127.0.0.1");
            show("home");
            page.click("#all-off");
            page.awaitText("#verdict", "All-off is holding a program off hf");
            page.click("#verdict a");
            page.click("#programs button");
            page.awaitText("#verdict", "All is well");
        }
    }
}
