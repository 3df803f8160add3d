package radio.shackhand.agent.alerts;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.json.Json;

/** What is sent to a server. With no body it is a GET. */
record Request(URI url, Map<String, String> headers, String body) {
    private record Hook(
            int version,
            String id,
            String station,
            String type,
            String time,
            @Nullable String source,
            String title,
            String message,
            int count) {}

    static Request get(URI url) {
        return new Request(url, Map.of(), "");
    }

    static Request of(Destination to, String station, Alert alert) {
        String title = station + ": " + alert.title();
        return switch (to.type()) {
            case PING -> get(to.url());
            case NTFY ->
                new Request(
                        to.url(),
                        Map.of(
                                "Content-Type", "text/plain; charset=utf-8",
                                "Title", header(title),
                                "Priority", Set.of(Alert.FAULT, Alert.FAULTS).contains(alert.type()) ? "4" : "3",
                                "Tags", alert.type(),
                                "X-Sequence-ID", alert.id()),
                        alert.message() + "\n" + alert.when());
            case WEBHOOK -> {
                var hook = new Hook(
                        1,
                        alert.id(),
                        station,
                        alert.type(),
                        alert.time().toString(),
                        alert.source().isEmpty() ? null : alert.source(),
                        title,
                        alert.message(),
                        alert.count());
                yield new Request(to.url(), Map.of("Content-Type", "application/json"), Json.text(hook));
            }
        };
    }

    /** ntfy decodes RFC 2047 in any title, so text that merely looks like it is wrapped too. */
    private static String header(String text) {
        return text.matches("[ -~]*") && !text.contains("=?")
                ? text
                : "=?UTF-8?B?" + Base64.getEncoder().encodeToString(text.getBytes(StandardCharsets.UTF_8)) + "?=";
    }

    @Override
    public String toString() {
        return "a request to " + url.getRawAuthority();
    }
}
