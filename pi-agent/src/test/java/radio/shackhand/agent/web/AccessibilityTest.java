package radio.shackhand.agent.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What axe-core finds in each view, in light and in dark. */
class AccessibilityTest extends ConsoleCase {
    /** Null if the link dropped, as it may on a busy machine: an offline page dims its lists on purpose. */
    private static final String SERIOUS = """
            (async () => {
              let dropped = !document.querySelector("body.live, .login");
              const watcher = new MutationObserver(() => { dropped ||= !document.querySelector("body.live, .login"); });
              watcher.observe(it, { attributeFilter: ["class"] });
              const { violations } = await axe.run({ resultTypes: ["violations"], preload: false });
              watcher.disconnect();
              return dropped ? null : violations.filter(({ impact }) => impact === "serious" || impact === "critical")
                .flatMap(({ id, nodes }) => nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`));
            })()""";

    private static final String REPEATED_IDS = """
            [...it.querySelectorAll("[id]")].map(({ id }) => id).filter((id, i, all) => all.indexOf(id) < i)""";

    private final List<String> found = new ArrayList<>();

    private void loadAxe() throws Exception {
        try (InputStream in = getClass().getResourceAsStream("/axe.min.js")) {
            page.ask("body", "(() => {" + new String(in.readAllBytes(), StandardCharsets.UTF_8) + "\n})()");
        }
    }

    private void check(String where) throws Exception {
        for (boolean dark : new boolean[] {false, true}) {
            page.preferDark(dark);
            page.await("html[data-theme=" + (dark ? "dark" : "light") + "]");
            page.ask("body", "document.getAnimations().forEach((each) => each.cancel())");
            Site.until("the link lasts through a check", () -> {
                JsonNode faults = page.ask("body", SERIOUS);
                faults.forEach(fault -> found.add(where + (dark ? ", dark: " : ": ") + fault.asText()));
                return faults.isArray();
            });
        }
    }

    @Test
    void nothingSeriousIsFoundAndNoIdIsUsedTwice() throws Exception {
        site.order("mailbox", "{'to':'N0CALL','from':'K1ABC','title':'Sked','text':'At 0900'}");
        site.order("channel/preamps", "ON");
        page.click("#view-bench");
        page.click("#bench-unlock");
        page.awaitText("#faults", "1 fault");
        loadAxe();
        JsonNode views = page.ask("body", "[...it.querySelectorAll('[data-view]')].map((each) => each.dataset.view)");
        assertThat(views.size()).isGreaterThan(3);
        page.client(390, 844);
        for (JsonNode view : views) {
            page.ask("body", "location.hash = '#/" + view.asText() + "'");
            page.await("[data-view=" + view.asText() + "]:not([hidden])");
            check(view.asText());
        }
        show("history");
        for (String kind : List.of("graphs", "text", "navtex")) {
            page.click("#tab-" + kind);
            page.await("#tab-" + kind + "[aria-current=true]");
            check(kind);
        }
        for (String popup : List.of("#faults", "#menu")) {
            page.click(popup + " summary");
            page.await(popup + "[open]");
            check(popup);
        }
        page.client(1366, 768);
        show("mail");
        page.click("#message-1");
        page.awaitText("#letter", "At 0900");
        check("a letter on a desk");
        assertThat(page.ask("body", REPEATED_IDS)).isEmpty();

        logOut();
        loadAxe();
        check("the login");
        assertThat(found).isEmpty();

        page.ask(".login", "it.append(document.createElement('button'))");
        assertThat(page.ask("body", SERIOUS).toString()).as("a planted fault").contains("button-name");
    }
}
