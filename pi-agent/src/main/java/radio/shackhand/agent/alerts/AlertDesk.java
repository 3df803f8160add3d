package radio.shackhand.agent.alerts;

import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import radio.shackhand.agent.alerts.Destination.Kind;
import radio.shackhand.agent.alerts.Destination.Service;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.agent.station.Outlet;
import radio.shackhand.agent.station.Parts;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Entity;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.SimpleCommand;

/** The control loop's view of the alerts: their topics, and the events that become them. */
final class AlertDesk implements Controller, Outlet.Watcher {
    private static final int LONGEST_MESSAGE = 1000;
    private static final int LONGEST_TITLE = 80;

    final List<Worker> workers = new ArrayList<>();
    private final List<Endpoint> endpoints = new ArrayList<>();
    private final List<Courier> couriers = new ArrayList<>();
    private final List<Pinger> pingers = new ArrayList<>();
    private final InstantSource wallClock;

    /** The callsign whose mail is told of. */
    private final String owner;

    private volatile Faults.State faults;

    AlertDesk(List<Destination> destinations, Parts parts) {
        wallClock = parts.wallClock;
        StationConfig.Mailbox mailbox = parts.config.mailbox();
        owner = mailbox == null ? "" : mailbox.routes().callsign();
        faults = (Faults.State)
                Objects.requireNonNull(parts.faults.endpoint().state()).get();
        var site = new Sender.Site(
                parts.config.site().name(),
                parts.config.site().data(),
                parts.clock,
                wallClock,
                parts.outlet,
                () -> faults.faults(),
                parts::doorFault,
                parts.lasting(Sender.Unsaved.class, Sender.Unsaved::new));
        Set<String> pings = destinations.stream()
                .filter(to -> to.type() == Service.PING)
                .map(Destination::path)
                .collect(Collectors.toSet());
        for (Destination to : destinations) {
            if (to.type() == Service.PING) {
                add(new Pinger(to, site, transport(to), pings));
            } else {
                add(new Courier(to, site, transport(to)));
            }
        }
        endpoints.add(new Endpoint(Destination.TOPIC, null, payload -> message(payload, wanting(Kind.MESSAGE))));
        // These were raised while the station was being built.
        faults.faults().forEach(fault -> fault(Alert.FAULT, fault.source(), fault.message()));
    }

    private Transport transport(Destination to) {
        if (!to.simulated()) {
            return new HttpTransport(to);
        }
        var server = new SimulatedServer();
        endpoints.add(server.endpoint(to));
        return server;
    }

    private void add(Pinger pinger) {
        pingers.add(pinger);
        workers.add(pinger);
        endpoints.add(new Endpoint(pinger.to.path(), pinger::state, null));
    }

    private void add(Courier courier) {
        couriers.add(courier);
        workers.add(courier);
        if (courier.file != null) {
            workers.add(courier.file);
        }
        endpoints.add(new Endpoint(courier.to.path(), courier::state, payload -> message(payload, List.of(courier)))
                .with(new Entity.Reading("waiting", "waiting", "")));
    }

    @Override
    public List<Endpoint> endpoints() {
        return endpoints;
    }

    /** It is never refused once parsed, so a replay, which has no queue, agrees. */
    private Command message(Payload given, List<Courier> receivers) throws Refusal {
        Payload payload = given.wordAs("message");
        payload.allowOnly("message", "title");
        String text = text(payload, "message", LONGEST_MESSAGE);
        String title = payload.has("title") ? text(payload, "title", LONGEST_TITLE) : null;
        if (receivers.isEmpty()) {
            throw new Refusal(
                    Refusal.Code.NOT_CONFIGURED,
                    "no alert takes messages; add \"message\" to the kinds of an ntfy or a webhook");
        }
        SimpleCommand command = SimpleCommand.of("alert " + Payload.quote(text), (origin, nowMs) -> {
            String from = origin.door().equals("rule") ? "rule " + origin.who() : "message";
            Alert alert = Alert.of("message", wallClock.instant(), title == null ? from : title, text);
            receivers.forEach(courier -> courier.offer(alert));
        });
        return command.movingNothing().recordedAs("send an alert");
    }

    private static String text(Payload payload, String key, int longest) throws Refusal {
        String text = payload.text(key);
        if (text.isBlank() || text.length() > longest) {
            throw new Refusal(
                    text.isBlank() ? Refusal.Code.BAD_COMMAND : Refusal.Code.OUT_OF_RANGE,
                    key + " must have 1 to " + longest + " characters");
        }
        return text;
    }

    private List<Courier> wanting(Kind kind) {
        return couriers.stream()
                .filter(courier -> courier.to.kinds().contains(kind))
                .toList();
    }

    @Override
    public void event(Event event) {
        switch (event.get("type")) {
            case Alert.FAULT, Alert.CLEARED -> fault(event.get("type"), event.get("source"), event.get("message"));
            case Alert.STARTED -> started(event.get("version"), event.get("last_stop"));
            case "mail" -> {
                String detail = event.get("detail");
                if (event.get("what").equals("stored")
                        && (detail.startsWith("to " + owner + " ") || detail.startsWith("to SYSOP "))) {
                    tell("mail", "new mail", "Message " + event.get("number") + " has come, " + detail + ".");
                }
            }
            default -> {}
        }
    }

    /** Each courier hears of every fault, since it may have told of one before its kinds were changed. */
    private void fault(String type, String source, String message) {
        Alert alert = Alert.of(type, wallClock.instant(), source, "", message, 1);
        couriers.forEach(courier -> courier.offer(alert));
    }

    private void started(String version, String lastStop) {
        boolean unclean = lastStop.equals("unclean");
        tell(
                Alert.STARTED,
                unclean ? "started after an unclean stop" : "started",
                "Shackhand " + version + " has started."
                        + (unclean ? " The last stop was unclean: a power cut, a crash or a kill." : ""));
    }

    private void tell(String type, String title, String message) {
        Alert alert = Alert.of(type, wallClock.instant(), title, message);
        wanting(alert.kind()).forEach(courier -> courier.offer(alert));
    }

    @Override
    public void state(String path, Record state) {
        if (state instanceof Faults.State open) {
            faults = open;
        }
    }

    @Override
    public void tick(long nowMs) {
        for (Pinger pinger : pingers) {
            pinger.ticked(nowMs);
        }
    }

    @Override
    public void allOff(long nowMs) {
        // It has no outputs.
    }
}
