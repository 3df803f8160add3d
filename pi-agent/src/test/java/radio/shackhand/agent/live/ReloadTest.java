package radio.shackhand.agent.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import radio.shackhand.agent.config.DemoConfig;
import radio.shackhand.agent.shell.Answer;
import radio.shackhand.agent.shell.ShellClient;
import radio.shackhand.testkit.NullSink;

/** Reloads a station that runs in a process of its own. */
@Tag("slow")
class ReloadTest {
    private static final String SMALL = """
            station = { name = "hill", callsign = "N0CALL" }
            mqtt = { broker = "none" }
            recorder.enabled = false
            device.pi = { type = "gpio", simulated = true }
            radio.hf.ptt = "pi:17"
            channel.fan = { line = "pi:5", keep = true }
            channel.amp.line = "pi:6"
            """;
    private static final String LAMP = "channel.lamp.line = \"pi:7\"\n";

    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void write() throws IOException {
        file = Files.writeString(folder.resolve("station.toml"), SMALL);
    }

    private Child run() throws IOException, InterruptedException {
        return Child.agent(Map.of(), "run", "--config", file, "--last-good", folder.resolve("last-good.toml"));
    }

    private Answer reload(int waitSeconds) {
        return new ShellClient(file).ask("reload", Map.of("wait", "" + waitSeconds), 60_000);
    }

    private void reload(String text, int status, String... said) throws IOException {
        Files.writeString(file, text);
        Answer answer = reload(0);
        assertThat(answer.text()).contains(said);
        assertThat(answer.status()).isEqualTo(status);
    }

    private String get(String topic) {
        return new ShellClient(file)
                .ask("get", Map.of("topic", topic), 5000)
                .text()
                .replace('"', '\'');
    }

    private void set(String topic, String payload) {
        Map<String, String> fields = Map.of("topic", topic, "payload", payload.replace('\'', '"'));
        assertThat(new ShellClient(file).ask("set", fields, 5000)).isEqualTo(Answer.done(""));
    }

    @Test
    void anEditComesIntoForceOnlyIfItIsRightAndTheStationIsFree() throws Exception {
        try (Child station = run()) {
            set("channel/fan", "ON");
            set("channel/amp", "ON");
            reload(SMALL + "channel.lamp.line = \"pi:6\"", 2, "station.toml:8");
            reload(SMALL.replace("hill", "dale"), 1, "name cannot change");
            reload(SMALL.replace("\" }\nmqtt", "\", data = \"data\" }\nmqtt"), 1, "data folder cannot change");
            set("radio/hf", "{'ptt':'ON','seconds':2}");
            reload(SMALL + LAMP, 1, "hf is keyed");

            List<CompletableFuture<Answer>> both = Stream.of(1, 2)
                    .map(each -> CompletableFuture.supplyAsync(() -> reload(20), work -> new Thread(work).start()))
                    .toList();
            assertThat(both.get(0).applyToEither(both.get(1), Answer::text).join())
                    .contains("another reload");
            station.await("hf unkeyed: the lease ended");
            Files.writeString(file, "it changes again meanwhile");
            assertThat(both.stream().map(CompletableFuture::join))
                    .anyMatch(answer -> answer.status() == 0 && answer.text().contains("have moved: channel/amp"));
            station.await("reloaded (shell, " + System.getProperty("user.name") + ")");
            assertThat(get("bench/wires")).contains("'fan':true,'amp':false,'lamp':false");

            set("lockout", "ON");
            reload(SMALL, 1, "lock-out");
            assertThat(station.terminate()).isZero();
            assertThat(station.lines())
                    .filteredOn(line -> line.contains("started, release"))
                    .hasSize(1);
        }
    }

    @Test
    void aHistoryInMemoryOutlastsAReloadAndARuleThatHasGoneIsNamed() throws Exception {
        int port = Child.freePort();
        String served = SMALL + "http.port = " + port + "\n";
        String rule =
                "rule.amp = { when = { topic = 'channel/fan', is = 'ON' }, steps = [{ topic = 'channel/amp', state = 'ON' }] }";
        Files.writeString(file, served + rule);
        try (Child station = run()) {
            set("channel/fan", "ON");
            station.await("channel amp ON");
            Files.writeString(file, served + LAMP);
            assertThat(reload(5).text()).contains("reloaded", "rule/amp has gone while its condition held");
            station.await("reloaded (shell");
            assertThat(URI.create("http://127.0.0.1:" + port + "/api/history/events")
                            .toURL()
                            .openStream())
                    .asString(StandardCharsets.UTF_8)
                    .containsSubsequence("started", "channel fan ON", "reloaded");
        }
    }

