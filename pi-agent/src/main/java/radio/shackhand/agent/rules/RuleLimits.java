package radio.shackhand.agent.rules;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.Card;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.scenes.StationObserver;
import radio.shackhand.agent.station.Parts;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.SimpleCommand;
import radio.shackhand.controllers.StopAndRest;
import radio.shackhand.controllers.access.Lockout;
import radio.shackhand.controllers.channels.Beeper;
import radio.shackhand.controllers.channels.Channel;
import radio.shackhand.controllers.channels.Group;
import radio.shackhand.controllers.programs.Programs;
import radio.shackhand.controllers.rotator.Rotator;
import radio.shackhand.controllers.rules.Limits;
import radio.shackhand.controllers.rules.Rule;
import radio.shackhand.controllers.scenes.Scene;
import radio.shackhand.controllers.speech.Say;

/** What each topic's commands do, and which a rule may not send. One that is not named here is taken to move something. */
final class RuleLimits implements Limits {
    private final Parts parts;
    private final StationObserver observer;
    private final Map<String, AutomaticRadio> radios = new LinkedHashMap<>();

    RuleLimits(Parts parts, StationObserver observer) {
        this.parts = parts;
        this.observer = observer;
        parts.transmitters.keySet().forEach(name -> radios.put(name, parts.add(new AutomaticRadio(name, parts))));
    }

    @Override
    public Effect effect(Scene.Step step, Command command) {
        if (command.onlyStops()) {
            return Effect.HARMLESS;
        }
        if (keyedRadio(step) != null || forwards(step)) {
            return Effect.KEYS;
        }
        if (step.path().startsWith(Group.PREFIX)) {
            return Effect.CLOSES;
        }
        StationConfig.Relay relay = relay(step.path());
        if (relay == null) {
            return command.moves() && !step.path().equals(Beeper.PATH) ? Effect.MOVES : Effect.HARMLESS;
        }
        // Sent again at each start, a toggle would change the channel each time.
        if (says(step, "state", "TOGGLE")
                || relay.settings().kind() == Channel.Kind.MOMENTARY
                || parts.channel(relay.settings().name()).mustNotStayOn()) {
            return Effect.MOVES;
        }
        return command.kept() ? Effect.HARMLESS : Effect.CLOSES;
    }

    /** The radio that a step may put on the air, unless it only stops. */
    private @Nullable String keyedRadio(Scene.Step step) {
        StationConfig.Relay relay = relay(step.path());
        StationConfig.Modem modem = parts.config.modem();
        if (relay != null) {
            return relay.radio();
        } else if (step.path().equals(Say.PATH)) {
            StationConfig.Keypad keypad = parts.config.keypad();
            return keypad == null ? null : keypad.radio();
        } else if (step.path().startsWith("radio/")) {
            return has(step, "ptt") && !has(step, "frequency_khz") ? step.path().substring("radio/".length()) : null;
        }
        boolean sends = step.path().equals("modem") && (has(step, "send") || has(step, "call") || has(step, "link"));
        return modem != null
                        && radios.containsKey(modem.radio())
                        && (sends || (scans(step) && modem.link().answer()))
                ? modem.radio()
                : null;
    }

    private static boolean scans(Scene.Step step) {
        return step.path().equals("scanner");
    }

    /** The forwarder holds itself to automatic_khz. */
    private static boolean forwards(Scene.Step step) {
        return step.path().equals("mailbox") && has(step, "forward");
    }

    private StationConfig.@Nullable Relay relay(String path) {
        return parts.config.channels().stream()
                .filter(relay -> path.equals("channel/" + relay.settings().name()))
                .findFirst()
                .orElse(null);
    }

    private static boolean has(Scene.Step step, String key) {
        return Payload.ofFields(step.fields()).has(key);
    }

    private static boolean says(Scene.Step step, String key, Object word) {
        return String.valueOf(Payload.ofFields(step.fields()).fields().get(key))
                .strip()
                .equalsIgnoreCase(word.toString());
    }

