package radio.shackhand.agent.device;

import java.io.IOException;
import java.util.Map;
import java.util.stream.Stream;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.Device;
import radio.shackhand.agent.config.DeviceType;
import radio.shackhand.agent.config.Line;
import radio.shackhand.agent.config.LineReader;
import radio.shackhand.agent.config.Section;
import radio.shackhand.agent.doctor.Exam;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.station.Drivers;
import radio.shackhand.agent.station.Hardware;
import radio.shackhand.hw.audio.cm108.Cm108;
import radio.shackhand.hw.audio.cm108.HidPort;
import radio.shackhand.hw.gpio.LineBank;
import radio.shackhand.sim.chips.Chip;
import radio.shackhand.sim.chips.SimCm108;

/** A USB sound card, and a CM108's pins. */
@ApiStatus.Internal
public final class SoundKind extends Kind {
    public SoundKind() {
        super(
                DeviceType.SOUND,
                new Pins(
                        Stream.of(Stream.of(""), Pins.numbered("gpio", 1, 8), Stream.of("cor", "ctcss"))
                                .flatMap(names -> names)
                                .toList(),
                        "gpio1 to gpio8 for outputs; cor and ctcss for a squelch",
                        line -> line < Cm108.COR,
                        line -> line >= Cm108.COR));
    }

    @Override
    public void caution(LineReader.Use use) {
        Line line = use.line();
        if (line.number() >= Cm108.COR && !line.output() && use.role() != LineReader.Role.SQUELCH) {
            use.error()
                    .accept(use.name() + " can only be the keypad's squelch, since its level is not known until it"
                            + " changes; put " + line.use() + " on another device");
        }
    }

    @Override
    public Device read(Section section, boolean simulated) {
        String card = section.place("card", "\"usb:1-1.2\"");
        String hidraw = section.has("hidraw") ? section.place("hidraw", "\"/dev/hidraw0\"") : null;
        return new Device(section.name(), type(), simulated, 0, 0, card, hidraw);
    }

    @Override
    public String where(Device device) {
        return "card " + device.place();
    }

    @Override
    public LineBank bank(Device device, Drivers drivers) {
        return new Cm108(drivers.hid(device));
    }

    @Override
    public void attach(Device device, Hardware hardware) {
        hardware.addLines(device);
        hardware.addCard(device);
    }

    @Override
    public Chip model(Device device, SimDevices devices) {
        return new SimCm108();
    }

    @Override
    public void probe(Device device, Exam exam) throws IOException {
        Map<Integer, String> radios = exam.config().radiosOn(device);
        String subject = Exam.subject(device);
        int before = exam.report().faults();
        if (!radios.isEmpty()) {
            Hearing.check(
                    exam.drivers().card(device),
                    subject,
                    radios,
                    exam.leave().listenSeconds(),
                    Clock.SYSTEM,
                    exam.report());
        }
        if (exam.report().faults() > before && !device.simulated()) {
            exam.host().listCards();
        }
        if (!exam.config().linesOf(device).isEmpty()) {
            HidPort port = exam.drivers().hid(device);
            port.open();
            port.close();
            exam.report().ok(subject, "its PTT device opens");
        }
    }
}
