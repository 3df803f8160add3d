package radio.shackhand.sim.air;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import radio.shackhand.modem.Signal;

/** A transceiver at its audio sockets. It is deaf while keyed, and radiates only while keyed. */
public final class SimRadio {
    /** The rate of all audio on the bench, as on most USB cards. */
    public static final int RATE = 48_000;

    /** Hears what the radio radiates, on the sound card's thread. */
    @FunctionalInterface
    public interface Listener {
        /** While {@code keyed} is false the samples did not reach the air. */
        void hear(float[] samples, int count, boolean keyed);
    }

    /** Hiss at about 55 dB below full scale. */
    private static final float HISS = 0.003f;

    private static final int MOST_WAITING = 32;

    private final BooleanSupplier keyed;
    private final Deque<Signal> arriving = new ArrayDeque<>();
    private final List<Listener> listeners = new CopyOnWriteArrayList<>();
    private final SplittableRandom random = new SplittableRandom(1);

    public SimRadio(BooleanSupplier keyed) {
        this.keyed = keyed;
    }

    /** Puts a signal on the air after those already waiting. Returns false if too many are. */
    public boolean arrive(Signal signal) {
        synchronized (arriving) {
            return arriving.size() < MOST_WAITING && arriving.add(signal);
        }
    }

    public void listen(Listener listener) {
        listeners.add(listener);
    }

    void receive(float[] into, int count) {
        Signal signal;
        synchronized (arriving) {
            signal = arriving.peekFirst();
        }
        int heard = signal == null ? 0 : signal.read(into, count);
        if (signal != null && heard < count) {
            synchronized (arriving) {
                arriving.removeFirst();
            }
        }
        if (keyed.getAsBoolean()) {
            heard = 0;
        }
        for (int i = 0; i < count; i++) {
            into[i] = (i < heard ? into[i] : 0) + HISS * random.nextInt() / Integer.MAX_VALUE;
        }
    }

    void transmit(float[] samples, int count) {
        boolean radiating = keyed.getAsBoolean();
        for (int i = 0; i < listeners.size(); i++) {
            listeners.get(i).hear(samples, count, radiating);
        }
    }
}
