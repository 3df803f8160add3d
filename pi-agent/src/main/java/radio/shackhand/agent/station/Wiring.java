package radio.shackhand.agent.station;

import java.util.ArrayList;
import java.util.List;
import radio.shackhand.agent.config.Line;
import radio.shackhand.agent.feature.Feature;
import radio.shackhand.controllers.AllOff;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Entity;
import radio.shackhand.controllers.transmitter.Transmitter;

/** A station's controllers, wired: the radios and channels, then each feature, then what watches them all. */
final class Wiring {
    final List<Endpoint> endpoints = new ArrayList<>();
    private final Parts parts;

    Wiring(Parts parts) {
        this.parts = parts;
        var radios = new RadioWiring(parts);
        Feature.with(Wires.class).forEach(feature -> feature.wire(parts));
        KeptChannels.wire(parts);
        radios.watchOutputs();
        Line heartbeat = parts.config.site().heartbeat();
        if (heartbeat != null) {
            radios.addHeartbeat(heartbeat);
        }
        parts.controllers.forEach(controller -> endpoints.addAll(controller.endpoints()));
        endpoints.add(new Endpoint(AllOff.PATH, null, payload -> parts.allOff).with(new Entity.Button("", "OFF")));
        endpoints.add(parts.faults.endpoint());
        parts.directory.addAll(endpoints);
    }

    /** Gives the tape all that holds state. */
    void record(Station station) {
        List<Object> stateful = new ArrayList<>(List.of(station, parts.faults));
        parts.controllers.stream()
                .filter(controller -> !parts.unrecorded.contains(controller))
                .forEach(stateful::add);
        stateful.addAll(parts.hardware.devices());
        parts.tape.join(stateful, parts.faults);
    }

    void tick(long nowMs) {
        for (Controller controller : parts.controllers) {
            if (parts.unrecorded.contains(controller)) {
                parts.tape.aside(() -> controller.tick(nowMs));
            } else {
                controller.tick(nowMs);
            }
        }
    }

    /** Moves only the radios and relays on, so that they go off in order while nothing new can start. */
    boolean windDown(long nowMs) {
        parts.transmitters.values().forEach(transmitter -> transmitter.tick(nowMs));
        parts.channels.values().forEach(channel -> channel.tick(nowMs));
        return silent()
                && parts.channels.values().stream().allMatch(channel -> channel.kept() || channel.confirmed(false));
    }

    boolean active() {
        return !silent() || parts.controllers.stream().anyMatch(Controller::active);
    }

    private boolean silent() {
        return parts.transmitters.values().stream().allMatch(Transmitter::idle);
    }
}
