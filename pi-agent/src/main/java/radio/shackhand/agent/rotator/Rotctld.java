package radio.shackhand.agent.rotator;

import static radio.shackhand.agent.io.HamlibLine.INVALID;
import static radio.shackhand.agent.io.HamlibLine.IO_ERROR;
import static radio.shackhand.agent.io.HamlibLine.NOT_IMPLEMENTED;
import static radio.shackhand.agent.io.HamlibLine.OK;
import static radio.shackhand.agent.io.HamlibLine.REJECTED;
import static radio.shackhand.agent.io.HamlibLine.TIMED_OUT;
import static radio.shackhand.agent.io.HamlibLine.report;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.io.HamlibLine;
import radio.shackhand.agent.io.HamlibLine.Reply;
import radio.shackhand.agent.io.HamlibLine.Value;
import radio.shackhand.agent.io.LineProtocol;
import radio.shackhand.controllers.rotator.Plane;
import radio.shackhand.controllers.rotator.Span;

/** Hamlib's rotctld protocol, plain and extended, one command to a line. */
record Rotctld(RotatorSession session) implements LineProtocol {
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,6}([.,]\\d{0,20})?|[.,]\\d{1,20})([eE]-\\d{1,2})?");

    /**
     * Hamlib answers a letter that takes no arguments at once, and some Windows builds of Gpredict send no line ends.
     * A target counts once its last angle has two decimals, since no further figure could change it.
     */
    private static final Pattern ALONE = Pattern.compile("[+;|,]?([pSK_qQ]|P\\s+\\S+\\s+-?\\d+[.,]\\d{2,})");

    private static final Map<String, String> WAYS =
            Map.of("2", "up", "4", "down", "8", "left", "16", "right", "ccw", "left", "cw", "right");

    @Override
    public @Nullable String answer(String line) {
        if (line.startsWith("#")) {
            return "";
        }
        HamlibLine request = HamlibLine.parse(line, Rotctld::longName);
        if (request == null) {
            return report(INVALID);
        }
        return request.name().equals("quit") ? null : request.word(carryOut(request.name(), request.arguments()));
    }

    @Override
    public boolean standsAlone(String line) {
        return ALONE.matcher(line).matches();
    }

    @Override
    public String tooLong(String start) {
        return report(INVALID);
    }

    private static String longName(String name) {
        return switch (name) {
            case "P" -> "set_pos";
            case "p" -> "get_pos";
            case "S" -> "stop";
            case "K" -> "park";
            case "M" -> "move";
            case "R" -> "reset";
            case "_" -> "get_info";
            case "q", "Q" -> "quit";
            default -> name;
        };
    }

    private Reply carryOut(String name, List<String> arguments) {
        return switch (name) {
            case "set_pos" -> setPosition(arguments);
            case "get_pos" -> position();
            case "stop", "reset" -> replyTo(session.order(Map.of("action", "STOP")));
            case "park" -> replyTo(session.order(Map.of("action", "PARK")));
            case "move" -> move(arguments);
            case "get_info" -> new Reply(OK, List.of(Value.of("Info", "Shackhand")));
            case "dump_state" -> state();
            default -> new Reply(NOT_IMPLEMENTED);
        };
    }

    private Reply setPosition(List<String> arguments) {
        if (arguments.size() != 2 || !arguments.stream().allMatch(NUMBER.asMatchPredicate())) {
            return new Reply(INVALID);
        }
        return replyTo(session.aim(number(arguments.get(0)), number(arguments.get(1))));
    }

    private static double number(String text) {
        return Math.round(Double.parseDouble(text.replace(',', '.')) * 100) / 100.0;
    }

    private Reply move(List<String> arguments) {
        String given = arguments.isEmpty() ? "" : arguments.get(0).toLowerCase(Locale.ROOT);
        String way = WAYS.getOrDefault(given, given);
        // The speed is read and not used: a relay has only one.
        return arguments.size() == 2
                        && WAYS.containsValue(way)
                        && arguments.get(1).matches("-1|\\d{1,3}")
                ? replyTo(session.order(Map.of("move", way)))
                : new Reply(INVALID);
    }

    private static Reply replyTo(RotatorSession.Outcome outcome) {
        return new Reply(
                switch (outcome) {
                    case DONE -> OK;
                    case OUT_OF_RANGE -> INVALID;
                    case REFUSED -> REJECTED;
                    case UNCONFIRMED -> IO_ERROR;
                    case NO_ANSWER -> TIMED_OUT;
                });
    }

    private Reply position() {
        Double azimuth = session.angle(Plane.AZIMUTH);
        Double elevation = session.angle(Plane.ELEVATION);
        if (azimuth == null || elevation == null) {
            return new Reply(IO_ERROR);
        }
        return new Reply(
                OK,
                List.of(
                        Value.of("Azimuth", String.format(Locale.ROOT, "%.2f", azimuth)),
                        Value.of("Elevation", String.format(Locale.ROOT, "%.2f", elevation))));
    }

    /** Hamlib refuses targets outside these itself, so they take in every bearing, and any angle that is ignored. */
    private Reply state() {
        Span azimuth = session.limits(Plane.AZIMUTH);
        Span elevation = session.limits(Plane.ELEVATION);
        String type = "rot_type=" + (elevation == null ? "Az" : azimuth == null ? "El" : "AzEl");
        return new Reply(
                OK,
                List.of(
                        Value.of("rotctld Protocol Ver", "1"),
                        Value.of("Rotor Model", "1"),
                        limit("min_az=", "Minimum Azimuth", azimuth == null ? 0 : Math.min(0, azimuth.low())),
                        limit("max_az=", "Maximum Azimuth", azimuth == null ? 360 : Math.max(360, azimuth.high())),
                        limit("min_el=", "Minimum Elevation", elevation == null ? 0 : elevation.low()),
                        limit("max_el=", "Maximum Elevation", elevation == null ? 180 : elevation.high()),
                        Value.of("south_zero=", "South Zero", "0"),
                        Value.bare(type),
                        Value.bare("done")));
    }

    private static Value limit(String plainLabel, String label, double degrees) {
        return Value.of(plainLabel, label, String.format(Locale.ROOT, "%f", degrees));
    }
}
