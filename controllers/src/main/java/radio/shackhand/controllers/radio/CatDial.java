package radio.shackhand.controllers.radio;

import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.transmitter.Transmitter;

/** The dial of a radio that is tuned by CAT. The frequency is always the one that the radio reports. */
public final class CatDial implements Dial {
    /** The radio's side. No call blocks. */
    public interface Vfo {
        /** 0 while the radio does not answer. */
        long frequencyHz();

        void set(long hz);

        /** Whether the radio has been read since it was last set. */
        boolean settled();

        @ApiStatus.Internal
        default Carrier carrier() {
            return Carrier.at(frequencyHz());
        }

        /** Whether the radio last read as keyed, well after the latest {@link #keyedHere}. */
        @ApiStatus.Internal
        default boolean keyedElsewhere() {
            return false;
        }

        /** Says that the station's own PTT may be closed. */
        @ApiStatus.Internal
        default void keyedHere(long nowMs) {}

        /** Sends one order to unkey, if the radio can report its PTT. */
        @ApiStatus.Internal
        default void unkey() {}
    }

    private final Vfo vfo;
    private final @Nullable Transmitter transmitter;

    public CatDial(Vfo vfo, @Nullable Transmitter transmitter) {
        this.vfo = vfo;
        this.transmitter = transmitter;
        if (transmitter != null) {
            transmitter.inhibitWhen(Transmitter.Inhibit.coded(this::doubt));
        }
    }

    private Optional<Refusal> doubt() {
        if (vfo.frequencyHz() == 0) {
            return Optional.of(new Refusal(Code.DEVICE_LOST, "its frequency is not known; see the faults"));
        }
        return vfo.settled() ? Optional.empty() : Optional.of(new Refusal(Code.BUSY, "it is being tuned"));
    }

    @Override
    public long frequencyHz() {
        return vfo.frequencyHz();
    }

    @Override
    public boolean settled() {
        return doubt().isEmpty();
    }

    @Override
    @ApiStatus.Internal
    public Carrier carrier() {
        return vfo.carrier();
    }

    @Override
    @ApiStatus.Internal
    public boolean keyedElsewhere() {
        return vfo.keyedElsewhere();
    }

    @Override
    public boolean fine() {
        return true;
    }

    @Override
    public void tuneHz(long hz, long nowMs) throws Refusal {
        if (vfo.frequencyHz() == 0) {
            throw new Refusal(Code.DEVICE_LOST, "the radio does not answer by CAT; see the faults");
        }
        if (hz == vfo.frequencyHz() && vfo.settled()) {
            callFollowers();
            return;
        }
        if (vfo.keyedElsewhere()) {
            throw new Refusal(
                    Code.BUSY, "the radio is keyed by " + Transmitter.SOMEONE_ELSE + "; tune when that has ended");
        }
        if (transmitter != null && transmitter.live()) {
            throw new Refusal(Code.BUSY, transmitter.name() + " is transmitting; unkey it before tuning");
        }
        vfo.set(hz);
        callFollowers();
    }

    private void callFollowers() {
        if (transmitter != null) {
            transmitter.callFollowers();
        }
    }
}
