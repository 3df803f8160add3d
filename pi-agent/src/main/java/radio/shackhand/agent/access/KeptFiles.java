package radio.shackhand.agent.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.config.Device;
import radio.shackhand.agent.config.DeviceType;
import radio.shackhand.agent.config.Line;
import radio.shackhand.agent.io.Bell;

/**
 * One file for each kept channel that is on. It describes the pin, so that the pin can be opened once the configuration
 * has forgotten it. Off is no file, since even a full disk can delete one.
 */
@ApiStatus.Internal
public final class KeptFiles extends DiskWriter<KeptFiles.Contents> {
    static final String SUFFIX = ".kept";

    /** The channel; its device's name, type, simulation, bus, address, place and HID node; its pin's number, name and polarity. */
    private static final String FORM =
            "\\S+ \\S+ \\S+ (true|false) \\d{1,5} \\d{1,5} \\S* \\S* \\d{1,2} \\S+ (true|false)";

    /** A kept channel that is on. */
    @ApiStatus.Internal
    public record Closed(String channel, Line line) {
        /** It differs with the channel's name, pin or polarity, but not with the name of its device. */
        public String file() {
            Device device = line.device();
            String pin = device.type() + " " + device.simulated() + " " + device.bus() + " " + device.address() + " "
                    + device.place() + " " + line.number() + " " + line.activeLow();
            return channel + "." + HexFormat.of().toHexDigits(pin.hashCode()) + SUFFIX;
        }
    }

    /** Both are by the name of the file. {@code unreadable} says why. */
    @ApiStatus.Internal
    public record Contents(Map<String, Closed> closed, Map<String, String> unreadable) {
        public static final Contents NONE = new Contents(Map.of(), Map.of());
    }

    private final AccessFolder folder;
    private final Set<String> whole = new HashSet<>();

    public KeptFiles(Path data, Bell worker) {
        super(worker);
        folder = new AccessFolder(data);
    }

    public Path path(String file) {
        return folder.file(file);
    }

    /** Call it before the worker starts. The {@code expected} files are tried even if the folder cannot be listed. */
    public Contents read(Collection<String> expected) {
        Set<String> names = new TreeSet<>(expected);
        try {
            names.addAll(list());
        } catch (IOException e) {
            // Each expected file will say what is wrong.
        }
        Map<String, Closed> closed = new TreeMap<>();
        Map<String, String> unreadable = new TreeMap<>();
        for (String name : names) {
            try {
                folder.read(name, FORM).ifPresent(fields -> closed.put(name, decode(fields)));
            } catch (IOException e) {
                unreadable.put(name, String.valueOf(e.getMessage()));
            } catch (IllegalArgumentException e) {
                unreadable.put(name, path(name) + " is from a later release");
            }
        }
        whole.addAll(closed.keySet());
        return new Contents(closed, unreadable);
    }

    /** Deletes first, so that a write that fails cannot leave a relay to close at the next start. */
    @Override
    void write(Contents contents) throws IOException {
        for (String name : list()) {
            if (!contents.closed().containsKey(name) && !contents.unreadable().containsKey(name)) {
                whole.remove(name);
                folder.delete(name);
            }
        }
        whole.retainAll(contents.closed().keySet());
        for (Map.Entry<String, Closed> entry : contents.closed().entrySet()) {
            if (!whole.contains(entry.getKey())) {
                folder.write(entry.getKey(), encode(entry.getValue()));
                whole.add(entry.getKey());
            }
        }
    }

    private List<String> list() throws IOException {
        try {
            return folder.names("*" + SUFFIX);
        } catch (IOException e) {
            throw new IOException(
                    path("") + " cannot be listed; check that it is a folder, and that this user may read it", e);
        }
    }

    private static String encode(Closed closed) {
        Line line = closed.line();
        Device device = line.device();
        return Stream.of(
                        closed.channel(),
                        device.name(),
                        device.type(),
                        device.simulated(),
                        device.bus(),
                        device.address(),
                        device.place(),
                        Objects.requireNonNullElse(device.hidraw(), ""),
                        line.number(),
                        line.pin(),
                        line.activeLow())
                .map(field -> URLEncoder.encode(field.toString(), UTF_8))
                .collect(Collectors.joining(" "));
    }

    private static Closed decode(List<String> encoded) {
        List<String> fields =
                encoded.stream().map(field -> URLDecoder.decode(field, UTF_8)).toList();
        var device = new Device(
                fields.get(1),
                DeviceType.valueOf(fields.get(2)),
                Boolean.parseBoolean(fields.get(3)),
                Integer.parseInt(fields.get(4)),
                Integer.parseInt(fields.get(5)),
                fields.get(6),
                fields.get(7).isEmpty() ? null : fields.get(7));
        int number = Integer.parseInt(fields.get(8));
        boolean activeLow = Boolean.parseBoolean(fields.get(10));
        return new Closed(
                fields.get(0), new Line(device, number, fields.get(9), activeLow, true, "channel " + fields.get(0)));
    }
}
