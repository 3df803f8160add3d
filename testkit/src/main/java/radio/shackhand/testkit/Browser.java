package radio.shackhand.testkit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;

/** A headless browser, worked through W3C WebDriver with real clicks and keys. Elements are named by CSS selector. */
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
    private final Queue<String> firefoxErrors = new ConcurrentLinkedQueue<>();
    private final boolean firefox;
    private String base;

    /** Chromium. {@code environment} is added to its own, as to give it a {@link NullSink}. */
    public Browser(Path profile, Map<String, String> environment) throws IOException, InterruptedException {
        this(Engine.chromium(profile), environment);
    }

    public static Browser firefox(Path profile) throws IOException, InterruptedException {
        return new Browser(Engine.firefox(profile), Map.of("HOME", profile.toString()));
    }

    private Browser(Engine engine, Map<String, String> environment) throws IOException, InterruptedException {
        var builder = new ProcessBuilder(engine.driver());
        builder.environment().putAll(environment);
        driver = builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
        try {
            String ready = driver.inputReader()
                    .lines()
                    .filter(line -> line.contains(engine.ready()))
                    .findFirst()
                    .orElseThrow();
            base = "http://127.0.0.1:" + ready.replaceAll(".*\\D(\\d+)\\D*", "$1") + "/session";
            JsonNode session = post("", Map.of("capabilities", Map.of("alwaysMatch", engine.capabilities())));
            base += "/" + session.get("sessionId").asText();
            JsonNode socket = session.get("capabilities").path("webSocketUrl");
            firefox = socket.isTextual();
            if (firefox) {
                followLog(URI.create(socket.asText()));
            }
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Firefox tells of script errors only through WebDriver BiDi. */
    private void followLog(URI socket) {
        var listener = new WebSocket.Listener() {
            @Override
            public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
                if (text.toString().contains("\"level\":\"error\"")) {
                    firefoxErrors.add(text.toString());
                }
                from.request(1);
                return CompletableFuture.completedStage(text);
            }
        };
        String subscribe = """
                {"id":1,"method":"session.subscribe","params":{"events":["log.entryAdded"]}}""";
        http.newWebSocketBuilder()
                .buildAsync(socket, listener)
                .thenCompose(open -> open.sendText(subscribe, true))
                .join();
    }

    public void open(String url) throws IOException, InterruptedException {
        post("/url", Map.of("url", url));
    }

    public void reload() throws IOException, InterruptedException {
        post("/refresh", Map.of());
    }

    /** Saves what is in the window as a PNG file. */
    public void screenshot(Path file) throws IOException, InterruptedException {
        Files.write(
                file,
                call(HttpRequest.newBuilder(URI.create(base + "/screenshot")), file)
                        .binaryValue());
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
        // Or a quick click in the same place would count as the second of a double click.
        call(HttpRequest.newBuilder(URI.create(base + "/actions")).DELETE(), "releasing the mouse");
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

    /** Chromium alone can be made as narrow as a phone. */
    public void client(int width, int height) throws IOException, InterruptedException {
        devTools(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    /** Chromium alone. */
    public void preferDark(boolean dark) throws IOException, InterruptedException {
        var scheme = Map.of("name", "prefers-color-scheme", "value", dark ? "dark" : "light");
        devTools("Emulation.setEmulatedMedia", Map.of("features", List.of(scheme)));
    }

    /** A command of the Chrome DevTools Protocol. */
    public JsonNode devTools(String command, Map<String, ?> params) throws IOException, InterruptedException {
        return post("/goog/cdp/execute", Map.of("cmd", command, "params", params));
    }

    /** Script errors and breaches of the security policy since the last call. */
    public List<String> errors() throws IOException, InterruptedException {
        List<String> errors = new ArrayList<>();
        if (firefox) {
            for (String error; (error = firefoxErrors.poll()) != null; ) {
                errors.add(error);
            }
            return errors;
        }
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
        return call(request, body);
    }

    private JsonNode call(HttpRequest.Builder request, Object what) throws IOException, InterruptedException {
        var response = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
        JsonNode value = JSON.readTree(response.body()).get("value");
        if (response.statusCode() != 200) {
            throw new IOException(what + ": " + value.path("message").asText());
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
