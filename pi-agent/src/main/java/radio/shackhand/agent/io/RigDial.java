package radio.shackhand.agent.io;

import java.io.IOException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.radio.Order;
import radio.shackhand.controllers.radio.Panel;
import radio.shackhand.hw.cat.Meters;
import radio.shackhand.hw.cat.PowerControl;
import radio.shackhand.hw.cat.PttControl;
import radio.shackhand.hw.cat.Survey;

/** A {@link RigWorker}'s dial: it sets the radio, one order at a time, and keeps reading how it stands. */
final class RigDial {
    /** Numbered, so that the same frequency can be asked for twice. */
    record TuneRequest(long number, long hz) {}

    /** The same for any order, with the loop's time. */
    record Request(long number, Order order, long atMs) {}

    /** What the radio last said, and the number of the latest order that it has had time to obey. */
    record Report(
            Survey.Result found,
            Panel panel,
            boolean asleep,
            long after,
            @Nullable String failure) {}

    private static final long POLL_MS = 250;
    private static final long RETRY_MS = 50;

    /** A radio may refuse to be read for a moment, as an Icom does when it has just been keyed. */
    private static final long PATIENCE_MS = 1500;

    private final Survey survey;
    private final Meters meters;
    private final PowerControl power;
    private final Clock clock;
    private final Bell bell;
    private final Bell loop;

    /** At most one of each kind. */
    private final Queue<Request> waiting = new ConcurrentLinkedQueue<>();

    private final AtomicBoolean unkey = new AtomicBoolean();
    private final AtomicBoolean leftOff = new AtomicBoolean();

    /** No other is taken until this has been read back, so a run of orders cannot keep the radio from being read. */
    private @Nullable Request doing;

    private long done;
    private long settlesAtMs = Long.MIN_VALUE;
    private long nextMs;
    private volatile boolean transmitting;
    private volatile long keyedAtMs = Long.MIN_VALUE;
    private volatile Report report;

    RigDial(Survey survey, Meters meters, PowerControl power, Clock clock, Bell bell, Bell loop) {
        this.survey = survey;
        this.meters = meters;
        this.power = power;
        this.clock = clock;
        this.bell = bell;
        this.loop = loop;
        report = nothing(null);
    }

    private Report nothing(@Nullable String failure) {
        var found = new Survey.Result(clock.ms(), 0, 0, 0, null, 0, "", 0);
        return new Report(found, power.off() ? Panel.OFF : Panel.UNKNOWN, power.asleep(), done, failure);
    }

    void order(Request request) {
        waiting.removeIf(other -> other.order().what() == request.order().what());
        waiting.add(request);
        bell.ring();
    }

    /** Says that an earlier run switched the radio off. */
    void leftOff() {
        leftOff.set(true);
    }

    void transmitting(boolean now) {
        if (transmitting != now) {
            transmitting = now;
            bell.ring();
        }
    }

    Meters meters() {
        return meters;
    }

    PowerControl power() {
        return power;
    }

    void unkey() {
        unkey.set(true);
        bell.ring();
    }

    boolean owesUnkey() {
        return unkey.get();
    }

    Report report() {
        return report;
    }

    /** See {@link Survey#keyedAtMs}. It stands while the radio does not answer. */
    long keyedAtMs() {
        return keyedAtMs;
    }

    void connected() {
        survey.reset();
        meters.reset();
        nextMs = clock.ms();
    }

    void disconnected(String why) {
        unkey.set(false);
        fail(why);
    }

    /** An order that waited through an outage would be stale, unless it is the one to switch on. */
    private void fail(String why) {
        finish();
        for (Request request : List.copyOf(waiting)) {
            if (!(switches(request) && request.order().on()) && waiting.remove(request)) {
                done = request.number();
            }
        }
        meters.reset();
        publish(nothing(why));
    }

    private void finish() {
        done = doing == null ? done : doing.number();
        doing = null;
    }

    private void publish(Report latest) {
        report = latest;
        loop.ring();
    }

    private static boolean switches(Request request) {
        return request.order().what() == Order.What.POWER;
    }

    private @Nullable Request next() {
        return doing == null ? waiting.peek() : null;
    }

    /** Takes up an order to switch on or off, and returns whether only {@link #power} may use the line. */
    boolean sleeps() {
        Request next = next();
        if (leftOff.getAndSet(false)) {
            power.assumeOff();
            publish(nothing(null));
        }
        if (next != null && switches(next) && waiting.remove(next)) {
            doing = next;
            power.begin(next.order().on());
            publish(nothing(null));
        }
        return power.asleep();
    }

    /** Follows each step of {@link #power}. A radio that wakes ends its order by its first reading. */
    void afterPowerStep() {
        unkey.set(false);
        keyedAtMs = Long.MIN_VALUE;
        settlesAtMs = Long.MIN_VALUE;
        if (power.asleep() && !power.switching()) {
            finish();
        }
        publish(nothing(null));
    }

    long dueMs() {
        Request next = next();
        return unkey.get() || (next != null && !switches(next)) ? clock.ms() : Math.min(nextMs, metersDueMs());
    }

    private long metersDueMs() {
        return report.found().hz() == 0 ? Long.MAX_VALUE : meters.dueMs(onAir());
    }

    private boolean onAir() {
        return transmitting || keyedAtMs != Long.MIN_VALUE;
    }

    /** Makes one request. */
    void step() throws IOException {
        Request next = next();
        long nowMs = clock.ms();
        boolean onAir = onAir();
        if (unkey.getAndSet(false)) {
            survey.unkey();
        } else if (next != null && !switches(next)) {
            if (waiting.remove(next)) {
                doing = next;
                boolean taken = report.failure() == null && send(next.order());
                settlesAtMs = taken ? clock.ms() + PttControl.FRESH_MS : Long.MIN_VALUE;
                nextMs = clock.ms();
            }
        } else if (metersDueMs() <= nowMs && (onAir || nextMs > nowMs)) {
            meters.step(onAir);
            if (onAir) {
                loop.ring();
            }
        } else {
            read();
        }
    }

    private boolean send(Order order) throws IOException {
        return switch (order.what()) {
            case FREQUENCY -> survey.tune(order.value());
            case SPLIT_FREQUENCY -> survey.tuneSplit(order.value());
            case SPLIT -> survey.setSplit(order.on());
            case MODE -> survey.setMode(order.mode(), order.value());
            case POWER_LEVEL -> meters.setLevel((int) order.value());
            case POWER -> throw new IllegalArgumentException("that order is not the dial's");
        };
    }

    private void read() throws IOException {
        Survey.Result found = survey.step();
        keyedAtMs = survey.keyedAtMs();
        String refusal = survey.refusal();
        if (found != null) {
            var panel = new Panel(
                    found.mode().isEmpty() ? null : found.mode(),
                    found.filterHz() == 0 ? null : found.filterHz(),
                    found.split(),
                    found.splitHz() == 0 ? null : found.splitHz(),
                    true,
                    meters.levelPercent(),
                    meters.strengthDb(),
                    null);
            boolean settling = doing != null
                    && found.askedMs() < settlesAtMs
                    && !doing.order().shownBy(found.hz(), panel);
            if (!settling) {
                finish();
            }
            nextMs = clock.ms() + (settling ? RETRY_MS : POLL_MS);
            publish(new Report(found, panel, false, done, null));
        } else if (refusal != null) {
            if (report.failure() != null || clock.ms() - report.found().askedMs() > PATIENCE_MS) {
                fail(refusal);
            }
            nextMs = clock.ms() + (report.failure() == null ? RETRY_MS : POLL_MS);
        }
    }
}
