package radio.shackhand.agent.rigctld;

import static radio.shackhand.agent.io.HamlibLine.INVALID;
import static radio.shackhand.agent.io.HamlibLine.IO_ERROR;
import static radio.shackhand.agent.io.HamlibLine.NOT_AVAILABLE;
import static radio.shackhand.agent.io.HamlibLine.OK;
import static radio.shackhand.agent.io.HamlibLine.REJECTED;
import static radio.shackhand.agent.io.HamlibLine.TIMED_OUT;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.rigctld.Connections.Connection;
import radio.shackhand.agent.station.Inbox;
import radio.shackhand.agent.station.Outlet;
import radio.shackhand.agent.station.Parts;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.RateLimit;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.programs.Programs;
import radio.shackhand.controllers.radio.Dial;
import radio.shackhand.controllers.radio.FixedDial;
import radio.shackhand.controllers.radio.Radio;

/**
 * One radio as its port's clients reach it: reads come from the published state, and all else is a command. A call
 * blocks until it has a Hamlib code to return.
 */
final class SharedRadio {
    /** For all that a setting waits for: its turn, the control loop and the radio. */
    static final int SETTING_MS = 3500;

    /** For PTT by CAT, once the antennas and the sequencer have had their time. */
    private static final int CONFIRM_MS = 1500;

    /** Among all clients, for settings and again for PTT, so that they cannot crowd out the station's other doors. */
    private static final int COMMANDS_PER_SECOND = 25;

    final RigctldFeature.Port port;
    final StationConfig.Radio config;
    final Connections connections;
    private final Waits waits;
    private final Inbox inbox;
    private final Outlet outlet;
    private final Clock clock;
    private final @Nullable Dial dial;
    private final RateLimit settings = RateLimit.perSecond(COMMANDS_PER_SECOND, COMMANDS_PER_SECOND);
    private final RateLimit keys = RateLimit.perSecond(COMMANDS_PER_SECOND, COMMANDS_PER_SECOND);

    /** The gate refuses PTT while the radio is being set, so one client's tuning would fail another's keying. */
    private final Lock turn = new ReentrantLock(true);

    /** Stands in for the mode of a radio that cannot tell its own, since programs insist on reading what they set. */
    volatile String namedMode;

    SharedRadio(RigctldFeature.Port port, Connections connections, String mode, Parts parts) {
        this.port = port;
        this.connections = connections;
        config = parts.config.radio(port.radio());
        namedMode = mode;
        waits = new Waits(parts.loop);
        parts.afterPublishing.add(waits::check);
        inbox = parts.inbox;
        outlet = parts.outlet;
        clock = parts.clock;
        dial = parts.dials.get(port.radio());
    }

    private String path() {
        return "radio/" + port.radio();
    }

    /** Once the station has made its first pass. */
    Radio.State state() {
        return (Radio.State) Objects.requireNonNull(outlet.states().get(path()));
    }

    private Programs.State programs() {
        return (Programs.State) Objects.requireNonNull(outlet.states().get(Programs.path(port.radio())));
    }

    boolean published() {
        return outlet.states().containsKey(Programs.path(port.radio()));
    }

    boolean byCat() {
        return config.dial() != null;
    }

    boolean tunable() {
        return dial != null && !(dial instanceof FixedDial);
    }

    int stepHz() {
        return dial == null || dial.fine() ? 1 : 1000;
    }

    /** 0 if it is not known. */
    long frequencyHz() {
        return hz(state().frequencyKhz());
    }

    static long hz(@Nullable Number khz) {
        return khz == null ? 0 : Math.round(1000 * khz.doubleValue());
    }

    boolean transmitting() {
        return state().ptt() == Radio.Ptt.ON && programs().waiting() == null;
    }

    boolean keyedBy(Connection client) {
        return published() && client.name().equals(programs().keyedBy());
    }

    /** Whether it is a CAT radio that does not answer. */
    boolean silent() {
        return byCat() && frequencyHz() == 0;
    }

    long nowMs() {
        return clock.ms();
    }

    /** Goes to the nearest step, as a radio does. WSJT-X starts by trying 55 Hz up, and gives up if that is an error. */
    int tune(Connection client, long hz) {
        return setFrequency(client, "frequency_khz", nearestHz(hz));
    }

    long nearestHz(long hz) {
        long nowHz = frequencyHz();
        return !tunable() && Dial.isOn(hz, nowHz) ? nowHz : Math.round((double) hz / stepHz()) * stepHz();
    }

    int setFrequency(Connection client, String key, long hz) {
        return set(client, Map.of(key, Dial.khz(hz)));
    }

    /** Returns once the radio has been read back, so that the client's next read is true. */
    int set(Connection client, Map<String, ?> fields) {
        long byMs = clock.ms() + SETTING_MS;
        clock.awaitTurn(settings);
        return inTurn(byMs, () -> readBack(send(client, path(), fields, byMs), byMs), () -> TIMED_OUT);
    }

    /** Does not wait for the radio, which may take half a minute. */
    int power(Connection client, boolean on) {
        long byMs = clock.ms() + SETTING_MS;
        clock.awaitTurn(settings);
        return send(client, path(), Map.of("power", on ? "ON" : "OFF"), byMs);
    }

