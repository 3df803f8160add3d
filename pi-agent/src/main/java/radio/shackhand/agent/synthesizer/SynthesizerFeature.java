package radio.shackhand.agent.synthesizer;

import java.util.List;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.bench.BenchParts;
import radio.shackhand.agent.bench.Simulates;
import radio.shackhand.agent.config.Device;
import radio.shackhand.agent.config.Reading;
import radio.shackhand.agent.config.ReadsConfig;
import radio.shackhand.agent.config.RecordedTables;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.doctor.Exam;
import radio.shackhand.agent.doctor.Probes;
import radio.shackhand.agent.station.LockTrial;
import radio.shackhand.agent.station.Parts;
import radio.shackhand.agent.station.Wires;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.SimpleCommand;
import radio.shackhand.controllers.synthesizer.Synthesizer;
import radio.shackhand.sim.parts.SimMc145163;

/** Tunes a radio by the BCD lines of an MC145163, and watches its lock. */
@ApiStatus.Internal
public final class SynthesizerFeature implements ReadsConfig, Wires.Dials, Simulates, Probes {

    @Override
    public void read(Reading reading) {
        reading.share(SynthesizerReader.read(reading.root.section("synthesizer"), reading.lines, reading.radios));
    }

    @Override
    public void record(RecordedTables tables) {
        tables.keep("synthesizer");
    }

    @Override
    public void addDials(Parts parts) {
        StationConfig.Synth synth = parts.config.synthesizer();
        if (synth == null) {
            return;
        }
        Synthesizer synthesizer = parts.add(new Synthesizer(
                synth.settings(),
                synth.bcd().stream().map(parts.hardware::output).toList(),
                parts.hardware.input(synth.lock()),
                parts.transmitters.get(synth.radio()),
                parts.faults,
                parts.clock.ms()));
        parts.ready.add(synthesizer::locked);
        if (synth.radio() != null) {
            parts.dials.put(synth.radio(), synthesizer);
        }
    }

    @Override
    public void simulate(BenchParts bench) {
        for (String verb : List.of("unlock", "relock")) {
            bench.faultOrders.put(verb, payload -> {
                SimMc145163 loop = bench.find(SimMc145163.class)
                        .orElseThrow(() -> new Refusal(Code.NOT_CONFIGURED, "this bench has no synthesizer"));
                return SimpleCommand.of(verb + " the synthesizer", nowMs -> loop.breakLoop(verb.equals("unlock")));
            });
        }
        StationConfig.Synth synth = bench.config.synthesizer();
        if (synth == null || bench.wires(synth.bcd()).isEmpty()) {
            return;
        }
        var chip = new SimMc145163(bench.wires(synth.bcd()), bench.devices.wire(synth.lock()));
        bench.share(chip);
        bench.ticks.add(nowMs -> chip.step(nowMs * 1_000_000));
        if (synth.radio() != null) {
            bench.dialsHz.put(
                    synth.radio(),
                    () -> chip.lockedKhz() == 0
                            ? 0
                            : 1000L * (chip.lockedKhz() - synth.settings().ifOffsetKhz()));
        }
    }

    @Override
    public void probe(Exam exam) throws InterruptedException {
        StationConfig.Synth synth = exam.config().synthesizer();
        if (synth == null) {
            return;
        }
        if (!exam.leave().tune() && !exam.config().devices().stream().allMatch(Device::simulated)) {
            exam.report().note("synthesizer", "not tried; --tune sets it, and switches its devices' other outputs off");
            return;
        }
        LockTrial.run(exam.config(), synth, exam.simulated())
                .ifPresentOrElse(
                        failure -> exam.report().mend("synthesizer", failure),
                        () -> exam.report()
                                .ok(
                                        "synthesizer",
                                        "locked on " + synth.settings().startKhz() + " kHz"));
    }
}
