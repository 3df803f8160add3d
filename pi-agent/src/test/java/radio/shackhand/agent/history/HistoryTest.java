package radio.shackhand.agent.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import radio.shackhand.agent.config.PasswordHash;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Origin;

/** What is recorded, and how it is served. */
@Execution(ExecutionMode.CONCURRENT)
class HistoryTest {
    private static final String DATA = "station.data = 'data'";

    @TempDir
    Path folder;

    @Test
    void eventsComeBackAsTheyWerePublishedBeforeASaveAndAfterARestart() throws Exception {
        String published;
        try (var rig = new Rig(folder)) {
            rig.run(1)
                    .send("channel/fan", "TOGGLE")
                    .run(1)
                    .send("channel/fan", "TOGGLE")
                    .run(1);
            rig.send("channel/fan", "BANANA").note("Grüße \"\n\u0000 📻");
            published = "[" + String.join(",", rig.published) + "]";
            assertThat(rig.get("events").body()).isEqualTo(published);
            assertThat(rig.each("events?type=command", "state")).containsExactly("ON", "OFF");
            assertThat(rig.each("log", "text")).startsWith("channel fan TOGGLE (test, tester): now ON");
        }
        try (var rig = new Rig(folder)) {
            assertThat(rig.get("events").body()).isEqualTo(published);
        }
    }

    @Test
    void aShortDipShowsAGapStaysEmptyAndARestartMergesWithItsMinute() throws Exception {
        try (var rig = new Rig(folder)) {
            rig.run(20).volts("-26.25").run(2).volts("13.5").run(8);
            assertThat(rig.each("sensor/battery", "min")).containsExactly("-26.25");
            assertThat(rig.each("events", "type")).as("too short for the alarm").isEmpty();
            rig.run(10);
        }
        try (var rig = new Rig(folder, Rig.START.plusSeconds(49), DATA)) {
            rig.volts("14.5").run(11).volts("none").run(120).volts("12").run(5);
            // The first reading of each run has no time behind it: (37 * 13.5 - 2 * 26.25 + 10 * 14.5) / 49.
            assertThat(rig.json("sensor/battery").get(0).get("mean").asDouble()).isBetween(12.08, 12.085);
            assertThat(rig.each("sensor/battery", "max")).containsExactly("14.5", "14.5", "12");
            // A file's last reading outlasts a few failed reads, which reach into the second minute.
            assertThat(rig.each("sensor/battery", "time"))
                    .containsExactly("2030-01-01T00:00:00Z", "2030-01-01T00:01:00Z", "2030-01-01T00:03:00Z");
            for (String span : List.of("step=hour", "from=2029-12-25", "from=2029-01-01")) {
                assertThat(rig.get("sensor/battery?format=csv&" + span).body())
                        .matches("time,min,mean,max\r\n2030-01-01T00:00:00Z,-26.25,12.[12]\\d+,14.5\r\n");
            }
        }
    }

    @Test
    void anIdleStationSavesInBatchesAndAnEventWithinSeconds() throws Exception {
        try (var rig = new Rig(folder)) {
            rig.run(590);
            assertThat(Rig.sql(rig.file, "SELECT time FROM reading")).isEmpty();
            rig.run(20);
            assertThat(Rig.sql(rig.file, "SELECT time FROM reading WHERE step = 60"))
                    .hasSize(9);
            rig.note("now").pass(1000);
            assertThat(rig.savedNotes()).containsExactly("now");
        }
    }

    @Test
    void floodsAreSummedUpAndHideNothingElse() throws Exception {
        try (var rig = new Rig(folder)) {
            rig.note("before");
            for (int second = 0; second < 900; second++) {
                rig.emit(command("rotator to azimuth " + second + ".5"));
                rig.emit(Event.refused(new Origin("mqtt", "unknown"), "a message to 'x" + second + "'", "no"));
                rig.emit(second == 500 ? command("rotator STOP") : new Event("other", Map.of()));
                rig.pass(1000);
            }
            rig.pass(120_000).emit(command("rotator to azimuth 7"));
            assertThat(rig.each("events", "text")).containsExactly("before");
            assertThat(rig.each("events?type=command", "command"))
                    .hasSize(14)
                    .contains("rotator STOP")
                    .endsWith("rotator to azimuth 7");
            assertThat(rig.each("events?type=command", "summed")).containsExactly("600", "290");
            assertThat(rig.each("events?type=command", "last")).endsWith("rotator to azimuth 899.5 (rotctld)");
            assertThat(rig.each("events?type=refused", "summed")).containsExactly("600", "250");
        }
    }

    private static Event command(String words) {
        return Event.of("command")
                .with("command", words)
                .with("door", "rotctld")
                .with("who", "unknown");
    }

