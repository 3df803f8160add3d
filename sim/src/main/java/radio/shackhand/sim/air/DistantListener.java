package radio.shackhand.sim.air;

import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import org.jspecify.annotations.Nullable;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.fec.FecReceiver;

/** A station that copies in FEC whatever really left a radio, one over at a time. */
public final class DistantListener implements SimRadio.Listener {
    private static final int LONGEST_OVER = 10_000;

    /** ARQ bursts are shorter than this, and FEC phasing is far longer. */
    private static final int LONGEST_BURST = SimRadio.RATE / 2;

    private final Queue<String> overs = new ArrayBlockingQueue<>(16);
    private final StringBuilder text = new StringBuilder();
    private @Nullable FecReceiver receiver;
    private long keyedFrames;

    @Override
    public void hear(float[] samples, int count, boolean keyed) {
        keyedFrames = keyed ? keyedFrames + count : 0;
        if (keyedFrames > LONGEST_BURST) {
            if (receiver == null) {
                receiver = new FecReceiver(SimRadio.RATE, Tuning.AUTOMATIC, this::print);
            }
            receiver.accept(samples, count);
        } else if (receiver != null) {
            receiver.finish();
            receiver = null;
            if (!text.toString().isBlank()) {
                overs.offer(text.toString().strip());
            }
            text.setLength(0);
        }
    }

    private void print(char character) {
        if (text.length() < LONGEST_OVER) {
            text.append(character);
        }
    }

    /** The next over that has ended, if any. Any thread may ask. */
    public @Nullable String nextOver() {
        return overs.poll();
    }
}
