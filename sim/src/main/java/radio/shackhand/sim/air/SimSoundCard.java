package radio.shackhand.sim.air;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import radio.shackhand.hw.audio.SoundCard;
import radio.shackhand.hw.audio.SoundStream;
import radio.shackhand.sim.chips.SimCm108;

/** The audio half of a USB card, with a radio on either channel. It offers one rate, and keeps real time. */
public final class SimSoundCard implements SoundCard {
    /** Written audio waits here, so PTT that is dropped at the last write cuts the end off. */
    private static final int BUFFER_FRAMES = SimRadio.RATE / 25;

    private static final int LONGEST_READ = SimRadio.RATE / 10;

    private final SimCm108 usb;
    private final LongSupplier nanos;
    private final Map<Integer, SimRadio> radios = new ConcurrentHashMap<>();

    /** The card comes and goes with {@code usb}. */
    public SimSoundCard(SimCm108 usb, LongSupplier nanos) {
        this.usb = usb;
        this.nanos = nanos;
    }

    public void connect(int channel, SimRadio radio) {
        radios.put(channel, radio);
    }

    @Override
    public SoundStream open(int inputs, int outputs) throws IOException {
        return new Stream(usb.session(), inputs, outputs);
    }

    private final class Stream implements SoundStream {
        private final int session;
        private final int inputs;
        private final int outputs;
        private final long openedNanos = nanos.getAsLong();
        private final float[][] queue = new float[2][BUFFER_FRAMES];
        private final float[] playing = new float[LONGEST_READ];
        private int queued;
        private long captured;

        Stream(int session, int inputs, int outputs) {
            this.session = session;
            this.inputs = inputs;
            this.outputs = outputs;
        }

        @Override
        public int rate() {
            return SimRadio.RATE;
        }

        @Override
        public void read(float[][] into, int frames) throws IOException {
            captured += frames;
            long dueNanos = openedNanos + (long) (captured * 1e9 / SimRadio.RATE);
            for (long wait; (wait = dueNanos - nanos.getAsLong()) > 0; ) {
                LockSupport.parkNanos(wait);
            }
            requirePresent();
            int played = Math.min(queued, frames);
            for (int channel = 0; channel < inputs; channel++) {
                SimRadio radio = radios.get(channel);
                if (radio == null) {
                    Arrays.fill(into[channel], 0, frames, 0);
                    continue;
                }
                System.arraycopy(queue[channel], 0, playing, 0, played);
                Arrays.fill(playing, played, frames, 0);
                radio.transmit(playing, frames);
                radio.receive(into[channel], frames);
            }
            queued -= played;
            for (float[] channel : queue) {
                System.arraycopy(channel, played, channel, 0, queued);
            }
        }

        @Override
        public int writable() throws IOException {
            requirePresent();
            return outputs == 0 ? 0 : BUFFER_FRAMES - queued;
        }

        @Override
        public void write(float[][] from, int frames) throws IOException {
            if (frames > writable()) {
                throw new IOException("the simulated card was given more than it has room for");
            }
            for (int channel = 0; channel < outputs; channel++) {
                System.arraycopy(from[channel], 0, queue[channel], queued, frames);
            }
            queued += frames;
        }

        @Override
        public int unplayed() throws IOException {
            requirePresent();
            return queued;
        }

        @Override
        public void close() {
            queued = 0;
        }

        private void requirePresent() throws IOException {
            if (usb.session() != session) {
                throw new IOException("the simulated card has left the USB bus");
            }
        }
    }
}
