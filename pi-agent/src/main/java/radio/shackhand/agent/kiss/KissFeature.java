package radio.shackhand.agent.kiss;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.audio.PacketLane;
import radio.shackhand.agent.bench.BenchParts;
import radio.shackhand.agent.bench.Simulates;
import radio.shackhand.agent.config.KissConfig;
import radio.shackhand.agent.config.ModeBook;
import radio.shackhand.agent.config.Reading;
import radio.shackhand.agent.config.ReadsConfig;
import radio.shackhand.agent.config.RecordedTables;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.log.Narrates;
import radio.shackhand.agent.log.Sentences;
import radio.shackhand.agent.memory.HeapNeed;
import radio.shackhand.agent.station.Parts;
import radio.shackhand.agent.station.Wires;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.announcer.Announcer;
import radio.shackhand.controllers.kiss.Kiss;
import radio.shackhand.controllers.radio.Band;
import radio.shackhand.controllers.radio.Dial;
import radio.shackhand.controllers.radio.Emission;
import radio.shackhand.controllers.scanner.Scanner;
import radio.shackhand.controllers.transmitter.Transmitter;
import radio.shackhand.modem.Span;
import radio.shackhand.sim.air.SharedChannel;

/** A KISS TNC on the sound card for each {@code [[kiss]]}. */
@ApiStatus.Internal
public final class KissFeature implements ReadsConfig, Wires, Simulates, Narrates, HeapNeed.Holds {

    @Override
    public void read(Reading reading) {
        for (KissConfig port : KissReader.read(
                reading.root,
                reading.radios,
                reading.find(StationConfig.Modem.class).orElse(null))) {
            reading.share(port);
            reading.listeners.add("kiss", "KISS on " + port.radio(), port.bind(), port.port());
        }
    }

    @Override
    public void record(RecordedTables tables) {
        tables.keep("kiss").forEach(RecordedTables::forgetHostName);
    }

    @Override
    public void wire(Parts parts) {
        for (KissConfig config : parts.config.kiss()) {
            Transmitter transmitter = parts.transmitters.get(config.radio());
            var port = new KissPort(
                    config,
                    new PacketLane(parts.lane(config.radio()), config, transmitter != null),
                    config.tnc() == null ? null : parts.lane(config.tnc()),
                    new KissPort.Surroundings(parts.tape, parts.faults, parts.outlet, parts.clock, parts.loop));
            Kiss.Rig rig = transmitter == null ? null : rig(parts, config, transmitter, port);
            Kiss kiss = parts.add(new Kiss(config.settings(), rig, port, port::door, parts.outlet));
            parts.workers.add(port.worker());
            parts.mustOpen.add(Kiss.path(config.radio()));
            parts.hearing.add(nowMs -> port.poll(kiss, nowMs));
        }
    }

    private static Kiss.Rig rig(Parts parts, KissConfig config, Transmitter transmitter, KissPort port) {
        Announcer announcer = parts.find(Announcer.class, config.radio()).orElseThrow();
        announcer.yieldTo(nowMs -> port.carrier());
        List<Band> bands = parts.config.radio(config.radio()).bands();
        Dial dial = parts.dials.get(config.radio());
        Optional<Scanner> scanner = parts.find(Scanner.class, config.radio());
        return new Kiss.Rig(
                transmitter,
                () -> scanner.flatMap(Scanner::adrift)
                        .or(() -> dial == null || bands.isEmpty() ? Optional.empty() : outside(config, dial, bands)),
                announcer::hearsOthers,
                parts.dice(config.radio()));
    }

    private static Optional<String> outside(KissConfig config, Dial dial, List<Band> bands) {
        Span span = ModeBook.onAir(config.mode(), config.tuning());
        int centreHz = (int) (span.lowHz() + span.highHz()) / 2;
        return new Emission(dial, config.tuning().lowerSideband(), () -> centreHz)
                .outside(bands, "transmit_khz", span.lowHz(), span.highHz());
    }

    /** Simulated radios in the same mode hear each other. */
    @Override
    public void simulate(BenchParts bench) {
        bench.config.kiss().stream()
                .filter(port -> bench.radios.containsKey(port.radio()))
                .collect(Collectors.groupingBy(
                        port -> port.mode().name(),
                        Collectors.mapping(port -> bench.radios.get(port.radio()), Collectors.toList())))
                .values()
                .forEach(SharedChannel::join);
    }

    @Override
    public void narrate(Sentences sentences) {
        sentences.say("kiss-joined", "KISS on {radio} has a new client, {who}");
        sentences.say("kiss-left", "KISS on {radio} lost the client {who}: {reason}");
        sentences.say("kiss-sent", event -> "KISS on {radio} sent " + frames(event) + " for {who}");
        sentences.say("kiss-dropped", event -> "KISS on {radio} dropped " + frames(event) + ": {reason}");
        sentences.say("kiss-rejected", event -> "KISS on {radio} rejected " + frames(event) + " from {who}: {reason}");
        sentences.say(
                "kiss-set",
                "KISS on {radio} was set by {who} to TXDELAY {txdelay_ms} ms, persistence {persistence},"
                        + " slot {slot_ms} ms, tail {tail_ms} ms, full duplex {full_duplex}");
    }

    private static String frames(Event event) {
        return event.get("frames").equals("1") ? "1 frame" : "{frames} frames";
    }

    /** The receivers, and a path from each simulated radio to each other in its mode. */
    @Override
    public double heldMb(StationConfig config) {
        Map<String, Long> simulated = config.kiss().stream()
                .filter(port -> Objects.requireNonNull(
                                config.radio(port.radio()).audio())
                        .card()
                        .simulated())
                .collect(Collectors.groupingBy(port -> port.mode().name(), Collectors.counting()));
        long paths = simulated.values().stream().mapToLong(n -> n * (n - 1)).sum();
        return 0.183 * paths
                + config.kiss().stream()
                        .mapToDouble(port -> HeapNeed.receiverMb(port.mode().name()))
                        .sum();
    }
}
