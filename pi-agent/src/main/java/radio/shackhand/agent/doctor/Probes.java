package radio.shackhand.agent.doctor;

import java.io.IOException;
import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.config.Device;
import radio.shackhand.agent.config.DeviceKind;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.feature.Feature;

/** A feature that {@code doctor} can try. */
@ApiStatus.Internal
public interface Probes extends Feature {
    /** Called after the devices have been tried, if no station is running. */
    void probe(Exam exam) throws InterruptedException;

    /** How one kind of device is tried. What it throws is reported as a fault of that device. */
    interface Devices extends DeviceKind {
        void probe(Device device, Exam exam) throws IOException;
    }

    /** A feature that talks to a server elsewhere, which can be tried while the station runs. */
    interface Servers extends Feature {
        /** It sends nothing that anyone would see, unless {@code sendTest}. */
        void probe(StationConfig config, boolean sendTest, Report report);
    }

    /** A feature that may go wrong if the time of day is wrong. */
    interface NeedsClock extends Feature {
        /** What would go wrong in this station. */
        Optional<String> clockUse(StationConfig config);
    }
}
