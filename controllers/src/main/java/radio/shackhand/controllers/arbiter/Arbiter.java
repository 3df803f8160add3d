package radio.shackhand.controllers.arbiter;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Entity;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.SimpleCommand;

/** The control loop's side of the {@link Scan}: it keeps the scan's lease, takes commands and publishes figures. */
public final class Arbiter implements Controller {
    /** The scan's thread. Neither call blocks. */
    public interface Driver {
        /** Lets it offer the line to the ports in this mask, for a short while. */
        void allow(int ports, long nowMs);

        /** One comes each second. */
        @Nullable
        Report nextReport();
    }

    /**
     * What the scan did since its last report.
     *
     * @param working false if its lines could not be used
     * @param lateNanos the sum, over all {@code wakes}, of how long after it was due each came
     */
    public record Report(
            long nanos, boolean working, int wakes, long lateNanos, long worstLateNanos, List<Scan.PortReport> ports) {}

    /** One port's figures. The share and the waits cover ten seconds, and the counts run from the start. */
    public record PortState(
            int port,
            long grants,
            double busyShare,
            boolean stuck,
            String state,
            double waitMs,
            double longestWaitMs,
            long timeouts,
            long late,
            long overruns,
            long faults) {}

    /** The published state. */
    public record State(String mode, List<PortState> ports, boolean scanning, double jitterMs, double worstJitterMs) {}

    private enum Switch {
        ON,
        OFF
    }

    private static final class Totals {
        long grants;
        long timeouts;
        long late;
        long overruns;
        long faults;
        boolean setAside;
        boolean stuck;
    }

    private static final int WINDOW = 10;
    private static final int SILENT_MS = 5000;
    private static final String PATH = "arbiter";

    private final List<Integer> ports;
    private final Driver driver;
    private final Faults faults;
    private final List<Totals> totals;
    private final Deque<Report> window = new ArrayDeque<>();
    private int enabled;
    private boolean working;
    private long heardMs;
    private State state;

    public Arbiter(List<Integer> ports, Driver driver, Faults faults, long nowMs) {
        this.ports = List.copyOf(ports);
        this.driver = driver;
        this.faults = faults;
        totals = ports.stream().map(port -> new Totals()).toList();
        enabled = all();
        heardMs = nowMs;
        state = describe();
    }

    @Override
    public List<Endpoint> endpoints() {
        Endpoint endpoint = new Endpoint(PATH, () -> state, this::parse)
                .with(new Entity.Problem("scan", "scanning", false), new Entity.Reading("jitter", "jitter_ms", "ms"));
        for (int i = 0; i < ports.size(); i++) {
            var port = new PortEntities(ports.get(i), i);
            endpoint = endpoint.with(port.watched())
                    .with(port.toggle(), port.reading("wait", "wait_ms", "ms"), port.count("time-outs", "timeouts"));
        }
        return List.of(endpoint);
    }

    private Command parse(Payload given) throws Refusal {
        Payload payload = given.wordAs("state");
        payload.allowOnly("port", "state");
        boolean on = payload.choice("state", Switch.class) == Switch.ON;
        if (!payload.has("port")) {
            return enable("every TNC port", all(), on);
        }
        int port = payload.whole("port", 1, Scan.PORTS);
        if (!ports.contains(port)) {
            throw new Refusal(Code.NOT_CONFIGURED, "the arbiter has no port " + port + "; use one of " + ports);
        }
        return enable("TNC port " + port, Scan.bit(port), on);
    }

    private int all() {
        return ports.stream().mapToInt(Scan::bit).sum();
    }

    @Override
    public void tick(long nowMs) {
        driver.allow(enabled, nowMs);
        boolean changed = false;
        for (Report report; (report = driver.nextReport()) != null; ) {
            take(report);
            faults.clear(PATH);
            heardMs = nowMs;
            changed = true;
        }
        if (nowMs - heardMs > SILENT_MS) {
            faults.raise(PATH, "the arbiter's scan has stopped, so no TNC can send; check its lines' devices");
            changed = working;
            working = false;
        }
        if (changed) {
            state = describe();
        }
    }

    private void take(Report report) {
        working = report.working();
        window.addLast(report);
        if (window.size() > WINDOW) {
            window.removeFirst();
        }
        for (int i = 0; i < ports.size(); i++) {
            Scan.PortReport port = report.ports().get(i);
            Totals total = totals.get(i);
            total.grants += port.grants();
            total.timeouts += port.timeouts();
            total.late += port.late();
            total.overruns += port.overruns();
            total.setAside = port.setAside();
            // Disabling a port is how its owner acknowledges the fault.
            boolean stuck = port.stuck() && isEnabled(port.port());
            String source = PATH + "/" + port.port();
            if (!stuck) {
                faults.clear(source);
            } else if (!total.stuck) {
                total.faults++;
                faults.raise(
                        source,
                        "the TNC on port " + port.port()
                                + " will not drop RTS, so it is set aside; reset it or check its cable");
            }
            total.stuck = stuck;
        }
    }

    private boolean isEnabled(int port) {
        return (enabled & Scan.bit(port)) != 0;
    }

    private State describe() {
        List<PortState> states = new ArrayList<>();
        for (int i = 0; i < ports.size(); i++) {
            states.add(describe(i));
        }
        long worst = window.stream().mapToLong(Report::worstLateNanos).max().orElse(0);
        return new State(
                "arbitrate",
                List.copyOf(states),
                working && enabled != 0,
                ms(sum(Report::lateNanos), sum(Report::wakes)),
                ms(worst, 1));
    }

    private PortState describe(int index) {
        int port = ports.get(index);
        Totals total = totals.get(index);
        long busy = 0;
        long waited = 0;
        long grants = 0;
        long longest = 0;
        for (Report report : window) {
            Scan.PortReport part = report.ports().get(index);
            busy += part.busyNanos();
            waited += part.waitedNanos();
            grants += part.grants();
            longest = Math.max(longest, part.longestWaitNanos());
        }
        return new PortState(
                port,
                total.grants,
                Math.min(1000, 1000 * busy / Math.max(1, sum(Report::nanos))) / 1000.0,
                total.stuck,
                !isEnabled(port) ? "OFF" : total.setAside ? "SET-ASIDE" : "ON",
                ms(waited, grants),
                ms(longest, 1),
                total.timeouts,
                total.late,
                total.overruns,
                total.faults);
    }

    private long sum(ToLongFunction<Report> part) {
        return window.stream().mapToLong(part).sum();
    }

    private static double ms(long nanos, long count) {
        return Math.round(nanos / 1e4 / Math.max(1, count)) / 100.0;
    }

    @Override
    public void allOff(long nowMs) {
        // CTS keys no radio, and the node may be its owner's only way in, so the scan goes on.
    }

    private Command enable(String what, int mask, boolean on) {
        SimpleCommand command = SimpleCommand.of(what + (on ? " on" : " off"), nowMs -> {
            enabled = on ? enabled | mask : enabled & ~mask;
            state = describe();
        });
        return command.stopping(!on);
    }

    @Override
    public void carry(Carry carry) {
        enabled = all() & ~carry.of(PATH).keep("disabled", all() & ~enabled);
        state = describe();
    }
}
