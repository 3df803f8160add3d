package radio.shackhand.agent.sensors;

import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import radio.shackhand.agent.io.DialDevice;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Snapshot;

/** A radio's own SWR meter as a sensor's source. It reads only under power, so only then does silence count against it. */
final class SwrInput implements Controller {
    /** Time for a radio to key, and for a few refusals just after. Short overs add up to it. */
    private static final int PATIENCE_MS = 1500;

    private static final int LONGEST_TICK_MS = 100;

    private final String sensor;
    private final String radio;
    private final String source;
    private final DialDevice device;
    private final transient BooleanSupplier underPower;
    private final Faults faults;
    private long blindMs;
    private long tickedMs;

    SwrInput(String sensor, String radio, DialDevice device, BooleanSupplier underPower, Faults faults) {
        this.sensor = sensor;
        this.radio = radio;
        this.device = device;
        this.underPower = underPower;
        this.faults = faults;
        source = "sensor/" + sensor + "/swr";
    }

    /** NaN unless the radio has just told it. */
    double reading() {
        return Objects.requireNonNullElse(device.panel().swr(), Double.NaN);
    }

    /** NaN if the radio has no such meter, and infinite if it transmits without telling. Until then it may try. */
    double judged() {
        if (device.givesNoSwr()) {
            return Double.NaN;
        }
        return blindMs >= PATIENCE_MS ? Double.POSITIVE_INFINITY : Double.isNaN(reading()) ? 1 : reading();
    }

    @Override
    public void tick(long nowMs) {
        if (!Double.isNaN(reading()) || (!device.transmitting() && blindMs >= PATIENCE_MS)) {
            blindMs = 0;
        } else if (underPower.getAsBoolean()) {
            blindMs += Math.max(0, Math.min(nowMs - tickedMs, LONGEST_TICK_MS));
        }
        tickedMs = nowMs;
        if (device.givesNoSwr()) {
            faults.raise(
                    source,
                    "sensor " + sensor + " is unknown: " + radio
                            + " does not tell its SWR by CAT; use a newer Hamlib, or a meter on a converter");
        } else {
            faults.clear(source);
        }
    }

    @Override
    public List<Endpoint> endpoints() {
        return List.of();
    }

    @Override
    public void allOff(long nowMs) {
        // It switches nothing on.
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.kind("SwrInput");
        blindMs = snapshot.keep("blindMs", blindMs);
        tickedMs = snapshot.keep("tickedMs", tickedMs);
    }
}
