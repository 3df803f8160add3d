package radio.shackhand.agent.sensors;

import java.util.List;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.tape.Note;
import radio.shackhand.agent.tape.Tape;
import radio.shackhand.controllers.Analog;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Input;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.sensors.Scale;

/** The control loop's view of one sensor's file, by way of the tape. Its number stands where a converter's volts would. */
final class FileInput implements Controller, Analog {
    private final String sensor;
    private final String source;
    private final FileWorker worker;
    private final Tape.Level track;
    private final Faults faults;

    /** The radios ask for it before this ticks, so a replay must start with it. */
    private Analog.@Nullable Reading latest;

    FileInput(String sensor, FileWorker worker, Tape tape, Faults faults) {
        this.sensor = sensor;
        this.worker = worker;
        this.faults = faults;
        source = "sensor/" + sensor + "/file";
        track = tape.level("file/" + sensor);
    }

    @Override
    public void tick(long nowMs) {
        FileWorker.Result live = worker.latest(nowMs);
        Note seen = track.see(Note.of(Double.doubleToLongBits(live.number()), 0, live.failure()));
        double number = Double.longBitsToDouble(seen.first());
        latest = Double.isFinite(number) ? new Analog.Reading(number, nowMs) : null;
        if (seen.text().isEmpty()) {
            faults.clear(source);
        } else {
            faults.raise(source, "sensor " + sensor + " is unknown: " + seen.text());
        }
    }

    @Override
    public Analog.@Nullable Reading latest() {
        return latest;
    }

    /** Names its fault. */
    String source() {
        return source;
    }

    @Override
    public List<Endpoint> endpoints() {
        return List.of();
    }

    @Override
    public void allOff(long nowMs) {
        // It switches nothing on.
    }

    /** The same as a switch, which is active from a value of one half. */
    Input asSwitch(Scale scale) {
        return new Input() {
            @Override
            public boolean active() {
                return latest != null && scale.of(latest.volts()) >= 0.5;
            }

            @Override
            public boolean available() {
                return latest != null;
            }

            @Override
            public void listen(Listener listener) {
                throw new UnsupportedOperationException("a file has no edges");
            }
        };
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.kind("FileInput");
        latest = snapshot.keepOrNull("latest", latest, Analog.Reading.class);
    }
}
