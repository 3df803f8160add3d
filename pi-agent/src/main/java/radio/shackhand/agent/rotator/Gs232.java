package radio.shackhand.agent.rotator;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import radio.shackhand.agent.io.LineProtocol;
import radio.shackhand.controllers.rotator.Plane;

/** Yaesu's GS-232 commands. The A and the B differ only in how they give a position. */
record Gs232(RotatorSession session, boolean modelB) implements LineProtocol {
    private static final String DONE = "\r";
    private static final String BAD = "?>\r\n";
    private static final Pattern BOTH = Pattern.compile("W ?(\\d{1,3}) +(\\d{1,3})");
    private static final Pattern AZIMUTH = Pattern.compile("M ?(\\d{1,3})");

    @Override
    public String answer(String line) {
        String command = line.toUpperCase(Locale.ROOT);
        Matcher both = BOTH.matcher(command);
        if (both.matches()) {
            return replyTo(session.aim(Integer.parseInt(both.group(1)), Integer.parseInt(both.group(2))));
        }
        Matcher azimuth = AZIMUTH.matcher(command);
        if (azimuth.matches()) {
            return replyTo(session.order(Map.of("azimuth", Integer.parseInt(azimuth.group(1)))));
        }
        return switch (command) {
            case "C" -> position(Plane.AZIMUTH);
            case "B" -> position(Plane.ELEVATION);
            case "C2" -> position(Plane.AZIMUTH, Plane.ELEVATION);
            case "S" -> replyTo(session.order(Map.of("action", "STOP")));
            case "A" -> replyTo(session.order(Map.of("action", "STOP", "axis", "azimuth")));
            case "E" -> replyTo(session.order(Map.of("action", "STOP", "axis", "elevation")));
            case "L" -> replyTo(session.order(Map.of("move", "left")));
            case "R" -> replyTo(session.order(Map.of("move", "right")));
            case "U" -> replyTo(session.order(Map.of("move", "up")));
            case "D" -> replyTo(session.order(Map.of("move", "down")));
            // A relay has one speed, and the range is the configuration's.
            case "X1", "X2", "X3", "X4", "P36", "P45" -> DONE;
            default -> BAD;
        };
    }

    @Override
    public String tooLong(String start) {
        return BAD;
    }

    private static String replyTo(RotatorSession.Outcome outcome) {
        return outcome == RotatorSession.Outcome.DONE ? DONE : BAD;
    }

    private String position(Plane... planes) {
        List<String> parts = new ArrayList<>();
        for (Plane plane : planes) {
            Double angle = session.angle(plane);
            if (angle == null) {
                return BAD;
            }
            // There is no minus sign, and nothing above 450.
            long degrees = Math.round(angle);
            if (degrees < 0 || degrees > 450) {
                degrees = plane == Plane.AZIMUTH ? Math.floorMod(degrees, 360) : 0;
            }
            parts.add((modelB ? plane == Plane.AZIMUTH ? "AZ=" : "EL=" : "+0")
                    + String.format(Locale.ROOT, "%03d", degrees));
        }
        return String.join(modelB ? "  " : "", parts) + "\r\n";
    }
}
