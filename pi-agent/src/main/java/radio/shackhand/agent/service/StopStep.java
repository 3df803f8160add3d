package radio.shackhand.agent.service;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.config.Device;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.station.Drivers;

/** Forces off the outputs of a station that is no longer running. */
public final class StopStep {
    private final Map<String, String> environment;
    private final Claims claims;
    private final ForceOff force;
    private final PrintWriter out;
    private final PrintWriter err;

    public StopStep(PrintWriter out, PrintWriter err) {
        this(System.getenv(), Claims.usual(System.getenv()), ForceOff.USUAL, out, err);
    }

    StopStep(Map<String, String> environment, Claims claims, ForceOff force, PrintWriter out, PrintWriter err) {
        this.environment = environment;
        this.claims = claims;
        this.force = force;
        this.out = out;
        this.err = err;
    }

    /**
     * Returns whether every device confirmed.
     *
     * @throws IOException if the station is running
     * @throws ConfigException if the station left no record, and its file cannot be used
     */
    public boolean run(Path config) throws IOException, ConfigException, InterruptedException {
        List<Claims.Found> found = claims.find();
        // Another user's record could name any file as a device.
        List<Claims.Found> left = found.stream()
                .filter(one -> one.ours() && one.claim().isFor(config) && (!one.live() || justEnded(one)))
                .toList();
        if (exitedWith("0") || (left.isEmpty() && exitedWith("2"))) {
            // It saw to them itself, or never began. Opening a serial port would only blip its radio.
            left.forEach(one -> Claims.discard(one.file()));
            return true;
        }
        Optional<Claims.Found> last = left.stream().filter(this::justEnded).findFirst();
        if (last.isEmpty()) {
            refuseBeside(found.stream().filter(one -> one.claim().isFor(config)).toList());
        }
        OffPlan plan = left.isEmpty()
                ? OffPlan.of(ConfigReader.read(config)).real()
                : last.orElse(left.get(0)).claim().plan();
        if (last.isEmpty()) {
            refuseBeside(found.stream()
                    .filter(one -> one.claim().plan().drivesAnyOf(plan.devices()))
                    .toList());
        }
        boolean confirmed = switchOff(plan);
        if (confirmed) {
            left.forEach(one -> Claims.discard(one.file()));
        }
        return confirmed;
    }

    /** Whether systemd has ended that very run. A process stuck in a hung driver keeps its lock even once killed. */
    private boolean justEnded(Claims.Found found) {
        return environment.containsKey("SERVICE_RESULT")
                && found.claim().invocation().equals(environment.get("INVOCATION_ID"));
    }

    private boolean exitedWith(String status) {
        return "exited".equals(environment.get("EXIT_CODE")) && status.equals(environment.get("EXIT_STATUS"));
    }

    private static void refuseBeside(List<Claims.Found> stations) throws IOException {
        for (Claims.Found station : stations) {
            if (station.live()) {
                throw new IOException(
                        "a running station (process " + station.claim().pid()
                                + ") has these outputs, so they were left alone; send it all-off, or stop it,"
                                + " as with `sudo systemctl stop shackhand`");
            }
        }
    }

    private boolean switchOff(OffPlan plan) throws InterruptedException {
        var drivers = new Drivers(new SimDevices(List.of(), Clock.SYSTEM));
        Map<Device, Optional<String>> outcome = force.run(plan.devicesToSwitchOff().stream()
                .map(device -> new DeviceOff(device, plan, drivers))
                .toList());
        // Only now, since a log that nobody reads blocks for ever.
        outcome.forEach((device, failure) -> failure.ifPresentOrElse(
                why -> err.println("shackhand: the outputs of " + device.name() + " may still be on: " + why),
                () -> out.println(
                        device.name() + ": off" + (plan.keepsAnyOn(device) ? ", except for what is kept" : ""))));
        if (outcome.isEmpty()) {
            err.println("shackhand: the station has no output on a real device"
                    + (plan.outputs().isEmpty() ? "" : " but kept ones"));
        }
        out.flush();
        err.flush();
        return outcome.values().stream().allMatch(Optional::isEmpty);
    }
}
