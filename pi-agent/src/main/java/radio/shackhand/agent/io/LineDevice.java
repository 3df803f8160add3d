package radio.shackhand.agent.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.Line;
import radio.shackhand.agent.tape.Tape;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Input;
import radio.shackhand.controllers.Output;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.hw.gpio.LineBank;
import radio.shackhand.hw.gpio.LineSetup;

/** The control loop's view of one device's lines. This is the only place that knows which are active-low. */
public final class LineDevice implements Snapshot.Part {
    /** A reset is over at once, so its fault is held open long enough to be seen. */
    private static final long RESET_SHOWN_MS = 10_000;

    private static final String HELD =
            ". One may have been left on, so the heartbeat does not start, and no radio or relay works, until it answers,"
                    + " or its lines are taken out of the configuration";

    private final String name;
    private final Faults faults;
    private final LineDriver worker;
    private final LineTrack track;
    private final long offLevels;
    private final long kept;
    private final @Nullable Sense[] inputs = new Sense[Long.SIZE];
    private LineWorker.Report report;
    private boolean available;
    private boolean holdsHeartbeat;

    /** The inputs that are only looked at on each pass. A listener is told of every edge, however late the pass. */
    private transient long sampled;

    private transient boolean stirred;
    private long wanted;
    private long flushed;
    private long resetShownToMs = Long.MIN_VALUE;

    public LineDevice(String name, LineBank bank, List<Line> lines, Faults faults, Clock clock, Bell loop) {
        this(name, bank, lines, faults, clock, loop, Tape.NONE);
    }

    public LineDevice(String name, LineBank bank, List<Line> lines, Faults faults, Clock clock, Bell loop, Tape tape) {
        this(name, bank, lines, Map.of(), faults, clock, loop, tape);
    }

    /** {@code kept} holds the lines of kept channels, each with whether it starts on. */
    @ApiStatus.Internal
    public LineDevice(
            String name,
            LineBank bank,
            List<Line> lines,
            Map<Line, Boolean> kept,
            Faults faults,
            Clock clock,
            Bell loop,
            Tape tape) {
        this(
                name,
                new LineWorker(
                        name,
                        bank,
                        setup(lines),
                        mask(lines, kept::containsKey),
                        mask(lines, line -> kept.getOrDefault(line, false)),
                        clock,
                        loop),
                mask(lines, kept::containsKey),
                faults,
                tape);
        wanted ^= mask(lines, line -> kept.getOrDefault(line, false));
    }

    LineDevice(String name, LineDriver driver, Faults faults, Tape tape) {
        this(name, driver, 0, faults, tape);
    }

    private LineDevice(String name, LineDriver driver, long kept, Faults faults, Tape tape) {
        this.name = name;
        this.kept = kept;
        this.faults = faults;
        worker = driver;
        report = driver.report();
        offLevels = report.levels();
        wanted = offLevels;
        flushed = offLevels;
        track = new LineTrack(tape, name, offLevels);
    }

    /** How to claim those lines with every output off. */
    @ApiStatus.Internal
    public static LineSetup setup(List<Line> lines) {
        long outputs = mask(lines, Line::output);
        long sensed = mask(lines, line -> !line.output());
        long activeLow = mask(lines, Line::activeLow);
        return new LineSetup(outputs, activeLow & outputs, sensed, activeLow & sensed);
    }

    private static long mask(List<Line> lines, Predicate<Line> which) {
        return lines.stream()
                .filter(which)
                .mapToLong(line -> 1L << line.number())
                .reduce(0, (a, b) -> a | b);
    }

    public Worker worker() {
        return worker.worker();
    }

    public Output output(Line line) {
        return new Drive(1L << line.number());
    }

    /** For the heartbeat, whose every edge would otherwise cost the loop a second pass. */
    public Output unawaitedOutput(Line line) {
        worker.confirmQuietly(1L << line.number());
        return output(line);
    }

    /** Says that a crash may have left one of its lines on, with only the hardware timer cutting it. */
    public void holdHeartbeat() {
        holdsHeartbeat = true;
    }

    /** After {@link #holdHeartbeat}, this is so until its outputs have first been driven off. */
    public boolean holdsHeartbeat() {
        return holdsHeartbeat;
    }

    public Input input(Line line) {
        Sense sense = new Sense(1L << line.number(), line.activeLow());
        inputs[line.number()] = sense;
        sampled |= sense.bit;
        return sense;
    }