    @Test
    void aFileThatDoesNotComeUpGivesWayToTheLastGoodOneEvenAfterAPowerCut() throws Exception {
        String typo = SMALL.replace("\"none\"", "\"tcp://127.0.0.1:" + Child.freePort() + "\"") + LAMP;
        try (Child station = run()) {
            set("inhibit", "ON");
            set("channel/fan", "ON");
            reload(typo, 1, "last good", "no broker at");
            station.await("fault: the last good configuration is running");
            assertThat(get("inhibit")).contains("'ON'");
            assertThat(get("bench/wires")).contains("'fan':true").doesNotContain("lamp");
        }
        try (Child station = run();
                var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThat(get("faults")).contains("'source':'reload'").doesNotContain("mqtt");
            reload(SMALL + "http.port = " + taken.getLocalPort(), 1, "cannot serve");

            Files.writeString(file, typo);
            try (Child command = Child.command(Map.of(), "reload", "--force", "--config", file)) {
                command.await("reloaded: station hill");
                assertThat(command.exitStatus()).isZero();
            }
            station.await("fault cleared: reload");
            assertThat(get("faults")).contains("mqtt").doesNotContain("'source':'reload'");
            reload(typo.replace("lamp", "light"), 0, "reloaded");

            station.forget();
            CompletableFuture<Answer> cutShort = CompletableFuture.supplyAsync(() -> reload(0));
            station.await("reload (shell");
            assertThat(station.terminate()).isZero();
            assertThat(cutShort.join().status()).isEqualTo(1);
        }
    }

    /** A full pipe stands for a device whose driver hangs. */
    @Test
    void aDeviceThatWillNotLetGoEndsTheProcess() throws Exception {
        Path hidraw = folder.resolve("hidraw");
        assertThat(new ProcessBuilder("mkfifo", hidraw.toString()).start().waitFor())
                .isZero();
        Files.writeString(file, SMALL + """
                device.card = { type = "sound", card = "ReloadTest", hidraw = "%s" }
                channel.lamp.line = "card:gpio3"
                """.formatted(hidraw));
        try (var pipe = new RandomAccessFile(hidraw.toFile(), "rw");
                Child station = run();
                var filler =
                        new Child(Map.of(), List.of("sh", "-c", "exec cat /dev/zero > \"$0\"", hidraw.toString()))) {
            pipe.read();
            assertThat(reload(0).text()).contains("lines-card would not stop");
            assertThat(station.exitStatus()).isEqualTo(1);
            assertThat(filler.lines()).isEmpty();
        }
    }

    @Test
    void aRealSoundCardIsOpenedAgain() throws Exception {
        Files.writeString(file, SMALL + """
                device.card = { type = "sound", card = "default" }
                radio.hf.audio = "card:right"
                modem.radio = "hf"
                """);
        try (NullSink card = NullSink.start();
                Child station = Child.agent(card.environment(), "run", "--config", file)) {
            assertThat(reload(0).text()).startsWith("reloaded");
            set("modem", "{'mode':'fec','send':'CQ'}");
            station.await("sent: CQ");
        }
    }

    /** {@code -Dreloads=30} gives the figures in the measurements. */
    @Test
    void reloadsOfAFullStationLeaveNothingBehind() throws Exception {
        List<Integer> ports = List.of(Child.freePort(), Child.freePort(), Child.freePort(), Child.freePort());
        Files.writeString(
                file,
                DemoConfig.text(folder.resolve("data"), false)
                                .replace("\n[mqtt]\n", "\n[mqtt]\nport = " + ports.get(0) + "\n")
                                .replace("port = 8073", "port = " + ports.get(1))
                                .replace("\n[rotator]\n", "\n[rotator]\nrotctld_port = " + ports.get(2) + "\n")
                        + "\n[[kiss]]\nradio = \"vhf\"\nmode = \"ffsk\"\nport = " + ports.get(3) + "\n");
        try (Child station = run()) {
            Use first = afterReloads(station, 1, ports);
            Use last = afterReloads(station, Integer.getInteger("reloads", 5) - 1, ports);
            System.out.println("after the first reload: " + first + "\nafter the last: " + last);
            assertThat(last.stations()).isEqualTo(1);
            // Pools come and go by one or two, where a leak would be one for each reload.
            assertThat(last.threads()).isLessThan(first.threads() + 4);
            assertThat(last.descriptors()).isLessThan(first.descriptors() + 4);
            assertThat(get("faults")).contains("'count':0");
            assertThat(station.terminate()).isZero();
        }
    }

    private record Use(long threads, long descriptors, long stations, long heapBytes, long residentKb) {}

    private Use afterReloads(Child station, int count, List<Integer> ports) throws Exception {
        for (int i = 0; i < count; i++) {
            assertThat(reload(20).text()).startsWith("reloaded");
            for (int port : ports) {
                new Socket(InetAddress.getLoopbackAddress(), port).close();
            }
        }
        // The old broker takes two seconds to end.
        Thread.sleep(2500);
        String jcmd = Path.of(Child.JAVA).resolveSibling("jcmd").toString();
        Path process = Path.of("/proc/" + station.pid());
        try (var heap = new Child(Map.of(), List.of(jcmd, "" + station.pid(), "GC.class_histogram"))) {
            long bytes = number(heap.await("Total "), "Total +\\d+ +(\\d+)");
            return new Use(
                    entries(process.resolve("task")),
                    entries(process.resolve("fd")),
                    number(String.join("\n", heap.lines()), "(\\d+) +\\d+ +\\S+\\.station\\.Station\n"),
                    bytes,
                    number(Files.readString(process.resolve("status")), "VmRSS:\\s+(\\d+)"));
        }
    }

    private static long number(String text, String pattern) {
        return Long.parseLong(Pattern.compile(pattern)
                .matcher(text)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1));
    }

    private static long entries(Path path) throws IOException {
        try (Stream<Path> all = Files.list(path)) {
            return all.count();
        }
    }
}
