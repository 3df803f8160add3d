package radio.shackhand.agent.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.json.Json;
import radio.shackhand.controllers.Faults;

class CourierTest {
    @TempDir
    Path data;

    private final Map<String, String> faults = new HashMap<>();
    private final List<Faults.Fault> open = new ArrayList<>();
    private final List<Map<String, String>> taken = new ArrayList<>();
    private final List<Long> triesMs = new ArrayList<>();

    /** The status for a body; 0 hangs. */
    private ToIntFunction<String> server = body -> 200;

    private boolean diskHangs;
    private long nowMs;
    private Courier courier;

    /** The one before, if any, is as good as killed. */
    @BeforeEach
    void start() throws ConfigException {
        var site = new Sender.Site(
                "hill",
                data,
                () -> nowMs * 1_000_000,
                () -> Instant.ofEpochMilli(nowMs),
                event -> {},
                () -> open,
                (source, message) -> faults.compute(source, (key, before) -> message.orElse(null)),
                new Sender.Unsaved());
        courier = new Courier(Tables.read(data, "type = 'webhook'\nsimulated = true"), site, this::answer);
    }

    private CompletableFuture<Answer> answer(Request request) {
        triesMs.add(nowMs);
        int status = server.applyAsInt(request.body());
        if (status == 200) {
            taken.add(Json.readFields(request.body()));
        }
        return status == 0 ? new CompletableFuture<>() : CompletableFuture.completedFuture(Answer.of(status));
    }

    private void offer(String... messages) {
        Stream.of(messages)
                .forEach(text -> courier.offer(Alert.of("message", Instant.ofEpochMilli(nowMs), "note", text)));
    }

    private void run(int seconds) {
        for (int i = 0; i < seconds; i++, nowMs += 1000) {
            courier.service();
            if (!diskHangs) {
                Objects.requireNonNull(courier.file).service();
            }
        }
    }

    private List<String> messages() {
        return taken.stream().map(fields -> fields.get("message")).toList();
    }

    private Path file() {
        return data.resolve("alerts/phone.jsonl");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 301, 400, 401, 403, 404, 413, 429, 500, 503})
    void anOutageAndAKillLoseNothingAndTriesAreUnderAMinuteApart(int status) throws Exception {
        server = body -> status;
        offer("one", "two", "three");
        run(1200);
        assertThat(faults.get("alert/phone")).contains(status == 0 ? "no answer" : "answered " + status);
        triesMs.add(nowMs);
        assertThat(IntStream.range(1, triesMs.size()).mapToLong(i -> triesMs.get(i) - triesMs.get(i - 1)))
                .allMatch(gapMs -> gapMs < 60_000);
        assertThat(triesMs).hasSizeLessThan(50);
        start();
        server = body -> 200;
        run(5);
        assertThat(messages()).containsExactly("one", "two", "three");
        assertThat(taken).allMatch(fields -> "1970-01-01T00:00:00Z".equals(fields.get("time")));
        start();
        run(5);
        assertThat(taken).hasSize(3);
    }

    @Test
    void aServerThatRefusedEverythingGetsEveryTextOnceItIsMended() {
        for (int seconds = 1; seconds < 9; seconds++) {
            taken.clear();
            server = body -> 400;
            offer("one", "two");
            run(seconds);
            server = body -> 200;
            run(120);
            assertThat(messages()).containsSubsequence("one", "two");
        }
    }

    @Test
    void aRepeatHasTheSameIdAndTheDocumentedKeys() throws Exception {
        List<String> bodies = new ArrayList<>();
        server = body -> bodies.add(body) ? 0 : 200;
        courier.offer(Alert.of(Alert.FAULT, Instant.EPOCH, "pa", "", "\"hot\"", 1));
        run(1);
        start();
        run(1);
        assertThat(bodies).hasSize(2).containsOnly(bodies.get(0));
        assertThat(bodies.get(0).replaceFirst("\\p{XDigit}{16}", "ID").replace('"', '\''))
                .isEqualTo("{'version':1,'id':'ID','station':'hill','type':'fault','time':'1970-01-01T00:00:00Z',"
                        + "'source':'pa','title':'hill: fault: pa','message':'\\'hot\\'','count':1}");
    }

    @ParameterizedTest
    @ValueSource(ints = {400, 403, 413, 500})
    void oneThatIsNeverTakenIsToldOfAndBlocksNothing(int status) {
        server = body -> body.contains("poison") ? status : 200;
        offer("one", "poison", "three");
        run(400);
        assertThat(messages()).hasSize(3).startsWith("one").endsWith("three");
        assertThat(messages().get(1)).contains("refused the text", "status " + status);
        assertThat(faults).isEmpty();
    }

    @Test
    void aSpoiltFileCostsOnlyItsSpoiltLinesAndIsKept() throws Exception {
        server = body -> 503;
        offer("one", "two", "three");
        run(1);
        String good = Files.readString(file());
        server = body -> 200;
        Map<String, List<String>> left = Map.of(
                good.replace("\"two\"", "\0\0\0"),
                List.of("one", "three"),
                good.substring(0, good.indexOf("three")),
                List.of("one", "two"),
                good.substring(5),
                List.of("one", "two", "three"),
                good.replace("\"version\":1", "\"version\":2"),
                List.of(),
                "",
                List.of());
        for (Map.Entry<String, List<String>> spoilt : left.entrySet()) {
            Files.writeString(file(), spoilt.getKey());
            taken.clear();
            start();
            run(6);
            assertThat(messages().subList(0, taken.size() - 1)).isEqualTo(spoilt.getValue());
            assertThat(taken.get(taken.size() - 1)).containsEntry("type", "lost");
            assertThat(data.resolve("alerts/phone.jsonl.damaged")).hasContent(spoilt.getKey());
        }
    }

    @Test
    void aDiskThatFailsOrHangsIsAFaultAndStopsNoAlert() throws Exception {
        Path inTheWay = Files.createFile(data.resolve("alerts"));
        offer("one");
        run(3);
        assertThat(faults.get("alert/phone/disk")).contains("cannot be written");
        Files.delete(inTheWay);
        run(7);
        assertThat(faults).isEmpty();
        diskHangs = true;
        offer("two");
        run(12);
        assertThat(faults.get("alert/phone/disk")).contains("does not answer");
        assertThat(courier.state().saved()).isFalse();
        assertThat(messages()).containsExactly("one", "two");
    }

    @Test
    void aStopSavesWhatHasJustComeAndAnIdleStationWritesNothing() throws Exception {
        run(100);
        assertThat(data).isEmptyDirectory();
        offer("last words");
        courier.stop();
        start();
        run(3);
        assertThat(messages()).containsExactly("last words");
        Files.setLastModifiedTime(file(), FileTime.fromMillis(0));
        start();
        run(4000);
        assertThat(Files.getLastModifiedTime(file()).toMillis()).isZero();
    }

    @Test
    void faultsAreCaughtUpWithWhenAFloodHasCrowdedThemOut() {
        courier.offer(Alert.of(Alert.FAULT, Instant.EPOCH, "old", "", "was open", 1));
        run(2);
        offer(Collections.nCopies(2000, "x").toArray(String[]::new));
        open.add(new Faults.Fault("new", "is open"));
        run(60);
        assertThat(messages()).contains("Cleared: was open", "is open");
    }
}
