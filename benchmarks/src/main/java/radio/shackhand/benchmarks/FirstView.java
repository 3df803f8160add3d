package radio.shackhand.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import radio.shackhand.testkit.Await;
import radio.shackhand.testkit.Browser;

/** How long Chromium takes, with nothing cached and a slow link, to show the demo's live state. */
final class FirstView {
    private static final int LOADS = 7;
    private static final int BYTES_A_SECOND = 1_000_000 / 8;

    private static final String NOTE_LIVE = """
            new MutationObserver(() => {
              if (!window.liveMs && document.body?.classList.contains("live")) {
                window.liveMs = -1;
                requestAnimationFrame(() => setTimeout(() => window.liveMs = performance.now()));
              }
            }).observe(document, { subtree: true, attributeFilter: ["class"] });""";

    private static final String WEIGHT = "performance.getEntries().filter((each) => each.responseEnd < liveMs)"
            + ".reduce((sum, each) => sum + each.transferSize, 0)";

    private FirstView() {}

    static void run() throws IOException, InterruptedException {
        int port = Programs.freePort();
        int broker = Programs.freePort();
        Path profile = Files.createTempDirectory(Path.of("benchmarks/target"), "profile");
        String[] demo = {"demo", "--http-port", "" + port, "--rotctld-port", "0", "--mqtt-port", "" + broker};
        try (var station = new StationProcess(broker, Map.of(), demo);
                var page = new Browser(profile.toAbsolutePath(), Map.of())) {
            page.devTools("Page.addScriptToEvaluateOnNewDocument", Map.of("source", NOTE_LIVE));
            // The station's own first request loads its classes, and is not what an operator meets.
            Await.until("the station " + station.pid() + " answers", () -> load(page, port) > 0);
            page.client(390, 844);
            page.devTools("Network.enable", Map.of());
            page.devTools("Network.setCacheDisabled", Map.of("cacheDisabled", true));
            for (int roundTripMs : new int[] {20, 50, 100, 150}) {
                page.devTools(
                        "Network.emulateNetworkConditions",
                        Map.of(
                                "offline", false,
                                "latency", roundTripMs,
                                "downloadThroughput", BYTES_A_SECOND,
                                "uploadThroughput", BYTES_A_SECOND));
                double[] ms = new double[LOADS];
                for (int i = 0; i < LOADS; i++) {
                    ms[i] = load(page, port);
                }
                Arrays.sort(ms);
                System.out.printf(
                        "1 Mbit/s, round trip %d ms: median %.0f ms, longest %.0f ms, %d kB%n",
                        roundTripMs,
                        ms[LOADS / 2],
                        ms[LOADS - 1],
                        page.ask("body", WEIGHT).asInt() / 1000);
            }
        }
    }

    private static double load(Browser page, int port) throws IOException, InterruptedException {
        page.open("about:blank");
        page.open("http://127.0.0.1:" + port + "/");
        Await.until("the page is live", () -> page.is("body", "window.liveMs > 0"));
        return page.ask("body", "liveMs").asDouble();
    }
}
