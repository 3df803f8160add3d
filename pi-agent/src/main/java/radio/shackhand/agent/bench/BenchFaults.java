package radio.shackhand.agent.bench;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.SimpleCommand;
import radio.shackhand.sim.chips.Chip;
import radio.shackhand.sim.chips.SimRigctld;

/** Commands that break the bench as a hilltop would, and mend it. Features add their own to {@code byWord}. */
record BenchFaults(SimDevices devices, Map<String, Endpoint.Parser> byWord) implements Endpoint.Parser {
    BenchFaults {
        add(devices, byWord, "unplug", chip -> chip.plug(false));
        add(devices, byWord, "plug", chip -> chip.plug(true));
        add(devices, byWord, "reset", Chip::reset);
        for (String verb : List.of("deafen", "undeafen")) {
            byWord.put(verb, payload -> {
                String name = payload.text("device");
                if (!devices.names().contains(name) || !(devices.chip(name) instanceof SimRigctld rig)) {
                    throw new Refusal(Code.NOT_CONFIGURED, Payload.quote(name) + " is no simulated rigctld; name one");
                }
                return SimpleCommand.of(verb + " " + name, nowMs -> rig.deafen(verb.equals("deafen")));
            });
        }
    }

    private static void add(
            SimDevices devices, Map<String, Endpoint.Parser> byWord, String verb, Consumer<Chip> action) {
        byWord.put(verb, payload -> {
            String name = payload.text("device");
            if (!devices.names().contains(name)) {
                throw new Refusal(
                        Code.NOT_CONFIGURED,
                        Payload.quote(name) + " is no simulated device; use one of " + devices.names());
            }
            return SimpleCommand.of(verb + " " + name, nowMs -> action.accept(devices.chip(name)));
        });
    }

    @Override
    public Command parse(Payload payload) throws Refusal {
        payload.allowOnly("fault", "device", "port");
        String word = payload.text("fault").strip();
        Endpoint.Parser parser = byWord.get(word.toLowerCase(Locale.ROOT));
        if (parser == null) {
            throw new Refusal(
                    Code.BAD_COMMAND,
                    "fault cannot be " + Payload.quote(word) + "; use one of "
                            + String.join(", ", byWord.keySet()).toUpperCase(Locale.ROOT));
        }
        return parser.parse(payload);
    }
}
