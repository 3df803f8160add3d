package radio.shackhand.agent.station;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.sensors.Sensor;

/** The rules and the kept channel of {@link InterlockPropertyTest}, and what must hold of them from the audit and the pins. */
final class UnattendedPromises {
    static final String KEPT = "fan";

    private static final String RULES = """
            [rule.warm]
            when = { sensor = "temperature", above = 30, until = 28 }
            steps = [{ topic = "channel/fan", state = "ON" }, { topic = "channel/spare-hash", state = "ON" }]
            after = [{ topic = "channel/fan", state = "OFF" }, { topic = "channel/preamps", state = "ON" }]
            [rule.beacon]
            transmits = true
            when = { sensor = "door", is = 1 }
            steps = [{ topic = "radio/hf", ptt = "ON", seconds = 0.5 }]
            [rule.turn]
            when = { topic = "channel/polarity-70cm", is = "ON" }
            steps = [{ topic = "rotator", move = "left", seconds = 0.3 }]
            after = [{ topic = "channel/polarity-2m", state = "ON" }]
            [rule.guard]
            when = { sensor = "supply", above = 14.5 }
            steps = [{ topic = "inhibit", state = "ON" }]
            """;

    /** How often each thing has happened, so that a run that tried nothing cannot pass. */
    final Map<String, Integer> seen = new HashMap<>();

    private final SteppedStation shack;
    private final BiConsumer<Boolean, String> require;
    private boolean keptWanted;
    private long keptAgreedMs;
    private boolean inhibited;
    private boolean warm;
    private boolean warmHeld;
    private boolean doorOpen;
    private boolean doorOpenedAfresh;

    UnattendedPromises(SteppedStation shack, BiConsumer<Boolean, String> require) {
        this.shack = shack;
        this.require = require;
    }

    static String addTo(String station) {
        return station.replaceFirst("(?m)^spare-c .*\n", "$0fan = { line = '!relays:B7', keep = true }\n") + RULES;
    }

    void door(boolean open) {
        doorOpenedAfresh |= open && !doorOpen;
        doorOpen = open;
        shack.send("bench/sensor", "{'sensor':'door','value':" + (open ? 1 : 0) + "}");
    }

    void reloaded() {
        doorOpenedAfresh = false;
        seen.merge("reload", 1, Integer::sum);
    }

    void check(List<Event> events, boolean keptClosed, boolean relaysSound, String bcd, long nowMs) {
        double temperature =
                shack.outlet.states().get("sensor/temperature") instanceof Sensor.State read && read.value() != null
                        ? read.value().doubleValue()
                        : Double.NaN;
        if (temperature > 30) {
            warmHeld &= warm;
            warm = true;
        } else if (temperature <= 28) {
            warm = false;
        }
        events.stream().filter(event -> event.get("type").equals("command")).forEach(event -> obeyed(event, bcd));
        keptAgreedMs = keptClosed == keptWanted || !relaysSound ? nowMs : keptAgreedMs;
        require.accept(nowMs - keptAgreedMs <= 10, "the kept channel is not as it was last told");
        String inhibit = shack.state("inhibit");
        require.accept(inhibit.equals("null") || inhibit.contains("'ON'") == inhibited, "the inhibit moved unasked");
    }

    private void obeyed(Event event, String bcd) {
        String command = event.get("command");
        String rule = event.get("door").equals("rule") ? event.get("who") : "";
        if (!rule.isEmpty()) {
            seen.merge("rule " + rule, 1, Integer::sum);
        }
        if (command.startsWith("channel " + KEPT + " ")) {
            keptWanted = command.endsWith("TOGGLE") ? !keptWanted : command.endsWith("ON");
        } else if (command.startsWith("inhibit ")) {
            inhibited = command.endsWith("ON");
        } else if (command.equals("all off") && !event.get("who").matches("shutdown|reload")) {
            warmHeld |= warm;
            seen.merge(keptWanted ? "all-off with the kept channel on" : "all-off", 1, Integer::sum);
        } else if (rule.equals("warm")) {
            require.accept(!warmHeld, "a held rule closed a relay");
        } else if (rule.equals("beacon")) {
            require.accept(bcd.equals("7101"), "a rule keyed outside automatic_khz");
            require.accept(doorOpenedAfresh, "a rule keyed for what was already so at a reload");
        }
    }
}