    /** Why that rule may never send the command. */
    Optional<String> objection(Rule rule, Scene.Step step, Command command) {
        if (command instanceof StopAndRest both) {
            try {
                Command rest = both.rest();
                return objection(rule, step, both.stop()).or(() -> objection(rule, step, rest));
            } catch (Refusal refusal) {
                return Optional.of(refusal.reason());
            }
        }
        String forbidden = forbidden(step, command);
        if (forbidden != null) {
            return Optional.of("a rule may not " + forbidden + "; remove that step, and leave it to an operator");
        }
        if (effect(step, command) != Effect.KEYS) {
            return Optional.empty();
        }
        if (!rule.transmits()) {
            return Optional.of("this step can key a radio; add transmits = true to [rule." + rule.name()
                    + "] if your licence allows automatic operation");
        }
        AutomaticRadio radio = radios.get(keyedRadio(step));
        return radio == null ? Optional.empty() : radio.objection(scans(step));
    }

    private static @Nullable String forbidden(Scene.Step step, Command command) {
        String kind = step.path().replaceFirst("/.*", "");
        if (kind.equals("bench")) {
            return "work the bench";
        } else if (kind.equals(Rotator.PATH) && (has(step, "by") || says(step, "action", "RESUME"))) {
            // A stop in a tracker's name releases that tracker.
            return "resume tracking, or act under another name";
        } else if (command.onlyStops()) {
            return null;
        }
        return switch (kind) {
            case Card.INHIBIT -> "lift the inhibit";
            case Lockout.PATH -> "lift the lock-out";
            case Programs.DOOR -> "resume or key for another program";
            case "sensor" -> "reset a sensor";
            case Rule.DOOR -> "switch a rule on";
            case "calibration" -> "calibrate the rotator";
            case "scene" -> "run a scene apart from its own steps";
            case "mailbox" -> has(step, "clear") ? "clear a fault" : null;
            default -> null;
        };
    }

    @Override
    public void apply(Rule rule, Scene.Step step, Command command, long nowMs) throws Refusal {
        Optional<String> objection = objection(rule, step, command);
        if (objection.isPresent()) {
            throw new Refusal(Refusal.Code.NOT_ALLOWED, objection.get());
        }
        SimpleCommand.Action action = atMs -> command.apply(new Origin(Rule.DOOR, rule.name()), atMs);
        AutomaticRadio radio = command.onlyStops() || scans(step) ? null : radios.get(keyedRadio(step));
        if (radio == null) {
            action.apply(nowMs);
        } else {
            radio.key(rule, step.path().equals("modem"), action, nowMs);
        }
    }

    @Override
    public void unkey(Rule rule, long nowMs) {
        radios.values().forEach(radio -> radio.unkey(rule, nowMs));
    }

    @Override
    public List<String> touches(Scene.Step step) {
        Object state = observer.field(step.path(), "state").get();
        if (state != null && says(step, "state", state)) {
            return List.of();
        }
        // One radio's PTT and dial, or the rotator's motors, show in several topics.
        List<String> topics = new ArrayList<>(List.of(step.path()));
        String radio = keyedRadio(step);
        StationConfig.Relay own = relay(step.path());
        if (radio != null) {
            topics.add("radio/" + radio);
        }
        if (has(step, "frequency_khz")) {
            topics.add("synthesizer");
            parts.dials.keySet().forEach(name -> topics.add("radio/" + name));
        }
        if (own != null && isMotor(own.settings().name())) {
            topics.add(Rotator.PATH);
        } else if (step.path().equals(Rotator.PATH)) {
            parts.channels.keySet().stream().filter(this::isMotor).forEach(name -> topics.add("channel/" + name));
        }
        for (Group group : parts.all(Group.class)) {
            List<String> shown = new ArrayList<>(List.of(group.path()));
            group.channels().forEach(name -> shown.add("channel/" + name));
            if (shown.contains(step.path()) || radio != null || has(step, "frequency_khz")) {
                topics.addAll(shown);
            }
        }
        return topics;
    }

    private boolean isMotor(String channel) {
        return parts.config.interlocks().opposed().stream()
                .anyMatch(pair -> pair.one().equals(channel) || pair.other().equals(channel));
    }
}
