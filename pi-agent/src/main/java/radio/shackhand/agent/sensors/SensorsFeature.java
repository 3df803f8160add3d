package radio.shackhand.agent.sensors;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.bench.BenchParts;
import radio.shackhand.agent.bench.Simulates;
import radio.shackhand.agent.config.Reading;
import radio.shackhand.agent.config.ReadsConfig;
import radio.shackhand.agent.config.RecordedTables;
import radio.shackhand.agent.config.SensorConfig;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.doctor.Exam;
import radio.shackhand.agent.doctor.Probes;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.DialDevice;
import radio.shackhand.agent.io.WorkerThread;
import radio.shackhand.agent.station.Parts;
import radio.shackhand.agent.station.Wires;
import radio.shackhand.controllers.sensors.Scale;
import radio.shackhand.controllers.sensors.Sensor;
import radio.shackhand.controllers.transmitter.Transmitter;

/** Reads each {@code [sensor.NAME]}, and lets it guard radios. */
@ApiStatus.Internal
public final class SensorsFeature implements ReadsConfig, Wires, Simulates, Probes {

    @Override
    public void read(Reading reading) {
        SensorReader.read(reading);
    }

    @Override
    public void record(RecordedTables tables) {
        tables.keepNamed("sensor").forEach(sensor -> sensor.replace("file", "-"));
    }

    @Override
    public List<String> summary(StationConfig config) {
        return config.all(FileSensorConfig.class).stream()
                .map(sensor -> "sensor " + sensor.settings().name() + ": the number in " + sensor.file())
                .toList();
    }

    @Override
    public void wire(Parts parts) {
        for (SensorConfig config : parts.config.sensors()) {
            add(sensor(config, parts), config.unkeys(), parts);
        }
        for (FileSensorConfig config : parts.config.all(FileSensorConfig.class)) {
            String name = config.settings().name();
            var worker = new FileWorker(name, config.file(), parts.clock);
            FileInput input = parts.add(new FileInput(name, worker, parts.tape, parts.faults));
            parts.workers.add(worker);
            parts.mustOpen.add(input.source());
            parts.ready.add(() ->
                    input.latest() != null || worker.latest(parts.clock.ms()).failure() != null);
            Sensor sensor = config.flag()
                    ? Sensor.contact(config.settings(), input.asSwitch(config.scale()), parts.faults)
                    : Sensor.meter(config.settings(), input, config.scale(), parts.faults);
            add(sensor, config.unkeys(), parts);
        }
        for (SwrSensorConfig config : parts.config.all(SwrSensorConfig.class)) {
            DialDevice device = parts.hardware.dial(
                    Objects.requireNonNull(parts.config.radio(config.radio()).dial()));
            Transmitter transmitter = parts.transmitters.get(config.radio());
            BooleanSupplier underPower = transmitter == null ? device::transmitting : transmitter::underPower;
            var input =
                    parts.add(new SwrInput(config.settings().name(), config.radio(), device, underPower, parts.faults));
            add(
                    Sensor.intermittent(config.settings(), input::reading, input::judged, parts.faults),
                    config.unkeys(),
                    parts);
        }
    }

    private static void add(Sensor sensor, List<String> unkeys, Parts parts) {
        parts.add(sensor);
        unkeys.forEach(radio -> sensor.guards(Objects.requireNonNull(parts.transmitters.get(radio))));
    }

    private static Sensor sensor(SensorConfig config, Parts parts) {
        Scale scale = config.scale();
        return scale == null
                ? Sensor.contact(config.settings(), parts.hardware.input(config.input()), parts.faults)
                : Sensor.meter(config.settings(), parts.hardware.analog(config.input()), scale, parts.faults);
    }

    @Override
    public void simulate(BenchParts bench) {
        var sources = new BenchSensors(bench.config.sensors(), bench.ptt, bench.devices, bench.startMs);
        bench.endpoints.addAll(sources.endpoints());
        bench.ticks.add(sources::tick);
        bench.lasting.add(carry -> {
            sources.carry(carry);
            sources.tick(bench.startMs);
        });
    }

    /** It reads as a station does, so a driver that hangs is reported and holds nothing up. */
    @Override
    public void probe(Exam exam) throws InterruptedException {
        for (FileSensorConfig sensor : exam.config().all(FileSensorConfig.class)) {
            Sensor.Settings settings = sensor.settings();
            var worker = new FileWorker(settings.name(), sensor.file(), Clock.SYSTEM);
            var thread = new WorkerThread(worker);
            thread.start();
            FileWorker.Result result;
            do {
                Thread.sleep(10);
                result = worker.latest(Clock.SYSTEM.ms());
            } while (!result.tried());
            thread.askToStop();
            if (result.failure() == null) {
                String format = "it reads %." + settings.decimals() + "f %s";
                double value = sensor.scale().of(result.number());
                exam.report()
                        .ok(
                                worker.name(),
                                String.format(Locale.ROOT, format, value, settings.unit())
                                        .strip());
            } else {
                exam.report().mend(worker.name(), result.failure());
            }
        }
    }
}
