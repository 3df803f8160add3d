package radio.shackhand.testkit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Headless Chromium, worked through W3C WebDriver with real clicks and keys. Elements are named by CSS selector. */
public final class Browser implements AutoCloseable {
    public static final String ENTER = "\uE007";
    public static final String TAB = "\uE004";
    public static final String RIGHT = "\uE014";
    public static final String ESCAPE = "\uE00C";
    public static final String F1 = "\uE031";
    public static final String F3 = "\uE033";

    /** A name for loopback that the browser takes for another computer, and so trusts less on plain http. */
    public static final String ELSEWHERE = "shack.test";

    private static final String ELEMENT = "element-6066-11e4-a52e-4f735466cecf";
    private static final ObjectMapper JSON = new ObjectMapper();

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Process driver;
    private String base;

    /** {@code environment} is added to its own, as to give it a {@link NullSink}. */
    public Browser(Path profile, Map<String, String> environment) throws IOException, InterruptedException {
        List<String> flags = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--no-first-run",
                "--no-proxy-server",
                "--host-resolver-rules=MAP " + ELSEWHERE + " 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--window-size=1200,800",
                "--user-data-dir=" + profile));
        if (System.getProperty("user.name").equals("root")) {
            flags.add("--no-sandbox");
        }
        var options = Map.of("binary", Peers.require("chromium"), "args", flags);
        var builder = new ProcessBuilder(Peers.require("chromedriver"), "--port=0");
        builder.environment().putAll(environment);
        driver = builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
        try {
            String ready = driver.inputReader()
                    .lines()
                    .filter(line -> line.contains("started successfully"))
                    .findFirst()
                    .orElseThrow();
            base = "http://127.0.0.1:" + ready.replaceAll("\\D", "") + "/session";
            var wanted = Map.of("goog:chromeOptions", options, "goog:loggingPrefs", Map.of("browser", "SEVERE"));
            JsonNode session = post("", Map.of("capabilities", Map.of("alwaysMatch", wanted)));
            base += "/" + session.get("sessionId").asText();
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    public void open(String url) throws IOException, InterruptedException {
        post("/url", Map.of("url", url));
    }

    public void reload() throws IOException, InterruptedException {
        post("/refresh", Map.of());
    }

    /** Saves what is in the window as a PNG file. */
    public void screenshot(Path file) throws IOException, InterruptedException {
        JsonNode shot = post("/goog/cdp/execute", Map.of("cmd", "Page.captureScreenshot", "params", Map.of()));
        Files.write(file, shot.get("data").binaryValue());
    }

    public void click(String selector) throws IOException, InterruptedException {
        clickAt(selector, 0.5);
    }

    /** {@code across} runs from 0 at its left edge to 1 at its right. */
    public void clickAt(String selector, double across) throws IOException, InterruptedException {
        Await.until(selector + " can be clicked", () -> is(selector, "it.offsetWidth > 0 && !it.disabled"));
        int width = ask(selector, "(it.scrollIntoView({block: 'center'}), it.offsetWidth)")
                .asInt();
        var steps = List.of(
                Map.of(
                        "type",
                        "pointerMove",
                        "origin",
                        find(selector),
                        "x",
                        (int) (width * (across - 0.5)),
                        "y",
                        0,
                        "duration",
                        0),
                Map.of("type", "pointerDown", "button", 0),
                Map.of("type", "pointerUp", "button", 0));
        post("/actions", Map.of("actions", List.of(Map.of("type", "pointer", "id", "mouse", "actions", steps))));
    }

    public void type(String selector, String keys) throws IOException, InterruptedException {
        Await.until(selector + " is shown", () -> is(selector, "it.offsetWidth > 0"));
        post("/element/" + find(selector).get(ELEMENT).asText() + "/value", Map.of("text", keys));
    }

    public void awaitText(String selector, String part) throws InterruptedException {
        Await.until(selector + " says " + part, () -> text(selector).contains(part));
    }

    public void await(String selector) throws InterruptedException {
        Await.until(selector + " is there", () -> has(selector));
    }

    public boolean has(String selector) throws IOException, InterruptedException {
        return is(selector, "it !== null");
    }

    public String text(String selector) throws IOException, InterruptedException {
        return ask(selector, "it.textContent").asText();
    }

    public boolean is(String selector, String expression) throws IOException, InterruptedException {
        return ask(selector, expression).asBoolean();
    }

    /** The value of an expression in which {@code it} is the element. */
    public JsonNode ask(String selector, String expression) throws IOException, InterruptedException {
        String script = "const it = document.querySelector(arguments[0]); return " + expression;
        return post("/execute/sync", Map.of("script", script, "args", List.of(selector)));
    }

    public void client(int width, int height) throws IOException, InterruptedException {
        var metrics = Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false);
        post("/goog/cdp/execute", Map.of("cmd", "Emulation.setDeviceMetricsOverride", "params", metrics));
    }

    /** Script errors and breaches of the security policy since the last call. */
    public List<String> errors() throws IOException, InterruptedException {
        List<String> errors = new ArrayList<>();
        for (JsonNode entry : post("/se/log", Map.of("type", "browser"))) {
            if (!entry.path("source").asText().equals("network")) {
                errors.add(entry.get("message").asText());
            }
        }
        return errors;
    }

    private JsonNode find(String selector) throws IOException, InterruptedException {
        return post("/element", Map.of("using", "css selector", "value", selector));
    }

    private JsonNode post(String path, Object body) throws IOException, InterruptedException {
        var request = HttpRequest.newBuilder(URI.create(base + path))
                .POST(HttpRequest.BodyPublishers.ofByteArray(JSON.writeValueAsBytes(body)));
        var response = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
        JsonNode value = JSON.readTree(response.body()).get("value");
        if (response.statusCode() != 200) {
            throw new IOException(body + ": " + value.path("message").asText());
        }
        return value;
    }

    @Override
    public void close() {
        if (driver.isAlive() && base != null) {
            // Asked first, so that it clears its own temporary files.
            var quit = HttpRequest.newBuilder(URI.create(base)).DELETE().timeout(Duration.ofSeconds(10));
            http.sendAsync(quit.build(), HttpResponse.BodyHandlers.discarding())
                    .exceptionally(e -> null)
                    .join();
        }
        List<ProcessHandle> own = driver.descendants().toList();
        driver.destroyForcibly().onExit().join();
        own.forEach(ProcessHandle::destroyForcibly);
    }
}
