package radio.shackhand.controllers.rotator;

import static radio.shackhand.controllers.Payload.quote;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.SimpleCommand;
import radio.shackhand.controllers.StopAndRest;

/** Reads what is sent to the rotator. */
record RotatorCommands(Map<Plane, Axis> axes, Trackers trackers) implements Endpoint.Parser {
    private enum Word {
        STOP,
        PARK,
        RESUME
    }

    /** Is told who sent the command: the name that it gave, or else its door. */
    private interface SenderAction {
        void apply(String sender, long nowMs) throws Refusal;
    }

    private static final int JOG_SECONDS = 30;
    private static final Span JOG_LEASES = new Span(0.1, 120);
    private static final Pattern SENDER = Pattern.compile("[A-Za-z0-9_-]{1,32}(#\\d{1,18})?");

    @Override
    public Command parse(Payload given) throws Refusal {
        Payload payload = given.wordAs("action");
        if (payload.says("action", Word.STOP)) {
            return stop(payload);
        }
        String by = sender(payload);
        if (payload.has("move")) {
            return jog(payload, by);
        }
        if (!payload.has("action")) {
            return aim(payload, by);
        }
        return switch (payload.choice("action", Word.class)) {
            case STOP -> stop(payload);
            case PARK -> {
                payload.allowOnly("action", "by");
                yield command("rotator PARK", by, this::park);
            }
            case RESUME -> {
                payload.allowOnly("action", "by");
                yield SimpleCommand.of("rotator RESUME", nowMs -> {
                    trackers.releaseAll();
                    axes.values().forEach(Axis::forgiveStall);
                });
            }
        };
    }

    private static String sender(Payload payload) throws Refusal {
        String by = payload.has("by") ? payload.text("by") : "";
        if (payload.has("by")
                && !by.equals(Trackers.PERSON)
                && !SENDER.matcher(by).matches()) {
            throw new Refusal(
                    Code.BAD_COMMAND, "by cannot be " + quote(by) + "; use up to 32 letters, digits, - and _");
        }
        return by;
    }

    /** A stop that cannot be read stops both axes. */
    private Command stop(Payload payload) {
        try {
            Plane only = payload.has("axis") ? payload.choice("axis", Plane.class) : null;
            return StopAndRest.of(stop(only, sender(payload)), payload, "action", "axis", "by");
        } catch (Refusal unreadable) {
            Endpoint.Parser refuser = rest -> {
                throw unreadable;
            };
            return StopAndRest.of(stop(null, ""), payload, refuser, "action");
        }
    }

    private Command stop(@Nullable Plane only, String by) {
        List<Axis> chosen = only == null
                ? List.copyOf(axes.values())
                : Stream.ofNullable(axes.get(only)).toList();
        SimpleCommand stop = command("rotator STOP" + (only == null ? "" : " " + only.word()), by, (sender, nowMs) -> {
            for (Axis axis : chosen) {
                axis.stop(nowMs);
                axis.forgiveStall();
            }
            trackers.holdOthers(sender, "STOP", nowMs);
            trackers.release(sender, nowMs);
        });
        return stop.stopping(true).confirmedBy(new MotorsOff(chosen));
    }

    private Command aim(Payload payload, String by) throws Refusal {
        payload.allowOnly("azimuth", "elevation", "by");
        Map<Axis, Double> angles = new LinkedHashMap<>();
        StringBuilder words = new StringBuilder("rotator to");
        for (Plane plane : Plane.values()) {
            if (payload.has(plane.word())) {
                double angle = payload.number(plane.word());
                angles.put(axis(plane), angle);
                words.append(' ').append(plane.word()).append(' ').append(Span.plain(angle));
            }
        }
        if (angles.isEmpty()) {
            throw new Refusal(
                    Code.BAD_COMMAND, "the command has no angle; send JSON such as {\"azimuth\":200}, or STOP or PARK");
        }
        return command(words.toString(), by, (sender, nowMs) -> {
            trackers.admit(sender, nowMs);
            Map<Axis, Double> places = new LinkedHashMap<>();
            for (Map.Entry<Axis, Double> angle : angles.entrySet()) {
                places.put(angle.getKey(), angle.getKey().placeOf(angle.getValue()));
            }
            goTo(places, nowMs);
        });
    }

    private void park(String by, long nowMs) throws Refusal {
        trackers.admit(by, nowMs);
        Map<Axis, Double> places = new LinkedHashMap<>();
        for (Axis axis : axes.values()) {
            if (axis.settings().park() != null) {
                places.put(axis, axis.settings().park());
            }
        }
        if (places.isEmpty()) {
            throw new Refusal(Code.NOT_CONFIGURED, "the rotator has no place to park; set park in its axes' tables");
        }
        goTo(places, nowMs);
        trackers.holdOthers(by, "PARK", nowMs);
    }

    /** Both axes go, or neither does. */
    private static void goTo(Map<Axis, Double> places, long nowMs) throws Refusal {
        for (Axis axis : places.keySet()) {
            axis.checkSteerable();
        }
        places.forEach((axis, place) -> axis.aim(place, nowMs));
    }

    private Command jog(Payload payload, String by) throws Refusal {
        payload.allowOnly("move", "seconds", "by");
        Direction way = payload.choice("move", Direction.class);
        Axis axis = axis(way.plane);
        double seconds = payload.has("seconds") ? payload.number("seconds") : JOG_SECONDS;
        if (!JOG_LEASES.holds(seconds)) {
            throw new Refusal(Code.OUT_OF_RANGE, "seconds must be from " + JOG_LEASES);
        }
        return command("rotator " + way + " for " + Span.plain(seconds) + " s", by, (sender, nowMs) -> {
            trackers.admit(sender, nowMs);
            axis.jog(way.sign, Math.round(seconds * 1000), nowMs);
        });
    }

    private Axis axis(Plane plane) throws Refusal {
        Axis axis = axes.get(plane);
        if (axis == null) {
            throw new Refusal(
                    Code.NOT_CONFIGURED, "this rotator has no " + plane.word() + "; leave it out of the command");
        }
        return axis;
    }

    private static SimpleCommand command(String describe, String by, SenderAction action) {
        return SimpleCommand.of(describe, (origin, nowMs) -> {
            String nameless = origin.handheld() ? Trackers.PERSON : Trackers.nameless(origin.door());
            action.apply(by.isEmpty() ? nameless : by, nowMs);
        });
    }
}
