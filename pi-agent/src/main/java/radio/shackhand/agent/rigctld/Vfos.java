package radio.shackhand.agent.rigctld;

import static radio.shackhand.agent.io.HamlibLine.IO_ERROR;
import static radio.shackhand.agent.io.HamlibLine.NOT_AVAILABLE;
import static radio.shackhand.agent.io.HamlibLine.OK;

import java.util.Map;
import radio.shackhand.agent.rigctld.Connections.Connection;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.radio.Radio;

/**
 * The two VFOs as one client sees them: A is the dial, and B is where split would transmit. A radio that has no split
 * of its own is retuned for each of this client's overs.
 */
final class Vfos {
    /** How long the error for a request to key waits for the dial to come back. */
    private static final int AFTER_REFUSAL_MS = 500;

    private final SharedRadio radio;
    private final Connection client;
    private boolean split;

    /** What was last asked of B, which a radio tells only while it is in split; 0 for nothing. */
    private long sendHz;

    /** Whether the radio has yet to be told that, since it takes it only in split. */
    private boolean deferred;

    /** Where the dial goes back to after this over; 0 if it has not left. */
    private long listenHz;

    /** When that over was asked for. */
    private long leftMs;

    Vfos(SharedRadio radio, Connection client) {
        this.radio = radio;
        this.client = client;
    }

    /** Whether split is acted here. A radio that cannot be tuned has none, and a silent one has not told. */
    private boolean acted() {
        Radio.State state = radio.state();
        return state.split() == null && radio.tunable() && !(radio.byCat() && state.frequencyKhz() == null);
    }

    boolean split() {
        return acted() ? split : "ON".equals(radio.state().split());
    }

    int split(boolean on) {
        if (radio.silent()) {
            return IO_ERROR;
        }
        if (on == split()) {
            return OK;
        }
        if (acted()) {
            split = on;
            return OK;
        }
        int code = radio.byCat() ? radio.set(client, Map.of("split", on ? "ON" : "OFF")) : NOT_AVAILABLE;
        return code == OK && on && deferred ? tune(true, sendHz) : code;
    }

    long hz(boolean second) {
        if (!second) {
            return listenHz != 0 && radio.keyedBy(client) ? listenHz : radio.frequencyHz();
        }
        long toldHz = SharedRadio.hz(radio.state().splitKhz());
        return toldHz != 0 ? toldHz : sendHz != 0 ? sendHz : radio.frequencyHz();
    }

    int tune(boolean second, long hz) {
        boolean away = listenHz != 0 && radio.keyedBy(client);
        if (!second) {
            listenHz = away ? radio.nearestHz(hz) : 0;
            return away ? OK : radio.tune(client, hz);
        }
        if (!radio.tunable()) {
            return NOT_AVAILABLE;
        }
        if (radio.silent()) {
            return IO_ERROR;
        }
        deferred = !split();
        int code = OK;
        if (away) {
            code = radio.tune(client, hz);
        } else if (!acted() && !deferred) {
            code = radio.setFrequency(client, "split_khz", hz);
        }
        sendHz = code == OK ? radio.nearestHz(hz) : sendHz;
        return code;
    }

    /** {@code second} is whether the client has chosen B. */
    int key(boolean second) {
        if (second && !split() && hz(true) != hz(false)) {
            return radio.refuse(
                    client,
                    new Refusal(
                            Code.WRONG_STATE,
                            "the program chose VFO B, but with split off the radio sends on A; turn split on, or choose"
                                    + " VFO A"));
        }
        long askedMs = radio.nowMs();
        boolean shifts = acted() && split && hz(true) != radio.frequencyHz();
        if (shifts) {
            listenHz = listenHz == 0 ? radio.frequencyHz() : listenHz;
            leftMs = askedMs;
        }
        int code = radio.key(client, shifts ? sendHz : 0, askedMs);
        if (code == OK) {
            leftMs = askedMs;
        } else {
            comeBack(AFTER_REFUSAL_MS);
        }
        return code;
    }

    /** The answer is about PTT alone. A dial that could not come back shows in the next reading. */
    int unkey() {
        int code = radio.unkey(client);
        if (code == OK) {
            comeBack(SharedRadio.SETTING_MS);
        }
        return code;
    }

    void comeBack(int mostMs) {
        if (listenHz != 0) {
            radio.shiftBack(client, sendHz, listenHz, leftMs, mostMs);
            listenHz = 0;
        }
    }
}
