package radio.shackhand.agent.station;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import radio.shackhand.agent.config.Line;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.feature.Feature;
import radio.shackhand.agent.tape.Note;
import radio.shackhand.controllers.OutputWatch;
import radio.shackhand.controllers.OutputWatch.Watched;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.channels.Channel;
import radio.shackhand.controllers.radio.CatDial;
import radio.shackhand.controllers.radio.FixedDial;
import radio.shackhand.controllers.radio.ForeignPtt;
import radio.shackhand.controllers.radio.PttRelease;
import radio.shackhand.controllers.radio.Radio;
import radio.shackhand.controllers.transmitter.Heartbeat;
import radio.shackhand.controllers.transmitter.Transmitter;

/** Builds the transmitters, dials and channels, and the interlocks between them. */
final class RadioWiring {

    private final Parts parts;
    private final StationConfig config;
    private final Hardware hardware;

    RadioWiring(Parts parts) {
        this.parts = parts;
        config = parts.config;
        hardware = parts.hardware;
        config.radios().forEach(this::addTransmitter);
        Feature.with(Wires.Dials.class).forEach(feature -> feature.addDials(parts));
        config.radios().forEach(this::addRadio);
        config.channels().forEach(this::addChannel);
        config.interlocks()
                .opposed()
                .forEach(pair -> parts.channel(pair.one()).opposes(parts.channel(pair.other()), pair.deadMs()));
        for (Transmitter transmitter : parts.transmitters.values()) {
            addSequence(transmitter);
            transmitter.inhibitWhen(Code.INHIBITED, parts::inhibited);
            transmitter.attendedOnlyWhen(parts.bars());
        }
    }

    private void addTransmitter(StationConfig.Radio radio) {
        if (radio.ptt() != null) {
            var transmitter = new Transmitter(
                    radio.name(), radio.timing(), hardware.output(radio.ptt()), parts.faults, parts.outlet);
            if (radio.audio() != null) {
                transmitter.inhibitWhen(Code.DEVICE_LOST, hardware.card(radio.audio())::inhibit);
            }
            parts.transmitters.put(radio.name(), transmitter);
        }
    }

    private void addRadio(StationConfig.Radio radio) {
        Transmitter transmitter = parts.transmitters.get(radio.name());
        if (radio.dial() != null) {
            parts.dials.put(radio.name(), new CatDial(hardware.dial(radio.dial()), transmitter, radio.bands()));
            parts.addUnrecorded(new RadioMemory(radio.name(), hardware.dial(radio.dial()), parts));
        } else if (radio.fixedHz() != 0) {
            parts.dials.put(radio.name(), new FixedDial(radio.fixedHz()));
        }
        parts.add(new Radio(radio.name(), transmitter, parts.dials.get(radio.name()), radio.bands()));
        if (transmitter != null && radio.dial() != null) {
            parts.add(new ForeignPtt(transmitter, hardware.dial(radio.dial()), parts.faults, parts.outlet));
        }
    }

    private void addChannel(StationConfig.Relay relay) {
        var line = relay.line() == null ? null : hardware.output(relay.line());
        var channel =
                parts.add(new Channel(relay.settings(), line, parts.transmitters.get(relay.radio()), parts.outlet));
        relay.switches().forEach(radio -> channel.switches(Objects.requireNonNull(parts.transmitters.get(radio))));
        parts.channels.put(channel.name(), channel);
    }

    private void addSequence(Transmitter transmitter) {
        transmitter.sequence(config.interlocks().sequences().stream()
                .filter(step -> step.radio().equals(transmitter.name()))
                .map(step -> parts.channel(step.channel()).step(transmitter, step.closes(), step.waitMs()))
                .toList());
    }

    void addHeartbeat(Line line) {
        var heartbeat = parts.add(new Heartbeat(
                hardware.unawaitedOutput(line),
                List.copyOf(parts.transmitters.values()),
                () -> hardware.holdsHeartbeat()
                        || parts.channels.values().stream().anyMatch(Channel::runsAway)));
        if (config.site().timer()) {
            holdHeartbeatAtStart();
            parts.transmitters
                    .values()
                    .forEach(transmitter -> transmitter.inhibitWhen(Code.DEVICE_LOST, heartbeat::inhibit));
        }
    }

    /** Its first edge gives power back to whatever an earlier run left on, so that must have been driven off first. */
    private void holdHeartbeatAtStart() {
        for (StationConfig.Radio radio : config.radios()) {
            if (radio.ptt() != null) {
                hardware.holdHeartbeatFor(radio.ptt());
            }
        }
        for (StationConfig.Relay relay : config.channels()) {
            if (relay.line() != null && parts.channel(relay.settings().name()).mustNotStayOn()) {
                hardware.holdHeartbeatFor(relay.line());
            }
        }
    }

    /** Call it once the features have said which channels they answer for. */
    void watchOutputs() {
        List<Watched> watched = parts.watched;
        Map<String, Channel> others = new TreeMap<>(parts.channels);
        others.keySet().removeAll(parts.watchedChannels);
        others.forEach((name, channel) -> watched.add(new Watched("channel/" + name, channel)));
        parts.transmitters.values().forEach(radio -> watched.add(new Watched(null, new PttRelease(radio))));
        // A recording without this track was made with no such faults, and is replayed so.
        if (parts.tape
                .level("outputs/watched")
                .see(Note.of(!parts.tape.replaying()))
                .flag()) {
            parts.add(new OutputWatch(watched, parts.faults));
        }
    }
}
