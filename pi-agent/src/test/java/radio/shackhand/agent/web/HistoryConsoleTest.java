package radio.shackhand.agent.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.DriverManager;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import radio.shackhand.controllers.Event;

/** What the console remembers. The tests are one station's story, so they run in order. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class HistoryConsoleTest extends ConsoleCase {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    private void hear(String text) {
        site.agent.emit(new Event("modem/text", Map.of("direction", "rx", "text", text)));
    }

    private void note(int from, int to) {
        IntStream.range(from, to).forEach(n -> site.agent.emit(Event.of("sent").with("text", "note " + n)));
    }

    private static String each(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("|"));
    }

    private void open(String kind) throws Exception {
        show("history");
        page.click("#tab-" + kind);
        page.await("#tab-" + kind + "[aria-current=true]");
    }

    /** Waits until the texts of all that match, with bars between, are just that. */
    private void awaitAll(String selector, String expected) throws Exception {
        String texts = "[...it.querySelectorAll(`" + selector + "`)].map((each) => each.textContent).join('|')";
        try {
            Site.until(selector, () -> page.ask("body", texts).asText().equals(expected));
        } catch (AssertionError late) {
            assertThat(page.ask("body", texts).asText()).isEqualTo(expected);
        }
    }

    private void set(String selector, String value) throws Exception {
        page.ask(
                selector,
                "(it.value = '" + value
                        + "', ['input', 'change'].forEach((name) => it.dispatchEvent(new Event(name))))");
    }

    /** On the same port, under the open page. */
    private void restart(String more) throws Exception {
        int port = site.config.http().port();
        site.close();
        site = new Site(folder, Site.USERS, text -> text.replaceFirst("\\d+(?=\n\\[http.user)", "" + port) + more);
        site.agent.emit(Event.of("started").with("version", "1").with("last_stop", "clean"));
        site.start();
        logIn("alice");
    }

    @Test
    @Order(1)
    void theLogPagesBackAndJoinsUpOverADroppedSocket() throws Exception {
        String notes = ".log [data-type=sent] span";
        note(0, 130);
        open("log");
        page.awaitText(".log .day", "Today, ");
        page.click("#history-log .older");
        awaitAll(notes, each(130, n -> "sent: note " + (129 - n)));
        page.awaitText("#history-log .end", "Nothing earlier. The station keeps up to 400 days");

        note(130, 135);
        cable.cut();
        note(135, 140);
        cable.mend();
        note(140, 145);
        awaitAll(notes, each(145, n -> "sent: note " + (144 - n)));
    }

    @Test
    @Order(2)
    void theLogIsSearchedAndFilteredAndStaysLive() throws Exception {
        page.type("#history-log [name=search]", "NOTE 144");
        awaitAll(".log span", "sent: note 144");
        awaitAll(".log mark", "note|144");
        site.agent.emit(Event.of("sent").with("text", "note 1440 " + MARKUP));
        awaitAll(".log span", "sent: note 1440 " + MARKUP + "|sent: note 144");

        set("#history-log [name=search]", "");
        set("#history-log [name=filter]", "Logins");
        awaitAll(".log span", "alice logged in from 127.0.0.1");
        set("#history-log [name=until]", "2001-01-01");
        page.awaitText("#history-log .end", "Nothing matches.");
        set("#history-log [name=until]", "");
        set("#history-log [name=filter]", "Everything");
    }

    private void awaitTraffic(String expected) throws Exception {
        String copied = "[...it.querySelectorAll('.copied')].map((run) => run.textContent).join('')";
        Site.until(
                "the traffic is " + expected,
                () -> page.has("#traffic .cut a")
                        && page.ask("#traffic", copied).asText().equals(expected));
    }

    @Test
    @Order(3)
    void textOutlastsAReloadAndADropInTheMiddleOfALineAndItsCutIsMarked() throws Exception {
        IntFunction<String> line = n -> "LINE " + n + " " + "RY".repeat(30);
        IntStream.range(0, 120).forEach(n -> hear(line.apply(n) + "\n"));
        hear("CQ CQ ");
        show("modem");
        page.reload();
        String kept = each(99, n -> line.apply(21 + n)).replace('|', '\n') + "\n";
        awaitTraffic(kept + "CQ CQ ");

        hear("DE G3");
        cable.cut();
        hear("PL");
        cable.mend();
        hear("X K");
        awaitTraffic(kept + "CQ CQ DE G3PLX K");

        page.click("#traffic .cut a");
        page.click("#history-text .older");
        hear("N");
        awaitAll(".text .copied span", each(120, line) + "|CQ CQ DE G3PLX KN");
    }

    @Test
    @Order(4)
    void navtexIsListedAsItComesAndABetterCopyTakesItsPlace() throws Exception {
        open("navtex");
        page.awaitText("#history-navtex .end", "Nothing yet.");
        for (String text : new String[] {"GALE W_RNING FOR DOVER", "GALE WARNING FOR DOVER"}) {
            site.agent.emit(
                    new Event("modem/navtex", Map.of("station", "E", "subject", "B", "serial", 7)).with("text", text));
            hear("\nNN");
            hear("NN\n");
            awaitAll(".navtex :is(b, .name, .message)", "EB07|Weather warning|" + text);
        }
        set("#history-navtex [name=filter]", "Ice report");
        page.awaitText("#history-navtex .end", "Nothing matches.");
    }

    @Test
    @Order(5)
    void anAlarmShowsItsWorstReadingAndIsOnItsGraphAndADoorReadsInWords() throws Exception {
        show("home");
        page.awaitText("#meter-door", "closed");
        page.click("#meter-supply a");
        page.awaitText("#graph-supply dl", "Alarmsnone");
        site.order("bench/sensor", "{'sensor':'supply','value':11.2}");
        page.awaitText("#faults", "read 11.2 V");
        site.order("bench/sensor", "{'sensor':'supply','value':9.6}");
        page.awaitText("#faults", "read 9.6 V");
        site.order("bench/sensor", "{'sensor':'supply','value':13.8}");
        page.click("#graph-supply summary");
        page.awaitText("#graph-supply li", ", for ");
        page.awaitText("#graph-supply dl", "Lowest9.6 V");
        page.await("#graph-supply rect.alarm");
        assertThat(site.log).filteredOn(line -> line.startsWith("fault:")).hasSize(1);
    }

    @Test
    @Order(6)
    void aRestartLosesNothingAndIsMarked() throws Exception {
        // The cable does not outlast a station that refuses it.
        page.open("http://127.0.0.1:" + site.port + "/#/history/text");
        site.agent.emit(Event.of("link-started").with("role", "master").with("other", "GPLX"));
        hear("BEFORE");
        page.awaitText(".text", "BEFORE");
        restart("");
        hear("AFTER");
        awaitAll(
                ".text li:nth-last-child(-n + 4) span",
                "calling GPLX|BEFORE|started, release 1; the last stop was clean|AFTER");
        show("modem");
        String order = "(?s).*calling GPLX.*BEFORE\\s*the station started.*AFTER";
        Site.until("the traffic is whole", () -> page.text("#traffic").matches(order));
        open("log");
        page.awaitText(".log", "sent: note 144");
    }

    @Test
    @Order(7)
    void aYearHasItsExtremesAndItsGapAndFitsAPhone() throws Exception {
        // Days 10 to 300 ago, less 100 to 130, with one low and one high.
        try (var file = DriverManager.getConnection(
                        "jdbc:sqlite:" + site.config.site().data().resolve("history.db"));
                var sql = file.createStatement()) {
            sql.execute("""
                    WITH RECURSIVE ago(n) AS (VALUES (10) UNION ALL SELECT n + 1 FROM ago WHERE n < 300)
                    INSERT INTO reading SELECT 86400, (unixepoch() / 86400 - n) * 86400, 'supply',
                        iif(n = 50, 8.1, 12.5), 13.2, iif(n = 200, 14.9, 13.9), 86400000
                    FROM ago WHERE n NOT BETWEEN 100 AND 130""");
        }
        page.client(320, 640);
        open("graphs");
        page.click("#span-year");
        page.awaitText("#graph-supply dl", "Lowest8.1 V");
        page.awaitText("#graph-supply dl", "Highest14.9 V");
        page.click("#graph-supply summary");
        page.awaitText("#graph-supply table", "no reading");
        assertThat(page.ask("#graph-supply path.mean", "it.getAttribute('d').split('M').length - 1")
                        .asInt())
                .as("two stretches, and today")
                .isEqualTo(3);
        assertThat(page.is("html", "it.scrollWidth <= it.clientWidth")).isTrue();
        page.clickAt("#graph-supply .plot", 0.62);
        page.awaitText("#graph-supply .caption", "13.2 V (12.5 to 13.9)");
        page.click("#span-week");
        page.awaitText("#graph-supply dl", "Lowest9.6 V");
        page.click("#earlier");
        page.awaitText("#graph-supply .caption", "No readings in this time.");
        page.client(1200, 800);
    }

    @Test
    @Order(8)
    void aViewerHasTheTextAndTheGraphsButNoEvents() throws Exception {
        logOut();
        logIn("victor");
        open("text");
        page.awaitText(".text", "AFTER");
        open("graphs");
        page.click("#span-week");
        page.awaitText("#graph-supply dl", "Lowest9.6 V");
        show("modem");
        page.awaitText("#traffic", "BEFORE");
        assertThat(page.has("#tab-log, .text .mark, #traffic .remark, rect.alarm"))
                .isFalse();
    }

    @Test
    @Order(9)
    void withNoHistoryTheLogAndTheTrafficStillWorkAndEachSaysWhatIsNotKept() throws Exception {
        restart("\n[history]\nenabled = false\n");
        hear("NO MEMORY");
        note(0, 120);
        show("modem");
        page.awaitText("#traffic", "Earlier text is not kept, since the history is off.");
        page.awaitText("#traffic", "NO MEMORY");
        open("log");
        page.click("#history-log .older");
        note(120, 125);
        awaitAll(".log [data-type=sent] span", each(125, n -> "sent: note " + (124 - n)));
        page.awaitText("#history-log .end", "only its last 1000 events since it started");
        for (String kind : new String[] {"graphs", "text", "navtex"}) {
            open(kind);
            page.awaitText("#history-" + kind, "The history is off, so the station keeps no");
        }
    }
}
