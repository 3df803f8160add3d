package radio.shackhand.agent.packet;

import static radio.shackhand.controllers.Payload.quote;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.Bind;
import radio.shackhand.agent.config.Listeners;
import radio.shackhand.agent.config.MqttReader;
import radio.shackhand.agent.config.Nearest;
import radio.shackhand.agent.config.PacketConfig;
import radio.shackhand.agent.config.Section;
import radio.shackhand.agent.mail.MailFeature;
import radio.shackhand.mailbox.Assistants;
import radio.shackhand.mailbox.Forwarding;
import radio.shackhand.mailbox.PacketPort;

/** Reads the {@code [packet.NAME]} tables, and the packet keys of each partner that names one. */
final class PacketReader {
    private static final int MOST_LINKS = 8;
    private static final int MOST_ASSISTANTS = 8;
    private static final int MOST_USERS = 64;
    private static final int MOST_DIGIPEATERS = 7;
    private static final String AX25 = "[A-Z0-9]{1,6}(-([1-9]|1[0-5]))?";
    private static final String ONE_LINE = "[ -~]{1,80}";

    /** Its list of partners grows as their tables are read. */
    private record LinkTable(Section section, PacketConfig config) {}

    /** A TNC that the bench stands in for. */
    record Simulated(PacketConfig.Tnc2 tnc) {}

    final List<Simulated> simulated = new ArrayList<>();

    private final String callsign;
    private final Map<String, LinkTable> links = new LinkedHashMap<>();

    PacketReader(Section root, String callsign, Listeners listeners) {
        this.callsign = callsign;

        for (Section section : root.named("packet", MOST_LINKS)) {
            if (!root.has("mailbox")) {
                section.missing("a [mailbox] to serve");
            }
            var config = new PacketConfig(
                    section.name(), transport(section), area(section), new ArrayList<>(), assistants(section));
            if (config.transport() instanceof PacketConfig.TelnetServer server) {
                listeners.add(section, "port", "packet/" + section.name(), server.bind(), server.port());
            }
            links.put(section.name(), new LinkTable(section, config));
        }
    }

    /** Reads a {@code [partner.CALLSIGN]} table that has a {@code link}. */
    void partner(Section partner) {
        String name = partner.text("link", "");
        LinkTable link = links.get(name);
        if (link == null) {
            partner.error(
                    "link",
                    "there is no packet link " + quote(name) + "; "
                            + Nearest.hint(name, links.keySet(), "add a [packet.NAME] table"));
            partner.giveUp();
            return;
        }
        String connect = partner.name();
        List<String> via = List.of();
        if (link.config().transport() instanceof PacketConfig.TelnetServer server) {
            checkCallsIn(partner, server, name);
        } else if (!(link.config().transport() instanceof PacketConfig.Telnet)) {
            connect = call(partner, "connect", partner.text("connect", connect));
            via = partner.oneOrMore("via").stream()
                    .map(each -> call(partner, "via", each))
                    .toList();
        }
        if (via.size() > MOST_DIGIPEATERS) {
            partner.error("via", "there are more than " + MOST_DIGIPEATERS + " digipeaters; remove some");
        }
        link.config()
                .partners()
                .add(new PacketConfig.Partner(
                        partner.name(),
                        connect,
                        via,
                        line(partner, "command", ""),
                        60_000L * partner.whole("poll_minutes", 10, 10_080, 0),
                        charset(partner),
                        protocol(partner)));
    }

    private static @Nullable Forwarding protocol(Section partner) {
        String word = partner.word("protocol", "b2f", "b1", "b0", "fbb", "rli");
        return partner.has("protocol") ? Forwarding.valueOf(word.toUpperCase(Locale.ROOT)) : null;
    }

    private static void checkCallsIn(Section partner, PacketConfig.TelnetServer server, String link) {
        if (!server.passwords().containsKey(partner.name())) {
            partner.missing("a password to call in with; add [packet." + link + ".user." + partner.name() + "]");
        }
        for (String key : List.of("command", "poll_minutes")) {
            if (partner.has(key)) {
                partner.error(key, "a telnet server makes no calls; remove " + key + ", or use a telnet link");
            }
        }
    }

    private static @Nullable Charset charset(Section partner) {
        String name = partner.text("charset", "");
        try {
            return name.isEmpty() ? null : PacketPort.checkedCharset(name);
        } catch (IllegalArgumentException e) {
            partner.error("charset", String.valueOf(e.getMessage()));
            return null;
        }
    }

