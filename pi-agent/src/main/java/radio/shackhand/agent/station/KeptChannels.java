package radio.shackhand.agent.station;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.access.KeptFiles.Closed;
import radio.shackhand.agent.access.KeptFiles.Contents;
import radio.shackhand.agent.config.Device;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.access.DiskFault;
import radio.shackhand.controllers.channels.Channel;

/** Stores which kept channels are on, and remembers each old pin until it is known to be open. */
final class KeptChannels implements Controller {
    private final Parts parts;
    private final KeptLines lines;
    private final Map<String, Channel> channels = new HashMap<>();
    private final Map<Device, OldPinWorker> workers = new HashMap<>();
    private final @Nullable DiskFault diskFault;

    /** These three are by the name of the file. */
    private final Map<String, Closed> closed = new TreeMap<>();

    private final Map<String, Closed> old = new TreeMap<>();
    private final Map<String, String> unreadable;
    private Contents stored;
    private boolean changed = true;

    /** Call it last, so that it sees in the same tick what any other controller has switched. */
    static void wire(Parts parts) {
        KeptLines lines = parts.kept;
        if (!lines.channels.isEmpty() || !lines.found.equals(Contents.NONE) || !lines.onDisk.equals(Contents.NONE)) {
            parts.atStop.add(parts.addUnrecorded(new KeptChannels(parts))::tick);
        }
    }

    private KeptChannels(Parts parts) {
        this.parts = parts;
        lines = parts.kept;
        stored = lines.onDisk;
        unreadable = new TreeMap<>(lines.found.unreadable());
        diskFault = lines.files == null
                ? null
                : new DiskFault(lines.files, parts.faults, "kept/disk", "a restart may change the kept channels");
        lines.channels.forEach(this::addChannel);
        old.putAll(lines.oldOnStationDevices);
        old.putAll(lines.oldElsewhere);
        closed.putAll(old);
        lines.oldElsewhere.values().stream()
                .map(Closed::line)
                .collect(Collectors.groupingBy(line -> line.device()))
                .forEach((device, pins) -> {
                    var worker = new OldPinWorker(device.name(), parts.hardware.bank(device), pins, parts.clock);
                    workers.put(device, worker);
                    parts.workers.add(worker);
                    parts.ready.add(() -> worker.done() || worker.failure() != null);
                });
    }

    private void addChannel(String file, Closed kept) {
        Channel channel = parts.channel(kept.channel());
        channels.put(file, channel);
        if (lines.found.closed().containsKey(file)) {
            channel.resume(parts.clock.ms());
        }
        channel.mindedBy((on, nowMs) -> {
            if (unreadable.remove(file) != null) {
                changed = true;
                parts.faults.clear(source(file));
            }
        });
    }

    @Override
    public void tick(long nowMs) {
        channels.forEach((file, channel) -> changed |=
                channel.on() ? closed.put(file, lines.channels.get(file)) == null : closed.remove(file) != null);
        if (!old.isEmpty()) {
            changed |= old.entrySet().removeIf(pin -> opened(pin.getKey(), pin.getValue()));
        }
        if (changed) {
            changed = false;
            store();
        }
        if (diskFault != null) {
            diskFault.tick(nowMs);
        }
    }

    private boolean opened(String file, Closed pin) {
        Device device = pin.line().device();
        String name = device.name() + ":" + pin.line().pin();
        OldPinWorker worker = lines.oldElsewhere.containsKey(file) ? workers.get(device) : null;
        if (worker == null ? parts.hardware.available(device) : worker.done()) {
            closed.remove(file);
            parts.faults.clear(source(file));
            parts.outlet.emit(Event.of("channel-dropped")
                    .with("channel", pin.channel())
                    .with("reason", "the configuration no longer keeps it as it was on " + name));
            return true;
        }
        if (worker != null && worker.failure() != null) {
            parts.faults.raise(
                    source(file),
                    name + ", where channel " + pin.channel() + " was kept, may still be on: " + worker.failure()
                            + ". If that device has gone for good, " + forgetting(file));
        }
        return false;
    }

    private void store() {
        unreadable.forEach((file, why) -> {
            Channel channel = channels.get(file);
            parts.faults.raise(
                    source(file),
                    channel == null
                            ? "a relay that was once kept may still be on, because " + why + "; check it, and then "
                                    + forgetting(file)
                            : "channel " + channel.name() + " was started off, because " + why + "; set it ON or OFF");
        });
        var contents = new Contents(Map.copyOf(closed), Map.copyOf(unreadable));
        lines.memory.contents = contents;
        if (lines.files != null && !contents.equals(stored)) {
            lines.files.put(contents);
        }
        stored = contents;
    }

    private String forgetting(String file) {
        return (lines.files == null ? "" : "delete " + lines.files.path(file) + " and ") + "restart the station";
    }

    private static String source(String file) {
        return "kept/" + file.replaceFirst("\\.kept$", "");
    }

    @Override
    public List<Endpoint> endpoints() {
        return List.of();
    }

    @Override
    public void allOff(long nowMs) {
        // It switches nothing.
    }
}
