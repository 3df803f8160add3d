package radio.shackhand.agent.modem;

import java.util.Optional;
import java.util.function.Function;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.audio.ArqLane;
import radio.shackhand.agent.audio.AudioTap;
import radio.shackhand.agent.audio.Lane;
import radio.shackhand.agent.audio.ModemLane;
import radio.shackhand.agent.audio.ScanEar;
import radio.shackhand.agent.bench.BenchParts;
import radio.shackhand.agent.bench.Simulates;
import radio.shackhand.agent.config.Reading;
import radio.shackhand.agent.config.ReadsConfig;
import radio.shackhand.agent.config.RecordedTables;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.doctor.Exam;
import radio.shackhand.agent.doctor.Probes;
import radio.shackhand.agent.log.Narrates;
import radio.shackhand.agent.log.Sentences;
import radio.shackhand.agent.memory.HeapNeed;
import radio.shackhand.agent.station.Parts;
import radio.shackhand.agent.station.Wires;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.modem.ArqLink;
import radio.shackhand.controllers.modem.Centre;
import radio.shackhand.controllers.modem.Modem;
import radio.shackhand.controllers.radio.CatDial;
import radio.shackhand.controllers.radio.Dial;
import radio.shackhand.controllers.radio.Emission;
import radio.shackhand.controllers.transmitter.Transmitter;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.Span;
import radio.shackhand.modem.TextSink;
import radio.shackhand.sim.air.DistantListener;
import radio.shackhand.sim.air.DistantStation;
import radio.shackhand.sim.air.SimRadio;

/** Sends and copies text in every mode on one radio, and links by ARQ. */
@ApiStatus.Internal
public final class ModemFeature implements ReadsConfig, Wires, Simulates, Narrates, Probes, HeapNeed.Holds {
    /** The bench's distant operator is told which mode to expect, and then copies only what leaves the radio. */
    private record Sked(Modem modem, ModemLane lane) {
        @Nullable
        Function<TextSink, Receiver> receiver() {
            return modem.engaged() && !modem.linked() ? lane.farReceiver() : null;
        }
    }

    @Override
    public void read(Reading reading) {
        StationConfig.Modem modem = ModemTable.read(
                reading.root.section("modem"), reading.radios, reading.site.callsign(), reading.root.has("mailbox"));
        if (modem == null) {
            return;
        }
        reading.share(modem);
        reading.interlockChecks.add(interlocks -> {
            if (interlocks.sequences().stream().anyMatch(step -> step.radio().equals(modem.radio()) && step.closes())) {
                reading.radios
                        .table(modem.radio())
                        .warning(
                                "sequence",
                                "the sequence stays up through a whole ARQ link; make sure that the radio can receive meanwhile");
            }
        });
    }

    @Override
    public void record(RecordedTables tables) {
        tables.keep("modem");
    }

    @Override
    public void wire(Parts parts) {
        StationConfig.Modem settings = parts.config.modem();
        if (settings == null) {
            return;
        }
        Lane audio = parts.lane(settings.radio());
        Transmitter transmitter = parts.transmitters.get(settings.radio());
        var lane = new ModemLane(audio, settings, transmitter != null, parts.outlet);
        parts.share(new AudioTap(audio));
        Modem modem;
        if (transmitter == null) {
            modem = parts.add(new Modem(lane, null, parts.outlet));
            parts.add(new Centre(lane::audioHz, lane::tune));
        } else {
            modem = transceiver(parts, settings, lane, transmitter);
        }
        parts.find(Centre.class).orElseThrow().showHeard(new LastHeard(lane, parts.dials.get(settings.radio())));
        parts.simulated.wired().share(new Sked(modem, lane));
        parts.hearing.add(nowMs -> {
            lane.poll(modem, nowMs);
            lane.trouble()
                    .ifPresentOrElse(
                            why -> parts.faults.raise("modem", "the modem's sound card cannot copy its mode: " + why),
                            () -> parts.faults.clear("modem"));
        });
    }

