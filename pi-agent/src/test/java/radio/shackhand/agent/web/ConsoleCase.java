package radio.shackhand.agent.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import radio.shackhand.testkit.Browser;

/** One browser and one station for all the tests of a class, with an operator logged in through a {@link Cable}. */
@Tag("slow")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class ConsoleCase {
    Path folder;
    Browser page;
    Site site;
    Cable cable;

    /** The station's configuration, given the demo's. */
    String configure(String text) {
        return text;
    }

    Browser browser(Path profile) throws Exception {
        return new Browser(profile, Map.of());
    }

    @BeforeAll
    final void startBrowserAndStation(@TempDir Path own) throws Exception {
        folder = own;
        page = browser(folder.resolve("profile"));
        site = new Site(folder, Site.USERS, this::configure).start();
        cable = new Cable(site.port);
        page.open(address());
        logIn("alice");
    }

    final String address() {
        return "http://127.0.0.1:" + cable.port() + "/";
    }

    final void logIn(String name) throws Exception {
        page.type("[name=username]", name + Browser.TAB + Site.PASSWORD + Browser.ENTER);
        page.awaitText("#air", "Off air");
    }

    final void logOut() throws Exception {
        page.click("#menu summary");
        page.click("#log-out");
        page.await(".login");
    }

    /** Taps a view's tab. Only what is in that view can then be clicked or typed in. */
    final void show(String view) throws Exception {
        page.click("#view-" + view);
        page.await("#view-" + view + "[aria-current=page]");
    }

    /** Taps twice in one place, and waits between the taps until {@code between} matches. Chromium only. */
    final void doubleTap(String selector, String between) throws Exception {
        page.await(selector);
        var box = page.ask(selector, "(it.scrollIntoView({ block: 'center' }), it.getBoundingClientRect().toJSON())");
        double x = box.get("x").asDouble() + box.get("width").asDouble() / 2;
        double y = box.get("y").asDouble() + box.get("height").asDouble() / 2;
        for (int count = 1; count <= 2; count++) {
            for (String type : List.of("mousePressed", "mouseReleased")) {
                page.devTools(
                        "Input.dispatchMouseEvent",
                        Map.of("type", type, "x", x, "y", y, "button", "left", "clickCount", count));
            }
            if (count == 1) {
                page.await(between);
            }
        }
    }

    @AfterEach
    final void nothingWentWrongInThePage() throws Exception {
        assertThat(page.errors()).isEmpty();
    }

    @AfterAll
    final void stopBrowserAndStation() throws Exception {
        try (var browser = page;
                var station = site;
                var network = cable) {
            page = null;
        }
    }
}
