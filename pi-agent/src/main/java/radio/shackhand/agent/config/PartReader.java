package radio.shackhand.agent.config;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.LineReader.Role;
import radio.shackhand.agent.config.StationConfig.Arbiter;
import radio.shackhand.agent.config.StationConfig.Port;
import radio.shackhand.agent.config.StationConfig.Synth;
import radio.shackhand.controllers.synthesizer.Synthesizer;

/** Reads the {@code [synthesizer]} and {@code [arbiter]} tables. */
final class PartReader {
    private static final List<String> DIGITS = List.of("units", "tens", "hundreds", "thousands");

    private final LineReader lines;
    private final RadioReader radios;

    PartReader(LineReader lines, RadioReader radios) {
        this.lines = lines;
        this.radios = radios;
    }

    @Nullable
    Synth synthesizer(@Nullable Section section) {
        String radio = section == null ? null : radios.named(section, null);
        radios.tunedBy(radio);
        if (section == null) {
            return null;
        }
        List<Line> bcd = new ArrayList<>();
        for (String digit : DIGITS) {
            section.require(digit, "[\"bcd:A0\", \"bcd:A1\", \"bcd:A2\", \"bcd:A3\"]");
            int weight = 1;
            for (Section.Located text : section.texts(digit, 4)) {
                Line line = lines.claim(text, Role.SIGNAL, "the " + weight + " of the synthesizer's " + digit);
                if (line != null) {
                    bcd.add(line);
                }
                weight *= 2;
            }
        }
        Line lock = lines.read(section.require("lock", "\"pi:22\""), "lock", Role.INPUT, "the synthesizer's lock");
        int offset = section.whole("if_offset_khz", -1_000_000, Synthesizer.HIGHEST_KHZ - 1, 0);
        int lowest = Math.max(1, Synthesizer.LOWEST_KHZ - offset);
        var settings = new Synthesizer.Settings(
                offset,
                section.require("start_khz", "7040")
                        .whole("start_khz", lowest, Synthesizer.HIGHEST_KHZ - offset, lowest),
                section.whole("lock_timeout_ms", 200, 60_000, 2000));
        if (lock == null) {
            return null;
        }
        warn(section, bcd, lock);
        return new Synth(settings, radio, List.copyOf(bcd), lock);
    }

    private static void warn(Section section, List<Line> bcd, Line lock) {
        Findings findings = section.findings();
        if (bcd.stream().map(Line::device).distinct().count() > 1) {
            findings.warning(
                    section.line("units"),
                    "the BCD lines are on several devices, so the oscillator passes through a wrong frequency as it is set");
        }
        if (lock.device().type() != DeviceType.GPIO) {
            findings.warning(
                    section.line("lock"),
                    "only a Pi pin catches the brief pulses that mean no lock; stretch them with a diode and a capacitor");
        }
        if (bcd.stream()
                .anyMatch(line -> line.device().simulated() != lock.device().simulated())) {
            findings.warning(
                    section.line("lock"),
                    "the BCD and lock lines are not all real or all simulated, so lock does not follow the frequency");
        }
    }

    @Nullable
    Arbiter arbiter(@Nullable Section section) {
        if (section == null) {
            return null;
        }
        section.word("mode", "monitor");
        List<Port> ports = new ArrayList<>();
        List<Section> entries = section.named("ports", Integer.MAX_VALUE);
        if (entries.isEmpty()) {
            section.missing("[arbiter.ports] with lines such as 1 = { rts = \"!pi:5\", cts = \"!pi:6\" }");
        }
        for (Section entry : entries) {
            String use = " of TNC port " + entry.name();
            Line rts = lines.read(entry.require("rts", "\"!pi:5\""), "rts", Role.INPUT, "the RTS" + use);
            Line cts = lines.read(entry.require("cts", "\"!pi:6\""), "cts", Role.INPUT, "the CTS" + use);
            if (!entry.name().matches("[1-8]")) {
                entry.error("", "port " + entry.name() + " is out of range; number the ports from 1 to 8");
            } else if (rts != null && cts != null) {
                ports.add(new Port(Integer.parseInt(entry.name()), rts, cts));
            }
        }
        ports.sort(Comparator.comparingInt(Port::number));
        return new Arbiter(1000 * section.whole("stuck_seconds", 1, 3600, 5), List.copyOf(ports));
    }
}