    @Test
    void textIsJoinedIntoLines() throws Exception {
        try (var rig = new Rig(folder)) {
            rig.hear("CQ C").pass(500).hear("Q\r\n\n  \nDE G3").note("saves it").pass(1000);
            rig.hear("PLX +").hear("?MORE").pass(31_000).hear("E".repeat(330));
            assertThat(rig.each("text", "text"))
                    .containsExactly("CQ CQ", "DE G3PLX +?", "MORE", "E".repeat(320), "E".repeat(10));
            assertThat(rig.each("events", "type")).containsExactly("sent");
        }
    }

    @Test
    void navtexIsKeptOnceInItsBestCopy() throws Exception {
        String gale = "GALE WARNING 12. DOVER SOUTHWEST GALE 8 EXPECTED SOON";
        String wreck = "WRECK IN 51-10N 001-40E IS MARKED BY A BUOY";
        String moved = wreck.replace("40E", "45E");
        try (var rig = new Rig(folder)) {
            rig.emit(navtex(42, "GALE WAR__NG 12. DOVR SOUTH_EST GALE 8 EXPECTED SOON"));
            rig.emit(navtex(0, wreck)).emit(navtex(0, moved)).pass(1000).emit(navtex(0, wreck));
        }
        try (var rig = new Rig(folder, Rig.START.plus(Duration.ofHours(4)), DATA)) {
            rig.emit(navtex(42, gale)).emit(navtex(42, gale.replace("8", "_"))).emit(navtex(0, moved));
            rig.pass(Duration.ofDays(30).toMillis()).emit(navtex(42, gale)).emit(navtex(42, gale.replace("12", "93")));
            assertThat(rig.each("navtex", "text")).containsExactly(gale, wreck, moved, gale.replace("12", "93"));
            assertThat(rig.each("navtex", "time")).startsWith(Rig.START.toString());
        }
    }

    private static Event navtex(int serial, String text) {
        return new Event("modem/navtex", Map.of("station", "E", "subject", "B", "serial", serial, "text", text));
    }

    @Test
    void anAssistantsLoginNeverReachesTheFile() throws Exception {
        try (var rig = new Rig(folder)) {
            rig.hear("CHALLENGE QWERTY\nSYS").hear("OP ZXC").note("saves it").pass(1000);
            rig.hear("VBN +?SYSOP OK\nTHE SYSOP IS AWAY\n").send("channel/fan", "{\"password\":hunter2}");
            assertThat(rig.each("text", "text"))
                    .containsExactly("CHALLENGE ___", "SYSOP ___+?", "SYSOP OK", "THE SYSOP IS AWAY");
            rig.pass(1000);
            assertThat(Files.readString(Path.of(rig.file + "-wal"), StandardCharsets.ISO_8859_1))
                    .contains("IS AWAY", "not valid JSON")
                    .doesNotContain("QWERTY", "ZXC", "VBN", "hunter2");
        }
    }

    @Test
    void keysThatTheModemDecodesAreBlankedIfTheyMayBeACode() {
        var heard = new Event("modem/text", Map.of("mode", "dtmf", "text", "*123456#"));
        assertThat(Secrets.blank(heard, true).get("text")).isEqualTo("*______#");
        assertThat(Secrets.blank(heard, false).get("text")).isEqualTo("*123456#");
    }

    @Test
    void pagesJoinUpAndFiltersHoldThoughTheClockWentBack() throws Exception {
        try (var rig = new Rig(folder)) {
            for (int i = 0; i < 130; i++) {
                rig.wall = i == 60 ? Rig.START.minus(Duration.ofDays(9)) : Rig.START.plusSeconds(i);
                rig.note("" + i).pass(i < 100 ? 300 : 0);
            }
            List<String> all = new ArrayList<>();
            for (String before = ""; before != null; ) {
                all.addAll(0, rig.each("events?limit=65" + before, "text"));
                before = rig.get("events?limit=65" + before)
                        .headers()
                        .firstValue("Shackhand-Before")
                        .map(id -> "&before=" + id)
                        .orElse(null);
            }
            assertThat(all)
                    .isEqualTo(IntStream.range(0, 130).mapToObj(i -> "" + i).toList());
            assertThat(rig.each("events?from=2030-01-01T01:00:59+01:00&to=2030-01-01T00:01:03Z", "text"))
                    .containsExactly("59", "61", "62");
            assertThat(rig.each("events?to=2030-01-01&type=fault,sent", "text")).containsExactly("60");
            assertThat(rig.get("events?from=2031-01-01").body()).isEqualTo("[]");
            assertThat(rig.get("events?format=csv").body().lines()).hasSize(131);
        }
    }

    private static String header(Rig rig, String path, String name) throws Exception {
        return rig.get(path).headers().firstValue("Shackhand-" + name).orElse("");
    }

