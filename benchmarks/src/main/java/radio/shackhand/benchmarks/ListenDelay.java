package radio.shackhand.benchmarks;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.Agent;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.json.Json;
import radio.shackhand.agent.log.Logs;
import radio.shackhand.controllers.Origin;
import radio.shackhand.testkit.Await;
import radio.shackhand.testkit.Browser;
import radio.shackhand.testkit.Microphone;
import radio.shackhand.testkit.NullSink;

/** From a key's tones at a simulated receiver to the sound that Chromium plays, and what the stream costs. */
final class ListenDelay {
    private static final int KEYS = 20;
    private static final int SECONDS = 10;

    /** WebSocket, TLS 1.3, TCP with timestamps, IPv6 and Ethernet. */
    private static final int HEADER_BYTES = 4 + 22 + 32 + 40 + 18;

    private static final String STALL = "(() => { for (const end = Date.now() + 800; Date.now() < end;); })()";

    private ListenDelay() {}

    static void run() throws IOException, ConfigException, InterruptedException {
        Logs.start("error", null);
        int port = Programs.freePort();
        var mqtt = new StationConfig.Mqtt(new StationConfig.Embedded("127.0.0.1", Programs.freePort()), null);
        // An answer to a key would deafen the receiver for the next.
        String text = ConfigReader.starter().replace("answer = true    # tones", "answer = false # tones");
        var agent = new Agent(ConfigReader.parse(text, Path.of("demo")).reachedAs("demo", mqtt, port), line -> {});
        agent.start();
        try (var sink = NullSink.start();
                var room = new Microphone(sink.environment(), "default");
                var page = new Browser(
                        Files.createTempDirectory(Path.of("benchmarks/target"), "profile")
                                .toAbsolutePath(),
                        sink.environment())) {
            bitRate(port);
            page.open("http://127.0.0.1:" + port + "/#/radio");
            page.awaitText("#air", "Off air");
            for (boolean stalled : new boolean[] {false, true}) {
                double[] ms = new double[KEYS];
                var random = new SplittableRandom(1);
                for (int i = 0; i < KEYS; i++) {
                    listen(page);
                    page.ask("body", stalled ? STALL : "0");
                    room.shareOf(random.nextInt(500, 1000));
                    ms[i] = delayMs(agent, room);
                }
                Arrays.sort(ms);
                System.out.printf(
                        "%s: median %.0f ms, longest %.0f ms%n",
                        stalled ? "after a burst of 0.8 s" : "steady", ms[KEYS / 2], ms[KEYS - 1]);
            }
        } finally {
            agent.stop();
        }
    }

    /** A busy computer can have the page dropped, which is printed. */
    private static void listen(Browser page) throws InterruptedException {
        Await.until("the page listens", () -> {
            if (page.has("#listen-vhf[aria-pressed=false]")) {
                System.out.println("starting; it was " + page.text(".lamp:has(+ #listen-vhf)"));
                page.click("#listen-vhf");
            }
            return page.text("#listen").contains("listening");
        });
    }

    private static double delayMs(Agent agent, Microphone room) throws IOException {
        byte[] key = "{\"keys\":\"5\",\"hold_ms\":200}".getBytes(StandardCharsets.UTF_8);
        room.catchUp();
        long start = System.nanoTime();
        agent.station().inbox().submit(new Origin("benchmark", "hear"), "bench/handheld", () -> Json.readCommand(key));
        while (room.shareOf(10, 770, 1336) < 0.5) {
            if (System.nanoTime() - start > 2e9) {
                System.out.println("a key was not heard in 2 s");
                return Double.POSITIVE_INFINITY;
            }
        }
        return (System.nanoTime() - start) / 1e6;
    }

    private static void bitRate(int port) throws InterruptedException {
        var bytes = new AtomicLong();
        var frames = new AtomicLong();
        WebSocket socket = HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .buildAsync(URI.create("ws://127.0.0.1:" + port + "/api/listen/vhf"), new WebSocket.Listener() {
                    private int unreported;

                    @Override
                    public @Nullable CompletionStage<?> onBinary(WebSocket from, ByteBuffer data, boolean last) {
                        bytes.addAndGet(data.remaining());
                        frames.addAndGet(last ? 1 : 0);
                        unreported += data.remaining();
                        if (unreported >= 1600) {
                            from.sendText("" + unreported, true).join();
                            unreported = 0;
                        }
                        from.request(1);
                        return null;
                    }
                })
                .join();
        Thread.sleep(SECONDS * 1000);
        socket.abort();
        System.out.printf(
                "%.1f kbit/s of sound in %.1f frames a second; %.1f kbit/s with %d bytes of headers on each%n",
                bytes.get() * 0.008 / SECONDS,
                frames.get() / (double) SECONDS,
                (bytes.get() + HEADER_BYTES * frames.get()) * 0.008 / SECONDS,
                HEADER_BYTES);
    }
}
