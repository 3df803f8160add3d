package radio.shackhand.agent.audio;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import radio.shackhand.modem.arq.ArqListener;
import radio.shackhand.modem.arq.ArqModem;
import radio.shackhand.modem.arq.ArqSettings;

/** An ARQ modem for each audio centre in use, kept so that a scanner's steps allocate nothing. One runs at a time. */
final class TunedModems {
    private static final class Tuned {
        final ArqModem modem;

        /** How far its output had run ahead of its input when it was put aside. */
        long ahead;

        Tuned(ArqModem modem) {
            this.modem = modem;
        }
    }

    /** Enough silence to push out a call that it half heard before. */
    private static final int PAUSE = 2 * ArqModem.RATE;

    /** The scanner's channels and the usual centre. An operator may ask for any number more. */
    private static final int MOST_KEPT = 17;

    private final ArqSettings settings;
    private final ArqListener listener;
    private final List<Tuned> all = new ArrayList<>();
    private final float[] unplayed = new float[1024];
    private @Nullable Tuned running;
    private long ahead;

    TunedModems(ArqSettings settings, ArqListener listener) {
        this.settings = settings;
        this.listener = listener;
    }

    /** Counts the samples that the running modem has taken and given. */
    void passed(int received, int transmitted) {
        ahead += transmitted - received;
    }

    /** The modem for that centre, in step with the one that it replaces, which must be in standby. */
    ArqModem at(int centreHz) {
        if (running != null && running.modem.settings().centreHz() == centreHz) {
            return running.modem;
        }
        if (running != null) {
            running.ahead = ahead;
        }
        Tuned next = find(centreHz);
        running = next;
        long behind = ahead - next.ahead;
        next.modem.answerCalls(false);
        next.modem.inputLost((int) (PAUSE + Math.max(0, -behind)));
        for (long left = PAUSE + Math.max(0, behind); left > 0; left -= unplayed.length) {
            next.modem.transmit(unplayed, (int) Math.min(left, unplayed.length));
        }
        return next.modem;
    }

    private Tuned find(int centreHz) {
        for (int i = 0; i < all.size(); i++) {
            if (all.get(i).modem.settings().centreHz() == centreHz) {
                return all.get(i);
            }
        }
        if (all.size() == MOST_KEPT) {
            all.remove(0);
        }
        var modem = new ArqModem(settings.withCentreHz(centreHz), listener);
        modem.carryBlanks();
        all.add(new Tuned(modem));
        return all.get(all.size() - 1);
    }
}
