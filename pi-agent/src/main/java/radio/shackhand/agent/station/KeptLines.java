package radio.shackhand.agent.station;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.access.KeptFiles;
import radio.shackhand.agent.access.KeptFiles.Closed;
import radio.shackhand.agent.access.KeptFiles.Contents;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.Device;
import radio.shackhand.agent.config.DeviceKind;
import radio.shackhand.agent.config.DeviceType;
import radio.shackhand.agent.config.Line;
import radio.shackhand.agent.config.LineReader;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.feature.Shared;
import radio.shackhand.controllers.Carry;

/** Which kept channels start on, and which pins the last run left closed that are no longer kept. It opens nothing. */
final class KeptLines {
    /** What the disk would say if it were there and working. It outlives a reload. */
    static final class Memory {
        volatile @Nullable Contents contents;

        /** What a file that is still on trial has opened. The last good file closes it again, if that comes back. */
        final Map<String, Closed> displaced = new ConcurrentHashMap<>();
    }

    /** The kept channels of this configuration, by the name of the file that says that each is on. */
    final Map<String, Closed> channels = new TreeMap<>();

    /** These two are by the name of the file too. The first go off as the station opens their devices; the rest need help. */
    final Map<String, Closed> oldOnStationDevices = new TreeMap<>();

    final Map<String, Closed> oldElsewhere = new TreeMap<>();

    final @Nullable KeptFiles files;
    final Memory memory;
    final Contents onDisk;
    final Contents found;
    private final StationConfig config;

    KeptLines(StationConfig config, SimDevices simulated, @Nullable KeptFiles files, Shared carried) {
        this.config = config;
        this.files = files;
        if (carried.find(Memory.class).isEmpty()) {
            carried.share(new Memory());
        }
        memory = carried.find(Memory.class).orElseThrow();
        config.keptLines().forEach((name, line) -> {
            var channel = new Closed(name, line);
            channels.put(channel.file(), channel);
        });
        onDisk = files == null ? Contents.NONE : files.read(channels.keySet());
        Contents last = Objects.requireNonNullElse(memory.contents, onDisk);
        Map<String, Closed> closed = new HashMap<>(memory.displaced);
        closed.keySet().retainAll(channels.keySet());
        closed.putAll(last.closed());
        found = new Contents(Map.copyOf(closed), last.unreadable());
        boolean onTrial = carried.find(Carry.class).isPresent();
        found.closed().forEach((file, old) -> {
            if (!channels.containsKey(file)) {
                retire(file, old, simulated);
                if (onTrial) {
                    memory.displaced.put(file, old);
                }
            }
        });
    }

    private void retire(String file, Closed old, SimDevices simulated) {
        Line was = old.line();
        Device device = config.devices().stream()
                .filter(now -> now.simulated() == was.device().simulated()
                        && now.where().equals(was.device().where()))
                .findFirst()
                .orElse(was.device());
        var line = new Line(device, was.number(), was.pin(), was.activeLow(), true, was.use());
        if (device.type() != was.device().type() || modelGone(device, simulated) || barred(line)) {
            return;
        }
        // A chip is set up whole. The Pi's pins are claimed one by one, and another program may have this one by now.
        boolean withStation = inUse(line)
                || (device.type() != DeviceType.GPIO && !config.linesOf(device).isEmpty());
        (withStation ? oldOnStationDevices : oldElsewhere).put(file, new Closed(old.channel(), line));
    }

    private boolean modelGone(Device device, SimDevices simulated) {
        return device.simulated()
                && !config.devices().contains(device)
                && (!simulated.hasModel(device.name())
                        || config.devices().stream().anyMatch(now -> now.name().equals(device.name())));
    }

    /** Whether the pin may no longer be an output at all, as when it now carries the I2C bus. */
    private boolean barred(Line line) {
        List<String> errors = new ArrayList<>();
        DeviceKind.of(line.device().type(), DeviceKind.class)
                .caution(new LineReader.Use(
                        line, line.pin(), LineReader.Role.SIGNAL, config.devices(), errors::add, warning -> {}));
        return !errors.isEmpty();
    }

    private boolean inUse(Line line) {
        return config.linesOf(line.device()).stream().anyMatch(now -> now.number() == line.number());
    }

    /** Each kept line, and whether it starts on. */
    Map<Line, Boolean> starts() {
        Map<Line, Boolean> starts = new HashMap<>();
        channels.forEach(
                (file, channel) -> starts.put(channel.line(), found.closed().containsKey(file)));
        return starts;
    }

    /** A device's lines, and its old pins. One that has a new job is left to that job, whose off may be its old on. */
    List<Line> linesOf(Device device) {
        Stream<Line> old = oldOnStationDevices.values().stream()
                .map(Closed::line)
                .filter(line -> line.device().equals(device) && !inUse(line));
        return Stream.concat(config.linesOf(device).stream(), old).toList();
    }
}
