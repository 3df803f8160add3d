package radio.shackhand.agent.mail;

import static radio.shackhand.controllers.Payload.quote;

import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.Section;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.config.StationConfig.Radio;
import radio.shackhand.agent.config.StationConfig.Scan;
import radio.shackhand.agent.config.StationConfig.Site;
import radio.shackhand.controllers.forwarder.Forwarder;
import radio.shackhand.controllers.forwarder.Partner;
import radio.shackhand.controllers.radio.Dial;
import radio.shackhand.controllers.radio.Emission;
import radio.shackhand.controllers.scanner.Spot;
import radio.shackhand.mailbox.Assistants;
import radio.shackhand.mailbox.Routes;
import radio.shackhand.mailbox.Secrets;
import radio.shackhand.modem.arq.Selcal;

/** Reads the {@code [mailbox]} and {@code [partner.CALLSIGN]} tables. */
final class MailReader {
    private static final int MOST_WINDOWS = 24;
    private static final int MOST_USERS = 256;

    private final @Nullable Radio radio;
    private final @Nullable Scan scan;
    private final List<Partner> called = new ArrayList<>();

    /** {@code radio} is the modem's. */
    MailReader(@Nullable Radio radio, @Nullable Scan scan) {
        this.radio = radio;
        this.scan = scan;
    }

    StationConfig.@Nullable Mailbox read(Section root, Site site) {

        Section section = root.section("mailbox");
        List<Section> partners = MailFeature.partners(root);
        if (section == null) {
            partners.forEach(partner -> {
                partner.missing("a [mailbox] to forward from");
                partner.giveUp();
            });
            return null;
        }
        int quota = section.whole("quota", 1, 1_000_000, 10_000);
        boolean automatic = section.flag("call_out", true);
        Routes routes = Routes.of("N0CALL");
        try {
            routes = Routes.of(site.callsign());
        } catch (IllegalArgumentException e) {
            section.missing("a station callsign that mail can be addressed to: " + e.getMessage());
        }
        routes = via(routes, routes.callsign(), section, "here");
        for (Section partner : partners) {
            if (partner.name().equalsIgnoreCase(routes.callsign())) {
                partner.error("", "that is this station; list its own addresses as here in [mailbox]");
            } else if (!partner.name().matches("[A-Z0-9]+")) {
                partner.error("", "write a partner's callsign in capitals, with no SSID");
            }
            routes = via(routes, partner.name(), partner, "routes");
            // Those with a link are the packet feature's to read.
            if (!partner.has("link")) {
                readCalls(partner);
            }
        }
        Secrets secrets = secrets(section, partners);
        if (site.data() == null) {
            section.missing("a folder for its mail; set data in [station]");
            return null;
        }
        return new StationConfig.Mailbox(
                site.data(),
                quota,
                routes,
                partners.stream().map(Section::name).toList(),
                new Forwarder.Settings(List.copyOf(called), automatic),
                List.of(),
                secrets);
    }

    private static Secrets secrets(Section mailbox, List<Section> partners) {
        Map<String, String> secrets = new HashMap<>();
        for (Section partner : partners) {
            if (partner.has("secret_file")) {
                secrets.put(partner.name(), secret(partner));
            }
        }
        for (Section user : MailFeature.users(mailbox, "user", MOST_USERS)) {
            if (secrets.put(user.name(), secret(user)) != null) {
                user.error("", user.name() + " has a secret as a partner already; remove one of the two");
            }
        }
        return new Secrets(secrets);
    }

    private static String secret(Section table) {
        return MailFeature.secret(table, "secret_file", "\"k1abc.secret\"", Assistants.SHORTEST_SECRET);
    }

    private static Routes via(Routes routes, String callsign, Section section, String key) {
        try {
            return routes.via(callsign, section.oneOrMore(key));
        } catch (IllegalArgumentException e) {
            section.error(key, String.valueOf(e.getMessage()));
            return routes;
        }
    }

    /** A partner with no selcal is never called, and fetches its mail. */
    private void readCalls(Section partner) {
        String selcal = partner.text("selcal");
        if (selcal == null) {
            if (partner.has("channels") || partner.has("poll_minutes")) {
                partner.missing("a line such as selcal = \"GPLX\", to be called by");
                partner.giveUp();
            }
            return;
        }
        if (radio == null || radio.ptt() == null) {
            partner.missing("a [modem] on a radio with a ptt, to call it with");
        } else if (radio.automatic().isEmpty()) {
            partner.missing("automatic_khz in [radio." + radio.name() + "], the ranges in which calls may be started");
        }
        List<Partner.Window> windows = partner.tables("channels", MOST_WINDOWS).stream()
                .map(this::window)
                .toList();
        if (windows.isEmpty() && scan != null) {
            partner.missing("a line such as channels = [{ channel = 1, from = \"06:00\", to = \"18:00\" }]");
        }
        long pollMs = 60_000L * partner.whole("poll_minutes", 10, 10_080, 0);
        try {
            called.add(new Partner(
                    partner.name().toUpperCase(Locale.ROOT),
                    Selcal.parse(selcal).letters(),
                    windows.isEmpty()
                            ? List.of(new Partner.Window(Partner.NO_CHANNEL, LocalTime.MIDNIGHT, LocalTime.MIDNIGHT))
                            : windows,
                    pollMs));
        } catch (IllegalArgumentException e) {
            partner.error("selcal", String.valueOf(e.getMessage()));
        }
    }

    private Partner.Window window(Section table) {
        int number = table.whole("channel", 1, 16, Partner.NO_CHANNEL);
        if (scan != null) {
            table.require("channel", "1");
        }
        Spot spot = (scan == null ? List.<Spot>of() : scan.spots())
                .stream().filter(one -> one.number() == number).findFirst().orElse(null);
        if (spot == null && number != Partner.NO_CHANNEL) {
            table.error("channel", "there is no channel " + number + "; add it to [scanner.channels]");
        } else if (spot != null
                && radio != null
                && !radio.automatic().isEmpty()
                && !Emission.fits(spot.centreHz(), radio.automatic())) {
            table.error(
                    "channel",
                    "a signal at " + Dial.khz(spot.centreHz()) + " kHz does not lie within automatic_khz of "
                            + radio.name() + ", so no call may be started there; choose another channel");
        }
        if (table.has("from") != table.has("to")) {
            table.missing("both from and to, or neither for all day");
        }
        return new Partner.Window(number, time(table, "from"), time(table, "to"));
    }

    private static LocalTime time(Section table, String key) {
        if (table.value(key) instanceof LocalTime time) {
            return time;
        }
        String text = table.text(key, "00:00");
        if (!text.matches("([01]?\\d|2[0-3]):[0-5]\\d|24:00")) {
            table.error(key, quote(text) + " is no time of day; write UTC as \"06:30\"");
            return LocalTime.MIDNIGHT;
        }
        int colon = text.indexOf(':');
        return LocalTime.of(
                Integer.parseInt(text.substring(0, colon)) % 24, Integer.parseInt(text.substring(colon + 1)));
    }
}
