package radio.shackhand.agent.lcd;

import java.nio.file.Path;
import java.util.List;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.bench.BenchParts;
import radio.shackhand.agent.bench.Simulates;
import radio.shackhand.agent.config.Device;
import radio.shackhand.agent.config.LcdConfig;
import radio.shackhand.agent.config.Reading;
import radio.shackhand.agent.config.ReadsConfig;
import radio.shackhand.agent.config.RecordedTables;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.station.Parts;
import radio.shackhand.agent.station.Wires;
import radio.shackhand.controllers.channels.Beeper;
import radio.shackhand.hw.serial.EventDevice;
import radio.shackhand.hw.serial.JSerialCommDataPort;
import radio.shackhand.hw.serial.TerminalPort;
import radio.shackhand.sim.parts.SimKeyboard;

/** A terminal and status page on an HD44780 display, with a keyboard. */
@ApiStatus.Internal
public final class LcdFeature implements ReadsConfig, Wires, Simulates {

    @Override
    public void read(Reading reading) {
        Device tap = reading.find(StationConfig.Arbiter.class)
                .map(StationConfig.Arbiter::tap)
                .orElse(null);
        reading.share(LcdReader.read(reading.root.section("lcd"), reading.devices, reading.lines, tap));
    }

    @Override
    public void record(RecordedTables tables) {
        tables.keep("lcd");
    }

    @Override
    public void wire(Parts parts) {
        LcdConfig config = parts.config.lcd();
        if (config != null && config.bell() != null) {
            parts.add(new Beeper(parts.hardware.output(config.bell())));
        }
        if (config != null && !parts.tape.replaying()) {
            addDoor(parts, config);
        }
    }

    /** A simulated display with no keyboard named has a simulated one. */
    private static void addDoor(Parts parts, LcdConfig config) {
        Path path = config.keyboard();
        Device tnc = config.tnc();
        TerminalPort line = tnc == null
                ? null
                : tnc.simulated()
                        ? parts.simulated.tnc(tnc.name())
                        : new JSerialCommDataPort(tnc.place(), config.baud());
        var ports = new LcdDoor.Ports(
                parts.hardware.bus(config.display()),
                wake -> {
                    if (path != null) {
                        return new EventDevice(path, wake);
                    }
                    parts.simulated.keyboard().whenTyped(wake);
                    return config.display().simulated() ? parts.simulated.keyboard() : null;
                },
                path == null ? SimKeyboard.RECORD_BYTES : 8 + Integer.getInteger("sun.arch.data.model", 64) / 4,
                line);
        var door =
                new LcdDoor(parts.config, config, ports, parts.inbox, parts::doorFault, parts.clock, parts.wallClock);
        parts.outlet.watch(door);
        parts.mustOpen.addAll(List.of("lcd", "lcd/tnc", "lcd/keyboard"));
        parts.workers.add(door);
    }

    @Override
    public void simulate(BenchParts bench) {
        bench.endpoints.addAll(BenchLcd.endpoints(bench.config.lcd(), bench.devices));
    }
}