    /**
     * Returns once PTT has closed. The control loop keeps the deadline that follows from {@code askedMs}, so after any
     * other answer PTT does not close. The dial goes to {@code shiftHz} first, unless that is 0.
     */
    int key(Connection client, long shiftHz, long askedMs) {
        client.askForPtt(true);
        clock.awaitTurn(keys);
        int code = inTurn(
                askedMs + Programs.WAIT_MS,
                () -> keyInTurn(client, shiftHz, askedMs),
                () -> refuse(client, Programs.late(port.radio())));
        if (code != OK) {
            client.askForPtt(false);
        }
        // Hamlib's rigctl takes an I/O error for a broken connection, and shows nothing.
        return code == IO_ERROR ? REJECTED : code;
    }

    private int keyInTurn(Connection client, long shiftHz, long askedMs) {
        long byMs = askedMs + Programs.WAIT_MS;
        int code = shiftHz == 0 ? OK : shift(client, shiftHz, askedMs, byMs);
        if (code != OK) {
            return code;
        }
        // This also lets a pass end, so that the loop knows of the asking before it gets the command.
        until(() -> settled() || silent(), byMs);
        code = order(client, Programs.Action.KEY, Map.of("asked_ms", askedMs), byMs + CONFIRM_MS);
        if (code != OK) {
            return code;
        }
        // An order by CAT may be on its way as the loop lets go, so the error waits until that has been undone.
        if (!until(() -> keyedBy(client) || (programs().waiting() == null && !unkeying()), byMs + CONFIRM_MS)) {
            return TIMED_OUT;
        }
        return keyedBy(client) ? OK : REJECTED;
    }

    private boolean unkeying() {
        return state().ptt() == Radio.Ptt.ON && state().keyedBy() == null;
    }

    /** Returns once PTT has opened, or at once if another holds it. */
    int unkey(Connection client) {
        long byMs = clock.ms() + SETTING_MS;
        if (!keyedBy(client)) {
            clock.awaitTurn(settings);
        }
        int code = order(client, Programs.Action.UNKEY, Map.of(), byMs);
        client.askForPtt(false);
        return code != OK || until(() -> true, byMs) ? code : TIMED_OUT;
    }

    /** Takes the dial back after the over asked for at {@code askedMs}, unless someone has turned or keyed it since. */
    void shiftBack(Connection client, long fromHz, long toHz, long askedMs, int mostMs) {
        long byMs = clock.ms() + mostMs;
        if (until(() -> !keyedBy(client) && !unkeying(), byMs)
                && state().ptt() == Radio.Ptt.OFF
                && Dial.isOn(frequencyHz(), fromHz)) {
            inTurn(byMs, () -> shift(client, toHz, askedMs, byMs), () -> TIMED_OUT);
        }
    }

    private int shift(Connection client, long hz, long askedMs, long byMs) {
        return readBack(order(client, Programs.Action.SHIFT, Map.of("hz", hz, "asked_ms", askedMs), byMs), byMs);
    }

    /** Leaves a command that never reached the station in the audit. */
    int refuse(Connection client, String command) {
        clock.awaitTurn(settings);
        refuse(
                client,
                new Refusal(
                        Code.NOT_ALLOWED,
                        command + " could transmit, retune or switch behind the station's back; key with set_ptt and"
                                + " tune with set_freq, or do it at the radio"));
        return NOT_AVAILABLE;
    }

    int refuse(Connection client, Refusal refusal) {
        inbox.refuse(origin(client), path(), refusal);
        return code(refusal);
    }

    private boolean settled() {
        return dial == null || dial.readBack();
    }

    private int readBack(int code, long byMs) {
        return code != OK || until(this::settled, byMs) ? code : TIMED_OUT;
    }

    private boolean until(BooleanSupplier condition, long byMs) {
        return waits.until(condition, byMs - clock.ms());
    }

    private int inTurn(long byMs, IntSupplier work, IntSupplier late) {
        try {
            if (!turn.tryLock(byMs - clock.ms(), TimeUnit.MILLISECONDS)) {
                return late.getAsInt();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return TIMED_OUT;
        }
        try {
            return work.getAsInt();
        } finally {
            turn.unlock();
        }
    }

    private int order(Connection client, Programs.Action action, Map<String, Long> more, long byMs) {
        Map<String, Object> fields = new TreeMap<>(more);
        fields.put("action", action.name());
        fields.put("client", client.name());
        return send(client, Programs.path(port.radio()), fields, byMs);
    }

    private int send(Connection client, String path, Map<String, ?> fields, long byMs) {
        var outcome = new CompletableFuture<Integer>();
        inbox.attempt(
                origin(client),
                path,
                () -> Payload.ofFields(fields),
                refusal -> outcome.complete(refusal.map(SharedRadio::code).orElse(OK)));
        return outcome.completeOnTimeout(TIMED_OUT, byMs - clock.ms(), TimeUnit.MILLISECONDS)
                .join();
    }

    private static Origin origin(Connection client) {
        return new Origin(Programs.DOOR, client.name());
    }

    private static int code(Refusal refusal) {
        return switch (refusal.code()) {
            case BAD_COMMAND, OUT_OF_RANGE -> INVALID;
            case UNCONFIRMED, DEVICE_LOST -> IO_ERROR;
            default -> REJECTED;
        };
    }
}
