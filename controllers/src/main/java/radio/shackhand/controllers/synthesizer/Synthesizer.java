package radio.shackhand.controllers.synthesizer;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Entity;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Input;
import radio.shackhand.controllers.Output;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.radio.Dial;
import radio.shackhand.controllers.radio.Tune;
import radio.shackhand.controllers.transmitter.Transmitter;

/** Sets an MC145163 with a 1 kHz reference through its sixteen BCD lines, and watches its lock. */
public final class Synthesizer implements Controller, Dial {
    /**
     * The synthesizer's settings.
     *
     * @param ifOffsetKhz added to the dial frequency to give the oscillator's
     */
    public record Settings(int ifOffsetKhz, int startKhz, int lockTimeOutMs) {}

    /** The published state. */
    public record State(int frequencyKhz, boolean locked, int oscillatorKhz) {}

    /** The lowest frequency that the oscillator reaches. */
    public static final int LOWEST_KHZ = 4500;

    /** The most that four digits hold. */
    public static final int HIGHEST_KHZ = 9999;

    /** Out of lock the pin is mostly high, with a low pulse every millisecond. Only an unbroken high is a lock. */
    private static final int STEADY_MS = 100;

    /** A slow computer takes seconds to open the devices, and that is no fault of the oscillator. */
    private static final long NOT_STARTED = Long.MAX_VALUE;

    private static final String SOURCE = "synthesizer";

    private final Settings settings;
    private final List<Output> bcd;
    private final Input lock;
    private final @Nullable Transmitter transmitter;
    private final Faults faults;
    private int frequencyKhz;
    private boolean locked;
    private boolean lost;
    private long lastDoubtMs;
    private long faultAtMs;

    /** {@code bcd} runs from the 1 of the units to the 8 of the thousands. */
    public Synthesizer(
            Settings settings,
            List<Output> bcd,
            Input lock,
            @Nullable Transmitter transmitter,
            Faults faults,
            long nowMs) {
        this.settings = settings;
        this.bcd = List.copyOf(bcd);
        this.lock = lock;
        this.transmitter = transmitter;
        this.faults = faults;
        write(settings.startKhz(), nowMs);
        faultAtMs = NOT_STARTED;
        lock.listen((active, atMs) -> doubt(atMs));
        if (transmitter != null) {
            transmitter.inhibitWhen(
                    Code.DEVICE_LOST, () -> locked ? Optional.empty() : Optional.of("the synthesizer is not locked"));
        }
    }

    @Override
    public List<Endpoint> endpoints() {
        return List.of(new Endpoint(
                        SOURCE,
                        () -> new State(frequencyKhz, locked, frequencyKhz + settings.ifOffsetKhz()),
                        payload -> Tune.parse(this, payload.wordAs("frequency_khz")))
                .with(
                        new Entity.Setting(
                                "frequency",
                                "frequency_khz",
                                "kHz",
                                Math.max(1, LOWEST_KHZ - settings.ifOffsetKhz()),
                                HIGHEST_KHZ - settings.ifOffsetKhz(),
                                1),
                        new Entity.Problem("lock", "locked", false)));
    }

    @Override
    public long frequencyHz() {
        return 1000L * frequencyKhz;
    }

    @Override
    public boolean settled() {
        return locked;
    }

    public boolean locked() {
        return locked;
    }

    @Override
    public void tuneHz(long hz, long nowMs) throws Refusal {
        int khz = (int) (hz / 1000);
        int lowest = LOWEST_KHZ - settings.ifOffsetKhz();
        int highest = HIGHEST_KHZ - settings.ifOffsetKhz();
        if (khz < lowest || khz > highest) {
            throw new Refusal(
                    Code.OUT_OF_RANGE,
                    khz + " kHz is beyond the synthesizer; choose " + Math.max(1, lowest) + " to " + highest + " kHz");
        }
        if (khz != frequencyKhz) {
            retune(khz, nowMs);
        }
        if (transmitter != null) {
            transmitter.callFollowers();
        }
    }

    private void retune(int khz, long nowMs) throws Refusal {
        if (transmitter != null && transmitter.live()) {
            throw new Refusal(Code.BUSY, transmitter.name() + " is transmitting; unkey it before tuning");
        }
        if (!bcd.stream().allMatch(Output::available)) {
            throw new Refusal(Code.DEVICE_LOST, "the synthesizer's device is not working; see the faults");
        }
        write(khz, nowMs);
    }

    private void write(int khz, long nowMs) {
        frequencyKhz = khz;
        int rest = khz + settings.ifOffsetKhz();
        for (int digit = 0; digit < 4; digit++, rest /= 10) {
            for (int bit = 0; bit < 4; bit++) {
                bcd.get(4 * digit + bit).set(((rest % 10 >> bit) & 1) == 1);
            }
        }
        locked = false;
        lost = false;
        lastDoubtMs = nowMs;
        faultAtMs = nowMs + settings.lockTimeOutMs();
    }

    private void doubt(long atMs) {
        lastDoubtMs = Math.max(lastDoubtMs, atMs);
        if (locked) {
            locked = false;
            lost = true;
            faultAtMs = atMs;
        }
    }

    @Override
    public void tick(long nowMs) {
        if (faultAtMs == NOT_STARTED && lock.available() && linesHold()) {
            faultAtMs = nowMs + settings.lockTimeOutMs();
        }
        if (!lock.active() || !linesHold()) {
            doubt(nowMs);
        }
        if (!locked && nowMs - lastDoubtMs >= STEADY_MS) {
            locked = true;
            faults.clear(SOURCE);
        } else if (!locked && nowMs >= faultAtMs) {
            faults.raise(
                    SOURCE,
                    (lost ? "the synthesizer lost lock on " : "the synthesizer did not lock on ") + frequencyKhz
                            + " kHz; check its supply, its VCO's range, the lock line and the order of the BCD lines");
        }
    }

    private boolean linesHold() {
        for (Output line : bcd) {
            if (!line.available() || !line.settled()) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void allOff(long nowMs) {
        // The receiver stays on its frequency.
    }

    @Override
    public void carry(Carry carry) {
        int khz = carry.of(SOURCE, settings.startKhz(), settings.ifOffsetKhz()).keep("frequencyKhz", frequencyKhz);
        if (khz != frequencyKhz) {
            write(khz, lastDoubtMs);
            faultAtMs = NOT_STARTED;
        }
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.kind("Synthesizer");
        snapshot.part("lock", lock);
        snapshot.part("transmitter", transmitter);
        frequencyKhz = snapshot.keep("frequencyKhz", frequencyKhz);
        locked = snapshot.keep("locked", locked);
        lost = snapshot.keep("lost", lost);
        lastDoubtMs = snapshot.keep("lastDoubtMs", lastDoubtMs);
        faultAtMs = snapshot.keep("faultAtMs", faultAtMs);
    }
}
