package radio.shackhand.agent.web;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;

/** The page's own files, packed for a slow link. The build joins the scripts into {@code whole.js}. */
final class ConsoleFiles {
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "svg", "image/svg+xml; charset=utf-8",
            "png", "image/png",
            "webmanifest", "application/manifest+json");

    private static final Pattern NAME = Pattern.compile("[a-z0-9-]+\\.([a-z]+)");

    private ConsoleFiles() {}

    static void file(Context request, String name) throws IOException {
        Matcher parts = NAME.matcher(name);
        if (!parts.matches() || !TYPES.containsKey(parts.group(1))) {
            throw absent();
        }
        send(request, parts.group(1), bytes(name));
    }

    private static void send(Context request, String ending, byte[] bytes) throws IOException {
        request.contentType(Objects.requireNonNull(TYPES.get(ending)));
        if (!Objects.toString(request.header("Accept-Encoding"), "").contains("gzip")) {
            request.result(bytes);
            return;
        }
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        request.header("Content-Encoding", "gzip").result(packed.toByteArray());
    }

    private static byte[] bytes(String name) throws IOException {
        try (InputStream in = ConsoleFiles.class.getResourceAsStream("console/" + name)) {
            if (in == null) {
                throw absent();
            }
            return in.readAllBytes();
        }
    }

    private static HttpError absent() {
        return new HttpError(HttpStatus.NOT_FOUND, "the console has no such file; reload the page");
    }
}
