package radio.shackhand.agent.rigctld;

import static radio.shackhand.agent.io.HamlibLine.NOT_AVAILABLE;
import static radio.shackhand.agent.io.HamlibLine.OK;

import java.util.Map;
import radio.shackhand.agent.rigctld.Connections.Connection;

/**
 * The two VFOs as one client sees them: A is the dial, and B is where split would transmit. A radio that has no split
 * of its own is retuned for each of this client's overs.
 */
final class Vfos {
    private final SharedRadio radio;
    private final Connection client;
    private boolean split;

    /** What was last asked of B, which a radio tells only while it is in split; 0 for nothing. */
    private long sendHz;

    /** Whether the radio has yet to be told that, since it takes it only in split. */
    private boolean deferred;

    /** Where the dial goes back to after this over; 0 if it has not left. */
    private long listenHz;

    Vfos(SharedRadio radio, Connection client) {
        this.radio = radio;
        this.client = client;
    }

    /** Whether split is acted here. A radio that cannot be tuned has none. */
    private boolean acted() {
        return radio.state().split() == null && radio.tunable();
    }

    boolean split() {
        return acted() ? split : "ON".equals(radio.state().split());
    }

    int split(boolean on) {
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
            listenHz = away ? hz : 0;
            return away ? OK : radio.tune(client, hz);
        }
        if (!radio.tunable()) {
            return NOT_AVAILABLE;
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

    int key() {
        int code = OK;
        if (acted() && split && hz(true) != radio.frequencyHz()) {
            long fromHz = radio.frequencyHz();
            // So that an all-off during the tuning holds this over too.
            client.askForPtt(true);
            code = radio.tune(client, sendHz);
            listenHz = code == OK && listenHz == 0 ? fromHz : listenHz;
        }
        code = code == OK ? radio.key(client) : code;
        if (code != OK) {
            client.askForPtt(false);
            comeBack();
        }
        return code;
    }

    int unkey() {
        int code = radio.unkey(client);
        return code == OK ? comeBack() : code;
    }

    /** Leaves the dial alone if someone has turned it since. */
    int comeBack() {
        long backHz = listenHz;
        listenHz = 0;
        return backHz == 0 || !radio.awaitSilence() || radio.frequencyHz() != sendHz ? OK : radio.tune(client, backHz);
    }
}
