package radio.shackhand.agent.station;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.audio.ArqLane;
import radio.shackhand.agent.audio.KeypadEar;
import radio.shackhand.agent.audio.Lane;
import radio.shackhand.agent.audio.ModemLane;
import radio.shackhand.agent.audio.ScanEar;
import radio.shackhand.agent.config.Line;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.Bell;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.agent.mail.MailDesk;
import radio.shackhand.controllers.AllOff;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.arbiter.ArbiterMonitor;
import radio.shackhand.controllers.channels.Channel;
import radio.shackhand.controllers.keypad.Keypad;
import radio.shackhand.controllers.modem.ArqLink;
import radio.shackhand.controllers.modem.Modem;
import radio.shackhand.controllers.radio.CatDial;
import radio.shackhand.controllers.radio.Dial;
import radio.shackhand.controllers.radio.Radio;
import radio.shackhand.controllers.scanner.Scanner;
import radio.shackhand.controllers.scanner.Selector;
import radio.shackhand.controllers.synthesizer.Synthesizer;
import radio.shackhand.controllers.transmitter.Heartbeat;
import radio.shackhand.controllers.transmitter.Transmitter;

/** Builds the controllers. They tick in the order built, so each sees what those it depends on did in the same tick. */
final class Wiring {
    private final StationConfig config;
    private final Hardware hardware;
    private final Faults faults;
    private final Events events;
    private final List<Controller> controllers = new ArrayList<>();
    private final AllOff allOff = new AllOff(controllers);
    private final Map<String, Transmitter> transmitters = new LinkedHashMap<>();
    private final Map<Character, Channel> keys = new HashMap<>();
    private final Map<String, Channel> channels = new HashMap<>();
    private @Nullable Synthesizer synthesizer;
    private @Nullable KeypadEar keypad;
    private @Nullable ModemLane modemLane;
    private @Nullable Modem modem;
    private @Nullable ArqLink link;
    private @Nullable Dial modemDial;
    private @Nullable Scanner scanner;
    private final List<Worker> workers = new ArrayList<>();

    Wiring(StationConfig config, Hardware hardware, Faults faults, Outlet outlet, Bell loop, Clock clock) {
        long nowMs = clock.ms();
        this.config = config;
        this.hardware = hardware;
        this.faults = faults;
        events = outlet;
        config.radios().forEach(this::addTransmitter);
        if (config.synthesizer() != null) {
            addSynthesizer(config.synthesizer(), nowMs);
        }
        config.radios().forEach(this::addRadio);
        config.channels().forEach(this::addChannel);
        if (config.keypad() != null) {
            addKeypad(config.keypad(), loop);
        }
        if (config.modem() != null) {
            addModem(config.modem(), loop, clock);
        }
        if (config.mailbox() != null) {
            addMailbox(new MailDesk(
                    config.mailbox(), config.site().callsign(), faults, events, outlet.wallClock(), clock));
        }
        if (config.arbiter() != null) {
            addArbiter(config.arbiter(), nowMs);
        }
        Line heartbeat = config.site().heartbeat();
        if (heartbeat != null) {
            controllers.add(new Heartbeat(hardware.output(heartbeat), List.copyOf(transmitters.values())));
        }
    }

    private void addTransmitter(StationConfig.Radio radio) {
        if (radio.ptt() != null) {
            var transmitter =
                    new Transmitter(radio.name(), radio.timing(), hardware.output(radio.ptt()), faults, events);
            if (radio.audio() != null) {
                transmitter.inhibitWhen(hardware.card(radio.audio())::inhibit);
            }
            transmitters.put(radio.name(), transmitter);
        }
    }

    private void addSynthesizer(StationConfig.Synth synth, long nowMs) {
        synthesizer = new Synthesizer(
                synth.settings(),
                synth.bcd().stream().map(hardware::output).toList(),
                hardware.input(synth.lock()),
                transmitters.get(synth.radio()),
                faults,
                nowMs);
        controllers.add(synthesizer);
    }

    private void addRadio(StationConfig.Radio radio) {
        StationConfig.Synth synth = config.synthesizer();
        boolean tuned = synth != null && radio.name().equals(synth.radio());
        Transmitter transmitter = transmitters.get(radio.name());
        StationConfig.Scan scan = config.scanner();
        boolean scanned = config.modem() != null && config.modem().radio().equals(radio.name());
        Dial dial = tuned ? synthesizer : null;
        if (radio.dial() != null) {
            dial = new CatDial(hardware.dial(radio.dial()), transmitter);
        } else if (!tuned && scanned && scan != null && transmitter != null) {
            dial = new Selector(scan.selector().stream().map(hardware::output).toList(), scan.spots(), transmitter);
        }
        modemDial = scanned ? dial : modemDial;
        controllers.add(new Radio(radio.name(), transmitter, dial, radio.bands()));
    }

