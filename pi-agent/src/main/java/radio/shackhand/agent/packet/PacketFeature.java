package radio.shackhand.agent.packet;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.bench.BenchParts;
import radio.shackhand.agent.bench.Simulates;
import radio.shackhand.agent.config.PacketConfig;
import radio.shackhand.agent.config.Reading;
import radio.shackhand.agent.config.ReadsConfig;
import radio.shackhand.agent.config.RecordedTables;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.log.Narrates;
import radio.shackhand.agent.log.Sentences;
import radio.shackhand.agent.mail.MailDesk;
import radio.shackhand.agent.mail.MailFeature;
import radio.shackhand.agent.station.Parts;
import radio.shackhand.agent.station.Wires;
import radio.shackhand.agent.tape.Note;
import radio.shackhand.agent.tape.Tape;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.hw.serial.DataPort;
import radio.shackhand.sim.air.DistantBbs;

/** The mailbox's links by packet radio and telnet. */
@ApiStatus.Internal
public final class PacketFeature implements ReadsConfig, Wires, Simulates, Narrates {

    @Override
    public void read(Reading reading) {
        var reader = new PacketReader(reading.root, reading.site.callsign(), reading.listeners);
        if (!reading.root.has("mailbox")) {
            return;
        }
        MailFeature.partners(reading.root).stream()
                .filter(partner -> partner.has("link"))
                .forEach(reader::partner);
        reader.simulated.forEach(reading::share);
        for (StationConfig.Mailbox box : reading.take(StationConfig.Mailbox.class)) {
            reading.share(new StationConfig.Mailbox(
                    box.folder(),
                    box.quota(),
                    box.routes(),
                    box.partners(),
                    box.calls(),
                    reader.links(),
                    box.secrets()));
        }
    }

    /** The links hold logins, and a replay has none of them. */
    @Override
    public void record(RecordedTables tables) {
        tables.keepNamed("partner").stream()
                .filter(partner -> partner.containsKey("link"))
                .forEach(partner -> partner.keySet().retainAll(Set.of("routes")));
    }

    @Override
    public void wire(Parts parts) {
        StationConfig.Mailbox settings = parts.config.mailbox();
        if (settings == null) {
            return;
        }
        MailDesk desk = parts.find(MailDesk.class).orElseThrow();
        Gateway gateway = parts.addUnrecorded(new Gateway(
                settings.packet(),
                settings.folder(),
                settings.secrets(),
                parts.faults,
                parts.outlet,
                parts.wallClock,
                parts.clock,
                parts.bars(),
                desk::checkStore,
                tnc -> port(parts, tnc)));
        parts.workers.addAll(gateway.workers());
        gateway.endpoints().forEach(link -> parts.mustOpen.add(link.path()));
        reachByPacket(parts.tape, desk, gateway, settings.partners());
    }

    private static DataPort port(Parts parts, PacketConfig.Tnc2 tnc) {
        if (!parts.config.all(PacketReader.Simulated.class).contains(new PacketReader.Simulated(tnc))) {
            return Gateway.serialPort(tnc);
        }
        var bbs = new DistantBbs(parts.clock::ms, tnc.call());
        parts.simulated.wired().share(new BenchBbs(bbs));
        return bbs;
    }

    @Override
    public void simulate(BenchParts bench) {
        bench.devices
                .wired()
                .find(BenchBbs.class)
                .ifPresent(orders -> bench.endpoints.add(new Endpoint("bench/bbs", null, orders)));
    }

    /** A replay has no packet links, so it is told whom they serve and how they took each order to call. */
    private static void reachByPacket(Tape tape, MailDesk desk, Gateway gateway, List<String> partners) {
        Tape.Series refusals = tape.series("packet/refusals");
        MailDesk.Caller live = (partner, nowMs) -> {
            try {
                gateway.forwardNow(partner);
                refusals.add(Note.of(0));
            } catch (Refusal refusal) {
                refusals.add(new Note(0, 0, refusal.reason() + "\t" + refusal.code()));
                throw refusal;
            }
        };
        MailDesk.Caller replayed = (partner, nowMs) -> {
            Note refusal = refusals.next();
            if (refusal != null && !refusal.text().isEmpty()) {
                String[] parts = refusal.text().split("\t", 2);
                Code code = Stream.of(Code.values())
                        .filter(each -> refusal.text().endsWith("\t" + each))
                        .findFirst()
                        .orElse(Code.WRONG_STATE);
                throw new Refusal(code, parts[0]);
            }
        };
        for (String partner : partners) {
            if (tape.level("packet/serves/" + partner)
                    .see(Note.of(gateway.serves(partner)))
                    .flag()) {
                desk.reach(partner, tape.replaying() ? replayed : live);
            }
        }
    }

    @Override
    public void narrate(Sentences sentences) {
        sentences.say("assistant", "assistant {callsign} {what}: {detail}");
    }
}