    /** Call it once the partners have been read. */
    List<PacketConfig> links() {
        List<PacketConfig> all = new ArrayList<>();
        for (LinkTable link : links.values()) {
            PacketConfig config = link.config();
            if (config.transport() instanceof PacketConfig.Telnet
                    && config.partners().size() != 1) {
                link.section().missing("exactly one [partner.CALLSIGN] with link = \"" + config.name() + "\": its BBS");
            }
            all.add(new PacketConfig(
                    config.name(),
                    config.transport(),
                    config.area(),
                    List.copyOf(config.partners()),
                    config.assistants()));
        }
        return List.copyOf(all);
    }

    private PacketConfig.Transport transport(Section section) {
        String type = section.require("type", "\"agw\"").word("type", "agw", "tnc2", "telnet", "telnet-server");
        if (type.equals("telnet-server")) {
            return server(section);
        }
        if (type.equals("telnet")) {
            return new PacketConfig.Telnet(
                    host(section.require("host", "\"127.0.0.1\"")),
                    section.whole("port", 1, 65_535, 6300),
                    line(section, "username", callsign),
                    MailFeature.secret(section, "password_file", "\"bbs.password\"", 1));
        }
        String call = call(section, "call", section.text("call", callsign));
        boolean answer = section.flag("answer", true);
        if (type.equals("agw")) {
            return new PacketConfig.Agw(
                    host(section),
                    section.whole("port", 1, 65_535, 8000),
                    section.whole("channel", 0, 15, 0),
                    call,
                    answer);
        }
        boolean onBench = section.flag("simulated", false);
        Path device = (onBench ? section : section.require("device", "\"/dev/ttyUSB0\"")).path("device");
        var tnc = new PacketConfig.Tnc2(
                onBench ? "the bench, as " + section.name() : String.valueOf(device),
                section.whole("baud", 1200, 115_200, 9600),
                section.flag("dcd", true),
                call,
                answer);
        if (onBench) {
            simulated.add(new Simulated(tnc));
        }
        return tnc;
    }

    private static PacketConfig.TelnetServer server(Section section) {
        Map<String, String> passwords = new HashMap<>();
        for (Section user : MailFeature.users(section, "user", MOST_USERS)) {
            passwords.put(user.name(), MailFeature.secret(user, "password_file", "\"k2pat.password\"", 1));
        }
        if (passwords.isEmpty()) {
            section.missing("a user; add [packet." + section.name() + ".user.CALLSIGN] with a password_file");
        }
        String bind = Bind.read(section);
        if (!Bind.isLoopback(bind)) {
            section.warning(
                    "bind",
                    "telnet carries passwords and mail in clear; keep " + bind + " to a network that you trust");
        }
        return new PacketConfig.TelnetServer(bind, section.whole("port", 1, 65_535, 8772), Map.copyOf(passwords));
    }

    private List<PacketConfig.Assistant> assistants(Section section) {
        List<PacketConfig.Assistant> assistants = new ArrayList<>();
        for (Section each : section.named("assistant", MOST_ASSISTANTS)) {
            if (!each.name().matches("[A-Z0-9]{3,6}")) {
                each.error("", "write an assistant's callsign in capitals, with no SSID");
            }
            assistants.add(new PacketConfig.Assistant(
                    each.name(),
                    MailFeature.secret(each, "secret_file", "\"k1abc.secret\"", Assistants.SHORTEST_SECRET)));
        }
        return List.copyOf(assistants);
    }

    private static String area(Section section) {
        try {
            return PacketPort.checkedArea(section.text("area", ""));
        } catch (IllegalArgumentException e) {
            section.error("area", String.valueOf(e.getMessage()));
            return "";
        }
    }

    private static String host(Section section) {
        String host = section.text("host", MqttReader.LOOPBACK);
        if (!host.matches("[A-Za-z0-9._-]{1,253}|[0-9a-fA-F]*:[0-9a-fA-F]*:[0-9a-fA-F:]*")) {
            section.error("host", quote(host) + " is no host; write a name or an IP address, and set port apart");
        }
        return host;
    }

    private static String call(Section section, String key, String text) {
        String call = text.toUpperCase(Locale.ROOT).replaceFirst("-0$", "");
        if (!call.matches(AX25)) {
            section.error(
                    key,
                    "packet cannot carry " + quote(text) + "; set " + key
                            + " to at most 6 letters and figures, with an SSID up to -15 if wanted");
        }
        return call;
    }

    private static String line(Section section, String key, String fallback) {
        String text = section.text(key, fallback);
        if (section.has(key) && !text.matches(ONE_LINE)) {
            section.error(key, key + " must be one line of up to 80 plain ASCII characters");
        }
        return text;
    }
}