    @Test
    void aSearchNeedsEveryWordInAnyCaseAndSaysWhereToGoOn() throws Exception {
        try (var rig = new Rig(folder)) {
            rig.note("Grüße aus Köln").note("KÖLN 100%").note("Bonn").note("köln again");
            assertThat(rig.each("log?search=aus+K%C3%96LN", "text")).containsExactly("sent: Grüße aus Köln");
            assertThat(rig.each("events?search=%25", "text")).containsExactly("KÖLN 100%");
            String page = "events?search=k%C3%B6ln&limit=2";
            assertThat(rig.each(page, "text")).containsExactly("KÖLN 100%", "köln again");
            assertThat(rig.each(page + "&before=" + header(rig, page, "Before"), "text"))
                    .containsExactly("Grüße aus Köln");

            for (int hundred = 0; hundred < 50; hundred++) {
                rig.hear((hundred == 0 ? "NEEDLE\n" : "") + "HAY\n".repeat(100)).pass(0);
            }
            assertThat(rig.each("text?search=needle", "text")).isEmpty();
            assertThat(rig.each("text?search=needle&before=" + header(rig, "text?search=needle", "Before"), "text"))
                    .containsExactly("NEEDLE");
        }
    }

    @Test
    void aKeyLeavesOutOnlyThoseWithAnotherValue() throws Exception {
        try (var rig = new Rig(folder)) {
            rig.emit(Event.of("fault").with("source", "sensor/a")).emit(Event.of("started"));
            rig.emit(Event.of("fault-cleared").with("source", "sensor/ab")).hear("CQ");
            assertThat(rig.each("events?source=sensor/a", "type")).containsExactly("fault", "started");
            assertThat(rig.each("text?direction=tx", "text")).isEmpty();
            assertThat(rig.each("text?direction=rx", "text")).containsExactly("CQ");
        }
    }

    @Test
    void followingBringsWhatIsNewAndWhatHasGrown() throws Exception {
        try (var rig = new Rig(folder)) {
            rig.hear("ONE\nTW");
            String after = "text?after=" + header(rig, "text", "After");
            rig.hear("O \n");
            assertThat(rig.each(after, "text")).containsExactly("TWO");
            assertThat(rig.each("text?after=" + header(rig, after, "After"), "text"))
                    .isEmpty();
            assertThat(rig.json("text/latest").get("characters").asInt()).isEqualTo("ONE\nTWO".length());
            assertThat(rig.json("text").get(0).has(TextLines.END)).isFalse();

            IntStream.range(0, 12).forEach(i -> rig.emit(command("tune to " + i)));
            after = "events?after=" + header(rig, "events", "After");
            rig.emit(command("tune to 12"));
            assertThat(rig.each(after, "summed")).containsExactly("3");
        }
    }

    @Test
    void csvHoldsNoFormulaAndKeepsNumbers() {
        assertThat(Csv.row(List.of("=1+1", " @x", "-1.5", "-1+2", "+44", "\tx", "a\"b,\nc", "a;=b", "", "hf")))
                .isEqualTo("\"'=1+1\",\"' @x\",-1.5,\"'-1+2\",\"'+44\",\"'\tx\",\"a\"\"b,\nc\",\"a;'=b\",,hf\r\n");
    }

    @Test
    void wrongRequestsAreToldWhyAndEventsNeedAnOperator() throws Exception {
        String hash = PasswordHash.of("secret-word", PasswordHash.FEWEST_ROUNDS).text();
        String users = "http.user.op = { role = 'operator', password_hash = '%s' }\n".formatted(hash)
                + "http.user.vi = { role = 'viewer', password_hash = '%s' }".formatted(hash);
        try (var rig = new Rig(folder, Rig.START, users)) {
            assertThat(rig.get("sensor/battery").statusCode()).isEqualTo(401);
            assertThat(as("vi", rig, "sensor/battery")).isEqualTo("200 []");
            assertThat(as("vi", rig, "events")).startsWith("403");
            assertThat(as("vi", rig, "log")).startsWith("403");
            Map.of(
                            "sensor/batery",
                            "404 there is no sensor 'batery'",
                            "events?form=2030-01-01",
                            "400 'form' does not belong",
                            "events?from=yesterday",
                            "400 from cannot be 'yesterday'",
                            "events?from=2030-01-02&to=2030-01-01",
                            "400 from is later",
                            "events?limit=5001",
                            "400 limit must be",
                            "events?type=",
                            "400 type must",
                            "text?search=" + "x".repeat(101),
                            "400 search is longer",
                            "text?format=xml",
                            "400 format cannot be",
                            "sensor/battery?from=2020-01-01&step=minute",
                            "400 that is more than")
                    .forEach((path, answer) -> assertThat(as("op", rig, path)).startsWith(answer));
            rig.note("kept in memory, for there is no folder").pass(5000);
            assertThat(as("op", rig, "events")).contains("kept in memory");
            assertThat(rig.file).doesNotExist();
        }
    }

    private static String as(String user, Rig rig, String path) {
        try {
            byte[] login = (user + ":secret-word").getBytes(StandardCharsets.UTF_8);
            HttpResponse<String> answer = rig.get(
                    path, "Authorization", "Basic " + Base64.getEncoder().encodeToString(login));
            return answer.statusCode() + " " + answer.body();
        } catch (Exception e) {
            throw new AssertionError(e);
        }
    }
}
