package radio.shackhand.agent.audio;

import java.nio.FloatBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.announcer.Phrase;
import radio.shackhand.controllers.modem.Over;
import radio.shackhand.modem.Signal;
import radio.shackhand.modem.dsp.Notes;
import radio.shackhand.modem.dsp.Resampler;

/** Plays speech where the announcer plays its tones, and with the same peaks. */
@ApiStatus.Internal
public final class SpeechLane {
    /** Speech is kept at this rate, and brought to the card's as it plays. */
    public static final int RATE = 16_000;

    /** Between two phrases. */
    private static final int GAP_MS = 300;

    /** Carries the last sound through the resampler. */
    private static final int FLUSH_MS = 10;

    private final AnnouncerLane announcer;

    /** These three belong to the card's thread. */
    private final float[] block = new float[RATE / 200];

    private final FloatBuffer resampled = FloatBuffer.allocate(4096);
    private @Nullable Resampler resampler;

    public SpeechLane(Lane lane, AnnouncerLane announcer) {
        this.announcer = announcer;
        lane.add(new Opening());
    }

    /** Takes samples at {@link #RATE}. */
    public static Signal speech(short[] samples) {
        return new Signal() {
            private int at;

            @Override
            public int read(float[] into, int count) {
                int made = Math.min(count, samples.length - at);
                for (int i = 0; i < made; i++) {
                    into[i] = samples[at++] / (ModemLane.FULL_SCALE_GAIN * Short.MAX_VALUE);
                }
                return made;
            }

            @Override
            public long length() {
                return samples.length;
            }
        };
    }

    public Signal tones(Phrase phrase) {
        return new Notes(announcer.notes(phrase), RATE);
    }

    /** Takes what {@link #speech} and {@link #tones} gave. */
    public Over prepare(List<Signal> phrases) throws Refusal {
        Deque<Signal> parts = new ArrayDeque<>();
        for (Signal phrase : phrases) {
            parts.add(rest(parts.isEmpty() ? announcer.pauseMs() : GAP_MS));
            parts.add(phrase);
        }
        parts.add(rest(FLUSH_MS));
        return over(parts);
    }

    public Over silence(int ms) throws Refusal {
        return over(new ArrayDeque<>(List.of(rest(ms))));
    }

    private static Signal rest(int ms) {
        return speech(new short[ms * RATE / 1000]);
    }

    private Over over(Deque<Signal> parts) throws Refusal {
        int cardRate = announcer.cardRate();
        long length = parts.stream().mapToLong(Signal::length).sum() * cardRate / RATE;
        return announcer.over(new Playing(parts, length), cardRate);
    }

    private final class Playing implements Signal {
        private final Deque<Signal> parts;
        private final long length;
        private boolean started;

        Playing(Deque<Signal> parts, long length) {
            this.parts = parts;
            this.length = length;
        }

        @Override
        public int read(float[] into, int count) {
            if (!started) {
                // An over that was cut has left some behind.
                resampled.limit(0);
                started = true;
            }
            int made = 0;
            while (made < count && (resampled.hasRemaining() || refill())) {
                int taken = Math.min(count - made, resampled.remaining());
                resampled.get(into, made, taken);
                made += taken;
            }
            return made;
        }

        private boolean refill() {
            Signal part = parts.peek();
            if (part == null || resampler == null) {
                return false;
            }
            int count = part.read(block, block.length);
            if (count < block.length) {
                parts.remove();
            }
            resampled.clear();
            resampler.accept(block, count);
            resampled.flip();
            return true;
        }

        @Override
        public long length() {
            return length;
        }
    }

    private final class Opening implements SampleListener {
        @Override
        public void opened(int cardRate) {
            resampler = new Resampler(RATE, cardRate, (samples, count) -> resampled.put(samples, 0, count));
        }

        @Override
        public void hear(float[] samples, int count) {
            // Only the card's rate matters here.
        }

        @Override
        public void closed() {
            resampler = null;
        }
    }
}