    private static Modem transceiver(
            Parts parts, StationConfig.Modem settings, ModemLane lane, Transmitter transmitter) {
        StationConfig.Radio radio = parts.config.radio(settings.radio());
        var arq = new ArqLane(parts.lane(radio.name()), settings, radio.voice().wpm(), parts.clock, parts.loop);
        var policy =
                new ArqLink.Settings(settings.link().answer(), settings.link().longestMs());
        var link = new ArqLink(arq, transmitter, policy, parts.outlet);
        Modem modem = parts.add(new Modem(lane, transmitter, link, parts.outlet));
        parts.deadlines.add(link::dueMs);
        Dial dial = parts.dials.get(radio.name());
        Emission emission = dial == null ? null : new Emission(dial, settings.lowerSideband(), lane::audioHz);
        Transmitter.Inhibit noTones = Optional::empty;
        Transmitter.Inhibit noOver = Optional::empty;
        if (emission != null && !radio.bands().isEmpty()) {
            noTones = Transmitter.Inhibit.of(Code.OUT_OF_BAND, () -> emission.outside(radio.bands(), "transmit_khz"));
            noOver = () -> {
                Span span = lane.onAir();
                return emission.outside(radio.bands(), "transmit_khz", span.lowHz(), span.highHz());
            };
            modem.refuseOversWhen(noOver);
        }
        if (dial instanceof CatDial cat) {
            CatRules.protect(cat, modem, noOver);
            noTones = noTones.or(CatRules.wrongSideband(cat, settings.lowerSideband()));
        }
        transmitter.refuseTonesWhen(noTones);
        var ear = new ScanEar(lane, arq, settings.centreHz());
        Centre centre = parts.add(new Centre(lane::audioHz, ear::listenAt));
        centre.refuseWhile(modem::engaged, "the modem is sending or linked; tune when it has finished");
        centre.refuseWhile(transmitter::live, radio.name() + " is transmitting; unkey it before tuning");
        parts.share(radio.name(), new ModemParts(modem, lane, transmitter, link, centre, ear, emission));
        return modem;
    }

    @Override
    public void simulate(BenchParts bench) {
        StationConfig.Modem modem = bench.config.modem();
        SimRadio radio = modem == null ? null : bench.radios.get(modem.radio());
        if (modem == null || radio == null) {
            return;
        }
        var listener = new DistantListener();
        var partner = new DistantStation(modem.centreHz(), !modem.lowerSideband(), modem.level());
        radio.listen(listener);
        radio.join(partner);
        bench.share(partner);
        bench.endpoints.add(new Endpoint("bench/distant", null, new DistantOrders(radio, partner)));
        bench.endpoints.add(PathControl.of(partner));
        Sked sked = bench.devices.wired().find(Sked.class).orElse(null);
        bench.ticks.add(nowMs -> {
            listener.expect(sked == null ? null : sked.receiver());
            partner.dial(bench.dialsHz.getOrDefault(modem.radio(), () -> 0).getAsLong());
            report(listener.nextOver(), bench.events);
            report(partner.nextOver(), bench.events);
        });
    }

    private static void report(@Nullable String over, Events events) {
        if (over != null) {
            events.emit(Event.of("bench-copied").with("text", over));
        }
    }

    @Override
    public void narrate(Sentences sentences) {
        sentences.say(
                "link-started", event -> event.get("role").equals("master") ? "calling {other}" : "answering a call");
        sentences.say("link-ended", "link over: {reason}");
        sentences.say("sent", "sent: {text}");
        sentences.warn("send-failed", "not sent ({reason}): {text}");
        sentences.say("bench-copied", "the distant station copied: {text}");
    }

    @Override
    public void probe(Exam exam) {
        LatencyProbe.check(exam);
    }

    /** ARQ, and the first mode's receiver. */
    @Override
    public double heldMb(StationConfig config) {
        return config.modem() == null
                ? 0
                : 1.2 + HeapNeed.receiverMb(config.modem().modes().first());
    }
}