    private void addChannel(StationConfig.Relay relay) {
        var line = relay.line() == null ? null : hardware.output(relay.line());
        var channel = new Channel(relay.settings(), line, transmitters.get(relay.radio()), events);
        Transmitter switched = transmitters.get(relay.switches());
        if (switched != null) {
            channel.switches(switched);
        }
        controllers.add(channel);
        channels.put(relay.settings().name(), channel);
        if (relay.key() != null) {
            keys.put(relay.key(), channel);
        }
    }

    private void addKeypad(StationConfig.Keypad settings, Bell loop) {
        StationConfig.Audio audio = audioOf(settings.radio());
        var pad = new Keypad(settings.radio(), keys, settings.allOff(), allOff, events);
        keypad = new KeypadEar(hardware.card(audio), audio.channel(), pad, loop);
    }

    private void addModem(StationConfig.Modem settings, Bell loop, Clock clock) {
        StationConfig.Audio audio = audioOf(settings.radio());
        Transmitter transmitter = transmitters.get(settings.radio());
        Lane lane = hardware.card(audio).lane(audio.channel());
        modemLane = new ModemLane(lane, settings, transmitter != null, events);
        ArqLane arq = transmitter == null ? null : new ArqLane(lane, settings, clock, loop);
        if (transmitter != null && arq != null) {
            var policy = new ArqLink.Settings(
                    settings.link().answer(), settings.link().longestMs());
            link = new ArqLink(arq, transmitter, policy, events);
        }
        modem = new Modem(modemLane, transmitter, link, events);
        controllers.add(modem);
        StationConfig.Scan scan = config.scanner();
        if (scan != null && transmitter != null && arq != null) {
            addScanner(scan, new ScanEar(modemLane, arq, settings.centreHz()), transmitter);
        }
    }

    private void addScanner(StationConfig.Scan scan, Scanner.Ear ear, Transmitter transmitter) {
        Map<Channel, Set<Integer>> relays = new LinkedHashMap<>();
        scan.relays().forEach((name, numbers) -> relays.put(Objects.requireNonNull(channels.get(name)), numbers));
        var settings = new Scanner.Settings(scan.spots(), relays, scan.settleMs(), scan.start());
        scanner = new Scanner(settings, Objects.requireNonNull(modemDial), ear, transmitter, events);
        controllers.add(scanner);
    }

    private void addMailbox(MailDesk desk) {
        if (link != null) {
            link.attendWith(desk);
        }
        workers.add(desk.worker());
        controllers.add(desk);
    }

    private void addArbiter(StationConfig.Arbiter arbiter, long nowMs) {
        List<ArbiterMonitor.Port> ports = arbiter.ports().stream()
                .map(port ->
                        new ArbiterMonitor.Port(port.number(), hardware.input(port.rts()), hardware.input(port.cts())))
                .toList();
        controllers.add(new ArbiterMonitor(ports, arbiter.stuckMs(), faults, nowMs));
    }

    private StationConfig.Audio audioOf(String name) {
        StationConfig.Radio named = config.radios().stream()
                .filter(radio -> radio.name().equals(name))
                .findFirst()
                .orElseThrow();
        return Objects.requireNonNull(named.audio());
    }

    List<Endpoint> endpoints() {
        List<Endpoint> endpoints = new ArrayList<>();
        controllers.forEach(controller -> endpoints.addAll(controller.endpoints()));
        endpoints.add(new Endpoint(AllOff.PATH, null, payload -> allOff));
        endpoints.add(faults.endpoint());
        return endpoints;
    }

    /** Those that belong to no device. */
    List<Worker> workers() {
        return workers;
    }

    AllOff allOff() {
        return allOff;
    }

    /** Takes in what the sound cards' threads have heard. */
    void hear(long nowMs) {
        if (keypad != null) {
            keypad.poll(nowMs);
        }
        if (modemLane != null && modem != null) {
            modemLane.poll(modem, nowMs);
        }
    }

    void keepScanningThrough(Runnable stopAll) {
        if (scanner == null) {
            stopAll.run();
        } else {
            scanner.outlast(stopAll);
        }
    }

    void discardKeys(long nowMs) {
        if (keypad != null) {
            keypad.discard(nowMs);
        }
    }

    void tick(long nowMs) {
        for (Controller controller : controllers) {
            controller.tick(nowMs);
        }
    }

    /** When a controller must next be ticked, if the usual rate is not enough. */
    long dueMs(long nowMs) {
        return link == null ? Long.MAX_VALUE : link.dueMs(nowMs);
    }

    boolean locked() {
        return synthesizer == null || synthesizer.locked();
    }
}
