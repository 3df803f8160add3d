package radio.shackhand.sim.air;

import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.function.Function;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.TextSink;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.fec.FecReceiver;

/** A station that copies whatever really left a radio, one over at a time. Unless it expects another mode, it tries FEC. */
public final class DistantListener implements SimRadio.Listener {
    private static final int LONGEST_OVER = 10_000;

    /** ARQ bursts are shorter than this, and FEC phasing is far longer. */
    private static final int LONGEST_BURST = SimRadio.RATE / 2;

    private final Queue<String> overs = new ArrayBlockingQueue<>(16);
    private final StringBuilder text = new StringBuilder();
    private @Nullable Receiver receiver;
    private volatile @Nullable Function<TextSink, Receiver> expected;
    private long keyedFrames;

    /** {@code maker} gives the receiver for the next over, or is null if none has been arranged. */
    @ApiStatus.Internal
    public void expect(@Nullable Function<TextSink, Receiver> maker) {
        expected = maker;
    }

    @Override
    public void hear(float[] samples, int count, boolean keyed) {
        keyedFrames = keyed ? keyedFrames + count : 0;
        Function<TextSink, Receiver> maker = expected;
        if (receiver == null && keyed && maker != null) {
            receiver = maker.apply(this::print);
        } else if (receiver == null && keyedFrames > LONGEST_BURST) {
            receiver = new FecReceiver(SimRadio.RATE, Tuning.AUTOMATIC, this::print);
        }
        if (receiver != null && keyed) {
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
