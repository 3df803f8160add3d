package radio.shackhand.agent.alerts;

import static radio.shackhand.controllers.Payload.quote;

import java.net.MalformedURLException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.alerts.Destination.Kind;
import radio.shackhand.agent.alerts.Destination.Service;
import radio.shackhand.agent.config.Bind;
import radio.shackhand.agent.config.Section;

/** Reads one {@code [alert.NAME]}. No message quotes the URL or the token. */
final class AlertTable {
    private static final String EXAMPLE = "\"https://ntfy.example.org/shack\"";
    private static final URI NOWHERE = URI.create("http://127.0.0.1/nowhere");

    private AlertTable() {}

    static Destination read(Section table) {
        String word = table.require("type", "\"ntfy\"").word("type", "ntfy", "webhook", "ping");
        Service type = Service.valueOf(word.toUpperCase(Locale.ROOT));
        boolean simulated = table.flag("simulated");
        URI url = url(simulated ? table : table.require("url", EXAMPLE), type);
        boolean tls = url.getScheme().equalsIgnoreCase("https");
        String token = token(table);
        if (token != null && !tls && !isLoopback(url)) {
            table.error("token_file", "over http anyone on the way could read the token; start url with https://");
        }
        String authorities = table.fileText("ca_file");
        if (authorities != null && !authorities.contains("-----BEGIN CERTIFICATE-----")) {
            table.error("ca_file", "it holds no certificate; name a PEM file with BEGIN CERTIFICATE");
        } else if (authorities != null && !tls) {
            table.error("ca_file", "ca_file is for TLS; start url with https://, or remove it");
        }
        String misplaced = type == Service.PING ? "kinds" : "every_seconds";
        if (table.has(misplaced)) {
            table.error(misplaced, misplaced + " does not belong with type = \"" + word + "\"; remove it");
        }
        return new Destination(
                table.name(),
                type,
                url,
                token,
                authorities,
                type == Service.PING ? Set.of() : kinds(table),
                table.whole("every_seconds", 1, 86_400, 60),
                simulated);
    }

    private static URI url(Section table, Service type) {
        String text = table.text("url", NOWHERE.toString()).strip();
        try {
            var url = new URI(new URI(type == Service.NTFY ? text.replaceFirst("/+$", "") : text).toASCIIString());
            // URI.getHost() is null for a name with an underscore, as containers often have.
            String authority = String.valueOf(url.getRawAuthority());
            if (authority.contains("@")) {
                table.error("url", "a name and password in url are not sent; remove them, and use token_file");
            } else if (!text.matches("(?i)https?://[^/].{0,2000}")
                    || !authority.matches("([\\w.-]+|\\[[\\da-fA-F:.]+])(:\\d{1,5})?")
                    || url.toURL().getPort() > 65_535) {
                table.error("url", "url is no web address; write it like " + EXAMPLE);
            } else if (type == Service.NTFY && !url.getRawPath().matches(".*/[\\w-]{1,64}")) {
                table.error("url", "url must end in a topic of up to 64 letters, digits, - and _, like " + EXAMPLE);
            } else {
                return url;
            }
        } catch (URISyntaxException | MalformedURLException e) {
            table.error("url", "url is no web address, or has a space in it; write it like " + EXAMPLE);
        }
        return NOWHERE;
    }

    private static boolean isLoopback(URI url) {
        String host = url.getRawAuthority().replaceAll(":\\d+$|[\\[\\]]", "");
        return host.equalsIgnoreCase("localhost") || Bind.isLoopback(host);
    }

    private static @Nullable String token(Section table) {
        String text = table.fileText("token_file");
        if (text == null) {
            return null;
        }
        // An editor or a web page may have put a no-break space at either end.
        String token = text.replaceAll("[\\h\\v]+", " ").strip().replaceFirst("(?i)^Bearer ", "");
        if (!token.matches("[\\x21-\\x7e&&[^\"']]{1,4096}")) {
            table.error("token_file", "the token's file must hold the token alone, with no space or quotes in it");
            return null;
        }
        return token;
    }

    private static Set<Kind> kinds(Section table) {
        if (!table.has("kinds")) {
            return Set.of(Kind.values());
        }
        Set<Kind> kinds = EnumSet.noneOf(Kind.class);
        for (String word : table.oneOrMore("kinds")) {
            try {
                kinds.add(Kind.valueOf(word.toUpperCase(Locale.ROOT)));
            } catch (IllegalArgumentException e) {
                table.error("kinds", quote(word) + " is no kind of alert; use fault, start, mail or message");
            }
        }
        return Set.copyOf(kinds);
    }
}
