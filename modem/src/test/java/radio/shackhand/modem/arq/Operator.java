package radio.shackhand.modem.arq;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import radio.shackhand.testkit.ReceiverAgc;

/** A modem behind a sound card with the latency of its settings, and all that it has reported. */
class Operator implements ArqListener {
    final ArqModem modem;
    final StringBuilder sent = new StringBuilder();
    final StringBuilder received = new StringBuilder(2000);
    final StringBuilder acknowledged = new StringBuilder(2000);
    final List<ArqState> states = new ArrayList<>(200);
    final float[] onAir = new float[80];
    final float[] heard = new float[80];
    ArqOutcome outcome;
    String unsent;

    /** While above zero, the thread is stalled: input is lost and the card plays silence. */
    int stallSamples;

    private final float[] made = new float[80];
    private final float[] card = new float[1 << 11];
    private final boolean[] ptt = new boolean[card.length];
    private int stalledFor;
    private int now;
    private boolean deaf;
    private ReceiverAgc agc;
    private double ownPeak;

    Operator(ArqSettings settings) {
        modem = new ArqModem(settings, this);
    }

    /** The receiver is muted while we send, but its AGC hears our burst, this far over the other station. */
    void recoverFromOwnBursts(double dbPerSecond, double ownDb, double hangMs) {
        agc = new ReceiverAgc(ArqModem.RATE, dbPerSecond, hangMs, RadioPath.PEAK / 100);
        ownPeak = RadioPath.PEAK * Math.pow(10, ownDb / 20);
    }

    void send(String text) {
        sent.append(text);
        modem.send(text);
    }

    /** Readies the record for another contact. */
    void forget() {
        received.setLength(0);
        acknowledged.setLength(0);
        outcome = null;
    }

    void play(int count) {
        if (stallSamples > 0) {
            Arrays.fill(made, 0);
        } else {
            modem.inputLost(stalledFor);
            modem.outputSlipped(stalledFor);
            stalledFor = 0;
            modem.transmit(made, count);
        }
        deaf = false;
        for (int i = 0; i < count; i++, now++) {
            int later = now + modem.settings().latencySamples() & card.length - 1;
            card[later] = made[i];
            ptt[later] = stallSamples <= 0 && modem.keyed();
            onAir[i] = ptt[now & card.length - 1] ? card[now & card.length - 1] : 0;
            deaf |= ptt[now & card.length - 1];
        }
    }

    void listen(int count) {
        if (agc != null && deaf) {
            agc.mute(heard, count, ownPeak);
        } else if (agc != null) {
            agc.pass(heard, count);
        } else if (deaf) {
            Arrays.fill(heard, 0);
        }
        if (stallSamples > 0) {
            stallSamples -= count;
            stalledFor += count;
        } else {
            modem.receive(heard, count);
        }
    }

    @Override
    public void received(char character) {
        received.append(character);
    }

    @Override
    public void acknowledged(char character) {
        acknowledged.append(character);
    }

    @Override
    public void stateChanged(ArqState state) {
        states.add(state);
    }

    @Override
    public void ended(ArqOutcome how, String rest) {
        outcome = how;
        unsent = rest;
    }
}
