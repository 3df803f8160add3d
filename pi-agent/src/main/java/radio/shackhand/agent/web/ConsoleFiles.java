package radio.shackhand.agent.web;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** The page's own files, sent so that a slow link carries few bytes in few round trips. */
final class ConsoleFiles {
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "svg", "image/svg+xml; charset=utf-8",
            "png", "image/png",
            "webmanifest", "application/manifest+json");

    private static final Pattern NAME = Pattern.compile("[a-z0-9-]+\\.([a-z]+)");
    private static final Pattern IMPORT = Pattern.compile("from \"\\./([a-z0-9-]+\\.js)\"");

    private volatile byte @Nullable [] page;

    /** It names every module, since the browser would otherwise find them one level of imports at a time. */
    void page(Context request) throws IOException {
        byte[] whole = page;
        if (whole == null) {
            String links = modules().stream()
                    .map(name -> "  <link rel=\"modulepreload\" href=\"console/" + name + "\">\n")
                    .collect(Collectors.joining());
            whole = text("index.html").replace("</head>", links + "</head>").getBytes(StandardCharsets.UTF_8);
            page = whole;
        }
        send(request, "html", whole);
    }

    static void file(Context request, String name) throws IOException {
        Matcher parts = NAME.matcher(name);
        if (!parts.matches() || !TYPES.containsKey(parts.group(1))) {
            throw absent();
        }
        send(request, parts.group(1), bytes(name));
    }

    private static List<String> modules() throws IOException {
        List<String> found = new ArrayList<>(List.of("main.js"));
        for (int i = 0; i < found.size(); i++) {
            IMPORT.matcher(text(found.get(i)))
                    .results()
                    .map(named -> named.group(1))
                    .filter(name -> !found.contains(name))
                    .forEachOrdered(found::add);
        }
        return found;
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

    private static String text(String name) throws IOException {
        return new String(bytes(name), StandardCharsets.UTF_8);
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
