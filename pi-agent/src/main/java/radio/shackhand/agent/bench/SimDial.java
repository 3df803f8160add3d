package radio.shackhand.agent.bench;

import java.util.List;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.Device;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.controllers.scanner.Spot;
import radio.shackhand.sim.chips.SimRigctld;
import radio.shackhand.sim.chips.Wire;
import radio.shackhand.sim.parts.SimMc145163;

/** Reads a simulated radio's dial from the parts that tune it. */
final class SimDial {
    private SimDial() {}

    /** In hertz; always 0 if nothing simulated tunes that radio. */
    static LongSupplier of(String radio, StationConfig config, SimDevices devices, @Nullable SimMc145163 chip) {
        StationConfig.Synth synth = config.synthesizer();
        if (chip != null && synth != null && radio.equals(synth.radio())) {
            return () -> chip.lockedKhz() == 0
                    ? 0
                    : 1000L * (chip.lockedKhz() - synth.settings().ifOffsetKhz());
        }
        for (StationConfig.Radio candidate : config.radios()) {
            Device dial = candidate.dial();
            if (candidate.name().equals(radio) && dial != null && dial.simulated()) {
                return ((SimRigctld) devices.chip(dial.name()))::frequencyHz;
            }
        }
        StationConfig.Scan scan = config.scanner();
        if (scan == null
                || scan.selector().isEmpty()
                || !scan.selector().stream().allMatch(line -> line.device().simulated())) {
            return () -> 0;
        }
        List<Wire> wires = scan.selector().stream()
                .map(line -> Objects.requireNonNull(devices.wire(line)))
                .toList();
        return () -> selected(wires, scan.spots());
    }

    private static long selected(List<Wire> wires, List<Spot> memories) {
        int number = 1;
        for (int bit = 0; bit < wires.size(); bit++) {
            number += wires.get(bit).active() ? 1 << bit : 0;
        }
        for (Spot memory : memories) {
            if (memory.number() == number) {
                return memory.dialHz();
            }
        }
        return 0;
    }
}
