package radio.shackhand.controllers.scanner;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.channels.Channel;
import radio.shackhand.controllers.radio.Dial;
import radio.shackhand.controllers.transmitter.Transmitter;

/** Listens on each channel in turn, and stays wherever the radio is taken for a contact. */
public final class Scanner implements Controller {
    /** The modem, as the scanner needs it. */
    public interface Ear {
        /** 0 puts the usual audio centre back. */
        void listenAt(int audioHz);

        /** Whether the last {@link #DWELL_MS} may have held half of our selcal. */
        boolean hearsCall();
    }

    /**
     * The scanner's settings.
     *
     * @param relays each antenna relay, and the numbers of the channels on which it is closed
     * @param settleMs what the receiver and relays need once the dial reports that it is set
     */
    public record Settings(List<Spot> spots, Map<Channel, Set<Integer>> relays, int settleMs, boolean start) {}

    /** The published state; there is no channel while the radio is tuned by hand. */
    public record State(
            String state,
            @Nullable Integer channel,
            @Nullable Number centreKhz) {}

    private enum Phase {
        OFF_CHANNEL,
        TUNE,
        SETTLE,
        LISTEN,
        LINGER,
        HOLD
    }

    private enum Order {
        START,
        STOP
    }

    /** Long enough to hold one whole block of a call, wherever it starts. */
    public static final int DWELL_MS = 700;

    /** Four more cycles, for both blocks of the call with one to spare each. */
    private static final int LINGER_MS = 1800;

    /** A channel on which the dial has not settled by now is passed over. */
    private static final int PATIENCE_MS = 3000;

    /** The coarsest step to which radios round. */
    private static final int ROUNDING_HZ = 100;

    private final Settings settings;
    private final Dial dial;
    private final Ear ear;
    private final Transmitter transmitter;
    private final Events events;
    private boolean scanning;
    private Phase phase;
    private int index;
    private long tunedAtMs;
    private long untilMs;

    public Scanner(Settings settings, Dial dial, Ear ear, Transmitter transmitter, Events events) {
        this.settings = settings;
        this.dial = dial;
        this.ear = ear;
        this.transmitter = transmitter;
        this.events = events;
        scanning = settings.start();
        phase = scanning ? Phase.TUNE : Phase.OFF_CHANNEL;
        settings.relays().keySet().forEach(relay -> relay.switches(transmitter));
        transmitter.inhibitWhen(() -> phase == Phase.TUNE || phase == Phase.SETTLE
                ? Optional.of("it is changing channel")
                : Optional.empty());
        transmitter.onlyAnswerWhen(
                () -> scanning ? Optional.of("it is scanning; stop the scanner on a channel first") : Optional.empty());
    }

    @Override
    public List<Endpoint> endpoints() {
        return List.of(new Endpoint("scanner", this::state, this::parse));
    }

    @Override
    public void tick(long nowMs) {
        if (phase == Phase.TUNE) {
            tune(nowMs);
        } else if (phase != Phase.OFF_CHANNEL && dial.frequencyHz() == 0) {
            phase = Phase.TUNE;
        } else if (phase != Phase.OFF_CHANNEL
                && dial.settled()
                && Math.abs(dial.frequencyHz() - spot().dialHz()) >= ROUNDING_HZ) {
            if (scanning) {
                events.emit(Event.of("scan-stopped")
                        .with("reason", transmitter.name() + " is not on channel " + spot().number()));
            }
            leave();
        } else if (phase == Phase.SETTLE) {
            settle(nowMs);
        } else if (scanning) {
            listen(nowMs);
        }
    }

    /** Tried at every tick until it works: whatever refuses has raised a fault of its own. */
    private void tune(long nowMs) {
        if (transmitter.live()) {
            return;
        }
        try {
            dial.tuneHz(spot().dialHz(), nowMs);
            for (Map.Entry<Channel, Set<Integer>> relay : settings.relays().entrySet()) {
                relay.getKey().set(relay.getValue().contains(spot().number()), nowMs);
            }
            ear.listenAt(spot().audioHz());
            phase = Phase.SETTLE;
            tunedAtMs = nowMs;
            untilMs = nowMs + settings.settleMs();
        } catch (Refusal notYet) {
            phase = Phase.TUNE;
        }
    }

    private void settle(long nowMs) {
        if (!dial.settled()) {
            untilMs = nowMs + settings.settleMs();
            if (scanning && nowMs - tunedAtMs >= PATIENCE_MS) {
                next(nowMs);
            }
        } else if (nowMs >= untilMs) {
            phase = Phase.LISTEN;
            untilMs = nowMs + DWELL_MS;
        }
    }

    private void listen(long nowMs) {
        if (transmitter.live()) {
            phase = Phase.HOLD;
        } else if (phase == Phase.HOLD) {
            next(nowMs);
        } else if (nowMs >= untilMs && phase == Phase.LISTEN && ear.hearsCall()) {
            phase = Phase.LINGER;
            untilMs = nowMs + LINGER_MS;
        } else if (nowMs >= untilMs) {
            next(nowMs);
        }
    }

    private void next(long nowMs) {
        index = (index + 1) % settings.spots().size();
        phase = Phase.TUNE;
        tune(nowMs);
    }

    private void leave() {
        scanning = false;
        phase = Phase.OFF_CHANNEL;
        ear.listenAt(0);
    }

    private Spot spot() {
        return settings.spots().get(index);
    }

    public boolean scanning() {
        return scanning;
    }

    /** Scans on from the present channel, as soon as the radio is free. */
    public void start() {
        if (!scanning) {
            scanning = true;
            phase = transmitter.live() && phase != Phase.OFF_CHANNEL ? Phase.HOLD : Phase.TUNE;
        }
    }

    /** The antenna relays have opened, so the radio is no longer on any channel. */
    @Override
    public void allOff(long nowMs) {
        leave();
    }

    private State state() {
        String word = !scanning ? "stopped" : phase == Phase.HOLD ? "holding" : "scanning";
        return phase == Phase.OFF_CHANNEL
                ? new State(word, null, null)
                : new State(word, spot().number(), Dial.khz(spot().centreHz()));
    }

    private Command parse(Payload given) throws Refusal {
        Payload payload = given.wordAs("state");
        if (!payload.has("channel")) {
            payload.allowOnly("state");
            return new Direct(this, payload.choice("state", Order.class), -1);
        }
        payload.allowOnly("channel");
        List<Integer> numbers = settings.spots().stream().map(Spot::number).toList();
        int at = numbers.indexOf(payload.whole("channel", 1, 16));
        if (at < 0) {
            throw new Refusal("the scanner has no such channel; use one of " + numbers);
        }
        return new Direct(this, Order.STOP, at);
    }

    /** {@code at} is the index of the channel to stop on, or -1. */
    private record Direct(Scanner scanner, Order order, int at) implements Command {
        @Override
        public String describe() {
            return order.name().toLowerCase(Locale.ROOT) + " the scanner"
                    + (at < 0
                            ? ""
                            : " on channel " + scanner.settings.spots().get(at).number());
        }

        @Override
        public void apply(long nowMs) throws Refusal {
            boolean retunes = at >= 0 || (order == Order.START && scanner.phase == Phase.OFF_CHANNEL);
            if (retunes && scanner.transmitter.live()) {
                throw new Refusal(scanner.transmitter.name() + " is transmitting; unkey it before changing channel");
            }
            if (order == Order.START) {
                scanner.start();
                return;
            }
            scanner.scanning = false;
            if (at >= 0) {
                scanner.index = at;
                scanner.phase = Phase.TUNE;
            }
        }
    }
}
