package radio.shackhand.agent.config;

import static radio.shackhand.controllers.Payload.quote;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/** Reads {@code DEVICE:PIN} wherever a line is named, and sees that each pin has one job that it can do. */
@ApiStatus.Internal
public final class LineReader {

    /** What a line is for. */
    public enum Role {
        /** An output that keys or switches something, and so must never pulse. */
        SWITCH,
        /** A switch that keys a radio. */
        PTT,
        /** A switch that must hold its level while no station runs. */
        KEPT,
        SIGNAL,
        INPUT,
        /** An input whose level need not be known until it first changes. */
        SQUELCH,
        /** An input that may be a converter's. */
        SENSOR;

        public boolean switches() {
            return this == SWITCH || this == PTT || this == KEPT;
        }
    }

    /** One use of a pin, for its device's kind to judge. {@code name} is written as DEVICE:PIN. */
    public record Use(
            Line line,
            String name,
            Role role,
            Collection<Device> devices,
            Consumer<String> error,
            Consumer<String> warning) {}

    private record Claim(Line line, int at) {}

    private static final Pattern FORM = Pattern.compile("\\s*(!?)\\s*([^:\\s]+):(\\S+)\\s*");

    private final DeviceReader devices;
    private final Findings findings;
    private final Map<String, Claim> claims = new LinkedHashMap<>();

    LineReader(DeviceReader devices, Findings findings) {
        this.devices = devices;
        this.findings = findings;
    }

    public List<Line> all() {
        return claims.values().stream().map(Claim::line).toList();
    }

    public @Nullable Line read(Section section, String key, Role role, String use) {
        String text = section.text(key);
        return text == null ? null : claim(new Section.Located(text, section.line(key)), role, use);
    }

    public @Nullable Line claim(Section.Located given, Role role, String use) {
        int at = given.line();
        Matcher form = FORM.matcher(given.text());
        if (!form.matches()) {
            findings.error(
                    at, quote(given.text()) + " names no line; write DEVICE:PIN, such as \"pi:17\" or \"!relays:A0\"");
            return null;
        }
        Device device = devices.find(form.group(2), at);
        if (device == null) {
            return null;
        }
        DeviceKind kind = device.type().kind();
        int number = kind.line(form.group(3).toLowerCase(Locale.ROOT));
        if (number < 0) {
            findings.error(
                    at,
                    device.name() + " has no pin " + quote(form.group(3)) + "; use "
                            + kind.pins().inWords());
            return null;
        }
        boolean output = role != Role.INPUT && role != Role.SQUELCH && role != Role.SENSOR;
        Line line = new Line(device, number, form.group(3), !form.group(1).isEmpty(), output, use);
        String name = device.name() + ":" + line.pin();
        if (!(output ? kind.pins().canDrive() : kind.pins().canRead()).test(number)) {
            findings.error(at, name + " cannot be an " + (line.output() ? "output" : "input") + "; choose another pin");
        }
        Claim earlier = claims.putIfAbsent(device.name() + ":" + number, new Claim(line, at));
        if (earlier != null) {
            findings.error(
                    Math.max(at, earlier.at()),
                    name + " is used twice: for " + earlier.line().use() + " on line " + earlier.at() + " and for "
                            + use + " on line " + at + "; give one of them another pin");
        }
        kind.caution(new Use(
                line, name, role, devices.all(), why -> findings.error(at, why), why -> findings.warning(at, why)));
        return line;
    }
}
