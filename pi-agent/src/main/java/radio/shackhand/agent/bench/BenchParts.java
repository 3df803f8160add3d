package radio.shackhand.agent.bench;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.config.Line;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.feature.Shared;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Events;
import radio.shackhand.sim.air.SimRadio;
import radio.shackhand.sim.chips.SimRigctld;
import radio.shackhand.sim.chips.Wire;

/** The simulated relays and radios, and the lists by which a feature's models join the bench. */
@ApiStatus.Internal
public final class BenchParts extends Shared {
    public final StationConfig config;
    public final SimDevices devices;
    public final Events events;
    public final long startMs;

    /** These four are by the name of a channel or a radio, and hold only what is simulated. */
    public final Map<String, Wire> relays = new LinkedHashMap<>();

    public final Map<String, Wire> ptt = new LinkedHashMap<>();
    public final Map<String, SimRadio> radios = new LinkedHashMap<>();
    public final Map<String, LongSupplier> dialsHz = new HashMap<>();

    public final List<Endpoint> endpoints = new ArrayList<>();
    public final List<Worker> workers = new ArrayList<>();

    /** Given the time before each pass of the control loop. */
    public final List<LongConsumer> ticks = new ArrayList<>();

    /** Each declares what of its models a reload leaves as it was, as it would the real thing. */
    public final List<Consumer<Carry>> lasting = new ArrayList<>();

    /** What {@code bench/fault} does, by its word in small letters. */
    public final Map<String, Endpoint.Parser> faultOrders = new LinkedHashMap<>();

    BenchParts(StationConfig config, SimDevices devices, Events events, long startMs) {
        this.config = config;
        this.devices = devices;
        this.events = events;
        this.startMs = startMs;
        for (StationConfig.Relay channel : config.channels()) {
            Wire wire = devices.wire(channel.line());
            if (wire != null) {
                relays.put(channel.settings().name(), wire);
            }
        }
        config.radios().forEach(this::addRadio);
    }

    private void addRadio(StationConfig.Radio radio) {
        Wire wire = devices.wire(radio.ptt());
        if (wire != null) {
            ptt.put(radio.name(), wire);
        }
        if (radio.dial() != null && radio.dial().simulated()) {
            dialsHz.put(radio.name(), ((SimRigctld) devices.chip(radio.dial().name()))::frequencyHz);
        }
        StationConfig.Audio audio = radio.audio();
        if (audio != null && audio.card().simulated()) {
            var simulated = new SimRadio(() -> wire != null && wire.active());
            devices.card(audio.card().name()).connect(audio.channel(), simulated);
            radios.put(radio.name(), simulated);
        }
    }

    /** The wires of those lines, or none unless all are simulated. */
    public List<Wire> wires(List<Line> lines) {
        List<Wire> wires =
                lines.stream().map(devices::wire).filter(Objects::nonNull).toList();
        return wires.size() == lines.size() ? wires : List.of();
    }
}
