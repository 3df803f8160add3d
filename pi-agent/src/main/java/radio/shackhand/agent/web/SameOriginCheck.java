package radio.shackhand.agent.web;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.net.InetAddress;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import radio.shackhand.agent.config.HttpConfig;
import radio.shackhand.agent.config.HttpReader;

/** Turns away what another site's page makes a browser ask, and tells the browser to run only our own scripts. */
record SameOriginCheck(HttpConfig config) {
    private static final Pattern HOST = Pattern.compile("(\\[[0-9a-f:.]+]|[a-z0-9._-]+)(:\\d{1,5})?");
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
            + " manifest-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
            + " require-trusted-types-for 'script'";

    private static final List<String> PROXY_MARKS =
            List.of("Forwarded", "Via", "X-Forwarded-For", "X-Forwarded-Host", "X-Forwarded-Proto", "X-Real-IP");

    void check(Context request) {
        request.header("Content-Security-Policy", POLICY)
                .header("X-Content-Type-Options", "nosniff")
                .header("Cross-Origin-Resource-Policy", "same-origin")
                .header("Referrer-Policy", "same-origin")
                .header("Cache-Control", "no-store");
        String host = Objects.toString(request.header("Host"), "").toLowerCase(Locale.ROOT);
        // A web page can point a name of its own at this address, and its requests then carry that name.
        if (!ours(host, request)) {
            throw forbidden("the station does not answer to that name; use its address, or add to hosts in [http]");
        }
        String origin = request.header("Origin");
        if (origin != null && !origin.equalsIgnoreCase((secure(request) ? "https://" : "http://") + host)) {
            throw forbidden("that request came from another site; a proxy must be named in [http], and must pass on"
                    + " Host and X-Forwarded-Proto");
        }
        if (config.users().isEmpty() && PROXY_MARKS.stream().anyMatch(mark -> request.header(mark) != null)) {
            throw forbidden("behind a proxy anyone could key the station; set proxy and add a user in [http]");
        }
    }

    private boolean ours(String host, Context request) {
        Matcher parts = HOST.matcher(host);
        if (!parts.matches()) {
            return false;
        }
        String name = parts.group(1);
        Optional<InetAddress> reached = HttpReader.address(request.req().getLocalAddr());
        return name.equals("localhost")
                || config.hosts().contains(name)
                || HttpReader.address(name)
                        .filter(asked -> asked.isLoopbackAddress() || reached.equals(Optional.of(asked)))
                        .isPresent();
    }

    /** Whether the browser's side of the connection has TLS. */
    boolean secure(Context request) {
        return config.tls() != null
                || (proxied(request) && "https".equalsIgnoreCase(request.header("X-Forwarded-Proto")));
    }

    InetAddress client(Context request) {
        if (!proxied(request)) {
            return peer(request);
        }
        // Only the last entry is the proxy's own word; the client may have written the rest.
        String chain = String.join(",", Collections.list(request.req().getHeaders("X-Forwarded-For")));
        return HttpReader.address(chain.substring(chain.lastIndexOf(',') + 1).strip())
                .orElse(peer(request));
    }

    private boolean proxied(Context request) {
        return peer(request).getHostAddress().equals(config.proxy());
    }

    private static InetAddress peer(Context request) {
        return HttpReader.address(request.req().getRemoteAddr()).orElseThrow();
    }

    private static HttpError forbidden(String message) {
        return new HttpError(HttpStatus.FORBIDDEN, message);
    }
}
