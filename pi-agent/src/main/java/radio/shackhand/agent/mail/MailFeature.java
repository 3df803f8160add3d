package radio.shackhand.agent.mail;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.audio.ChannelEar;
import radio.shackhand.agent.config.Reading;
import radio.shackhand.agent.config.ReadsConfig;
import radio.shackhand.agent.config.RecordedTables;
import radio.shackhand.agent.config.Section;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.doctor.Probes;
import radio.shackhand.agent.feature.Stores;
import radio.shackhand.agent.log.Narrates;
import radio.shackhand.agent.log.Sentences;
import radio.shackhand.agent.modem.ModemParts;
import radio.shackhand.agent.station.Parts;
import radio.shackhand.agent.station.Wires;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.forwarder.Forwarder;
import radio.shackhand.controllers.radio.Emission;
import radio.shackhand.controllers.scanner.Scanner;
import radio.shackhand.mailbox.MailBackup;

/** The mailbox, and its forwarding over ARQ. */
@ApiStatus.Internal
public final class MailFeature implements ReadsConfig, Wires, Narrates, Stores, Probes.NeedsClock {

    /** {@code watch} starts a count of the messages that wait for the station's callsign. It is negative while unknown. */
    @ApiStatus.Internal
    public record OwnersMail(Supplier<LongSupplier> watch) {}

    private static final int MOST_PARTNERS = 32;

    /** The {@code [partner.CALLSIGN]} tables. */
    public static List<Section> partners(Section root) {
        return root.named("partner", MOST_PARTNERS);
    }

    /** The tables {@code [KEY.CALLSIGN]} under that one. */
    public static List<Section> users(Section parent, String key, int most) {
        List<Section> users = parent.named(key, most);
        for (Section user : users) {
            if (!user.name().matches("(?=.*[0-9])(?=.*[A-Z])[A-Z0-9]{3,12}")) {
                user.error("", "write a callsign in capitals, with no SSID");
            }
        }
        return users;
    }

    /** The one line in the file that the key names. No error shows it. */
    public static String secret(Section section, String key, String example, int shortest) {
        String text = section.require(key, example).fileText(key);
        if (text != null && (text.strip().length() < shortest || !text.strip().matches("[ -~]{1,80}"))) {
            section.error(
                    key, section.path(key) + " must hold one line of " + shortest + " to 80 plain ASCII characters");
        }
        return text == null ? "" : text.strip();
    }

    @Override
    public void read(Reading reading) {
        String radio = reading.find(StationConfig.Modem.class)
                .map(StationConfig.Modem::radio)
                .orElse(null);
        StationConfig.Scan scan = reading.find(StationConfig.Scan.class).orElse(null);
        reading.share(new MailReader(reading.radios.find(radio), scan).read(reading.root, reading.site));
    }

    @Override
    public void record(RecordedTables tables) {
        // A replay has none of the files of secrets.
        tables.keep("mailbox").forEach(mailbox -> mailbox.remove("user"));
        tables.keepNamed("partner").forEach(partner -> partner.remove("secret_file"));
    }

    @Override
    public void wire(Parts parts) {
        StationConfig.Mailbox settings = parts.config.mailbox();
        if (settings == null) {
            return;
        }
        MailDesk desk = parts.addUnrecorded(
                new MailDesk(settings, parts.faults, parts.outlet, parts.wallClock, parts.clock, parts.tape));
        parts.workers.add(desk.worker());
        parts.share(new OwnersMail(desk::watchOwnersMail));
        parts.directory.leaveUnrecorded(
                "mailbox", payload -> !payload.wordAs("forward").has("forward"));

        parts.find(ModemParts.class).ifPresent(modem -> attend(parts, modem, desk, settings.calls()));
    }

    private static void attend(Parts parts, ModemParts modem, MailDesk desk, Forwarder.Settings calls) {
        modem.link().attendWith(desk);
        Emission signal = modem.emission();
        if (calls.partners().isEmpty() || signal == null) {
            return;
        }
        StationConfig.Radio radio = parts.config.radio(modem.transmitter().name());
        var rig = new Forwarder.Rig(
                modem.transmitter(),
                modem.link(),
                parts.find(Scanner.class).orElse(null),
                new ChannelEar(parts.lane(radio.name()), modem.lane()::audioHz),
                () -> signal.outside(radio.automatic(), "automatic_khz"));
        Forwarder forwarder = parts.add(
                new Forwarder(calls, rig, desk, parts.wallClock, parts.dice(""), parts.outlet, parts.clock.ms()));
        // The dial may be turned by hand during the link.
        modem.transmitter()
                .inhibitWhen(
                        Refusal.Code.OUT_OF_BAND,
                        () -> forwarder.onAir() ? rig.manualOnly().reason() : Optional.empty());
        modem.centre().refuseWhile(forwarder::busy, "a partner is being called; tune when that has finished");
        calls.partners().forEach(partner -> desk.reach(partner.callsign(), forwarder::forwardNow));
    }

    @Override
    public void narrate(Sentences sentences) {
        sentences.say("mail", "message {number} {what}: {detail}");
        sentences.say("proof-refused", "a wrong proof of {callsign}'s secret came by {link}");
        sentences.say("mail-failed", "message {number} is unchanged: {reason}");
        sentences.warn("post-failed", "not posted to {to} ({reason}): {text}");
        sentences.say("forward-put-off", "the call to {partner} is put off: {reason}");
    }

    @Override
    public void backUp(Path data, Path copy, Consumer<String> notes) throws IOException {
        MailBackup.write(data, copy);
    }

    @Override
    public void restore(Path copy, Path data, Consumer<String> notes) throws IOException {
        MailBackup.restore(copy, data, notes);
    }

    @Override
    public Optional<String> clockUse(StationConfig config) {
        return Optional.ofNullable(config.mailbox()).map(mailbox -> "the dates of mail");
    }
}
