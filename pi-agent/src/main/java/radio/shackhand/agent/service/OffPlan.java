package radio.shackhand.agent.service;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.access.KeptFiles;
import radio.shackhand.agent.config.Device;
import radio.shackhand.agent.config.Interlocks;
import radio.shackhand.agent.config.Line;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.config.StationConfig.Radio;
import radio.shackhand.agent.config.StationConfig.Relay;
import radio.shackhand.agent.io.Bell;
import radio.shackhand.controllers.channels.Channel;

/**
 * A station's outputs, and the order in which they go off.
 *
 * @param data the folder that says which kept channels are on
 */
record OffPlan(List<Output> outputs, @Nullable Path data) {
    /** The time of a kept channel's line. */
    private static final int NEVER = -1;

    /** {@code afterMs} counts from the unkeying, and is 0 for just the lines that key a radio. */
    record Output(Device device, int line, boolean activeLow, int afterMs) {
        boolean kept() {
            return afterMs == NEVER;
        }

        boolean sameLineAs(Output other) {
            return line == other.line && place().equals(other.place());
        }

        private String place() {
            return Objects.requireNonNullElse(device.hidraw(), device.where());
        }
    }

    static OffPlan of(StationConfig config) {
        Map<Line, Integer> order = new HashMap<>();
        int lastMs = Channel.Settings.USUAL_SETTLE_MS;
        for (Radio radio : config.radios()) {
            lastMs = Math.max(lastMs, undoSequence(config, radio, order));
        }
        for (Relay channel : config.channels()) {
            if (!channel.switches().isEmpty()) {
                lastMs = Math.max(lastMs, channel.settings().settleMs());
            }
            if (channel.radio() != null && channel.line() != null) {
                order.put(channel.line(), 0);
            }
        }
        for (Radio radio : config.radios()) {
            if (radio.ptt() != null) {
                order.put(radio.ptt(), 0);
            }
        }
        config.keptLines().values().forEach(line -> order.put(line, NEVER));
        List<Output> outputs = new ArrayList<>();
        for (Line line : config.wiring()) {
            if (line.output()) {
                int afterMs = order.getOrDefault(line, lastMs);
                outputs.add(new Output(line.device(), line.number(), line.activeLow(), afterMs));
            }
        }
        return new OffPlan(List.copyOf(outputs), config.site().data());
    }

    /** Takes the steps in reverse with the sequencer's waits, and returns when the last has settled. */
    private static int undoSequence(StationConfig config, Radio radio, Map<Line, Integer> order) {
        List<Interlocks.Step> steps = config.interlocks().sequences().stream()
                .filter(step -> step.radio().equals(radio.name()))
                .toList();
        int atMs = steps.isEmpty() ? 0 : Math.max(1, steps.get(steps.size() - 1).waitMs());
        for (int i = steps.size() - 1; i >= 0; i--) {
            Interlocks.Step step = steps.get(i);
            for (Relay channel : config.channels()) {
                if (channel.settings().name().equals(step.channel()) && channel.line() != null) {
                    order.merge(channel.line(), atMs, Math::max);
                }
            }
            atMs += Math.max(1, step.waitMs());
        }
        return atMs;
    }

    /** A simulated device dies with its process. */
    OffPlan real() {
        return new OffPlan(
                outputs.stream().filter(output -> !output.device().simulated()).toList(), data);
    }

    List<Device> devices() {
        return outputs.stream().map(Output::device).distinct().toList();
    }

    /** A device with only kept outputs is not opened at all. */
    List<Device> devicesToSwitchOff() {
        return outputs.stream()
                .filter(output -> !output.kept())
                .map(Output::device)
                .distinct()
                .toList();
    }

    /** The lines of that device that are stored as on. It reads the disk. */
    long storedOn(Device device) {
        if (data == null) {
            return 0;
        }
        return new KeptFiles(data, new Bell())
                .read(List.of()).closed().values().stream()
                        .map(KeptFiles.Closed::line)
                        .filter(line -> !line.device().simulated()
                                && line.device().where().equals(device.where()))
                        .filter(line -> outputs.contains(new Output(device, line.number(), line.activeLow(), NEVER)))
                        .mapToLong(line -> 1L << line.number())
                        .reduce(0, (a, b) -> a | b);
    }

    boolean keepsAnyOn(Device device) {
        return outputs.stream()
                .anyMatch(output -> output.kept() && output.device().equals(device));
    }

    boolean drivesAnyOf(List<Device> others) {
        List<String> places = devices().stream().map(Device::where).toList();
        return others.stream()
                .filter(other -> !other.simulated())
                .map(Device::where)
                .anyMatch(places::contains);
    }

    /** Two stations may use different lines of one device, such as the Pi's header. */
    Optional<Output> outputSharedWith(OffPlan other) {
        return outputs.stream()
                .filter(output -> other.outputs.stream().anyMatch(output::sameLineAs))
                .findFirst();
    }
}