    /** Takes in what the device has reported since the last tick. */
    public void poll(long nowMs) {
        LineWorker.Report live = worker.report();
        boolean late = worker.hung(nowMs);
        LineTrack.View view = track.see(live, late, worker.mayBeOn(), flushed);
        LineWorker.Report latest = view.report();
        boolean hung = view.hung();
        String failure = hung ? "it does not answer; check its cable and supply" : latest.failure();
        String source = "device/" + name;
        holdsHeartbeat &= !latest.open();
        if (failure != null && available) {
            faults.trip(source, "the lines of " + name + " were lost: " + failure);
        } else if (failure != null) {
            faults.raise(source, "the lines of " + name + " cannot be used: " + failure + (holdsHeartbeat ? HELD : ""));
        } else if (latest.resets() != report.resets()) {
            resetShownToMs = nowMs + RESET_SHOWN_MS;
            faults.trip(source, name + " had reset and was restored; look for a sagging supply or RF on its wires");
        } else if (nowMs >= resetShownToMs && latest.open()) {
            faults.clear(source);
        }
        report = latest;
        available = latest.open() && !hung;
        stirred = false;
        track.drain(worker.edges(), nowMs, (line, high, atMs) -> {
            stirred |= (sampled >> line & 1) == 1;
            Sense sense = inputs[line];
            if (sense != null) {
                sense.changed(high, atMs);
            }
        });
    }

    /** Whether the last {@link #poll} found that an input with no listener had changed. */
    @ApiStatus.Internal
    public boolean stirred() {
        return stirred;
    }

    /** Rings the bell when such an input next changes; null rings none. */
    @ApiStatus.Internal
    public void ringOnChange(@Nullable Bell bell) {
        worker.edges().ringOnce(bell, sampled);
    }

    /** Hands this tick's outputs to the device together. */
    public void flush(long nowMs) {
        flushed = wanted;
        worker.want(wanted, nowMs);
    }

    /** Whether the device has done all that is awaited, or cannot. */
    public boolean settled() {
        return !available || ((report.levels() ^ wanted) & ~worker.unawaited()) == 0;
    }

    /** Whether it has been opened, or has failed to open. */
    public boolean tried() {
        return report.open() || report.failure() != null;
    }

    /** Whether it is open, so that every output has been driven. */
    @ApiStatus.Internal
    public boolean available() {
        return available;
    }

    /** Whether the device has confirmed that every output is off, other than kept ones. Any thread may ask. */
    public boolean confirmedOff() {
        return (worker.mayBeOn() & ~kept) == 0;
    }

    public String name() {
        return name;
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.kind("LineDevice");
        snapshot.part("track", track);
        report = snapshot.keep("report", report);
        available = snapshot.keep("available", available);
        holdsHeartbeat = snapshot.keep("holdsHeartbeat", holdsHeartbeat);
        wanted = snapshot.keep("wanted", wanted);
        flushed = snapshot.keep("flushed", flushed);
        resetShownToMs = snapshot.keep("resetShownToMs", resetShownToMs);
        snapshot.parts("inputs", Arrays.asList(inputs));
    }

    private final class Drive implements Output {
        private final long bit;

        Drive(long bit) {
            this.bit = bit;
        }

        @Override
        public void set(boolean on) {
            wanted = (wanted & ~bit) | ((on ? ~offLevels : offLevels) & bit);
        }

        @Override
        public boolean settled() {
            return ((wanted ^ report.levels()) & bit) == 0;
        }

        @Override
        public boolean mayBeOn() {
            return (((wanted ^ offLevels) | (flushed ^ offLevels) | track.mayBeOn(worker.mayBeOn())) & bit) != 0;
        }

        @Override
        public boolean available() {
            return available;
        }
    }

    private final class Sense implements Input, Snapshot.Part {
        private final long bit;
        private final boolean activeLow;
        private final List<Listener> listeners = new ArrayList<>();
        private boolean active;

        Sense(long bit, boolean activeLow) {
            this.bit = bit;
            this.activeLow = activeLow;
        }

        void changed(boolean high, long atMs) {
            active = high != activeLow;
            for (int i = 0; i < listeners.size(); i++) {
                listeners.get(i).changed(active, atMs);
            }
        }

        @Override
        public boolean active() {
            return active && available;
        }

        @Override
        public boolean available() {
            return available;
        }

        @Override
        public void listen(Listener listener) {
            listeners.add(listener);
            sampled &= ~bit;
        }

        @Override
        public void snapshot(Snapshot snapshot) {
            active = snapshot.keep("active", active);
        }
    }
}
