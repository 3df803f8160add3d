package radio.shackhand.hw.audio;

import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import javax.sound.sampled.SourceDataLine;

/** Writes to a line without ever blocking in it, and keeps track of what has yet to be heard. */
final class Playback {
    private static final long SECOND_NS = 1_000_000_000;
    private static final long STALL_NS = SECOND_NS;

    /** How much is kept queued while trailing off, and so the most by which that delays the next audio. */
    private static final int TRAIL_MS = 60;

    private final String name;
    private final SourceDataLine line;
    private final int channels;
    private final int rate;
    private final int frameBytes;
    private final int capacity;
    private final byte[] bytes;
    private final long inFlightNs;

    /** Frames given to the line, silence included. */
    private long written;

    /** Where, in {@link #written}, the caller's audio ends. */
    private long audioEnd;

    /** How much the caller has written since everything was last heard. */
    private long audioFrames;

    private long heardAtNanos = System.nanoTime();
    private long played;
    private long movedAtNanos = System.nanoTime();
    private boolean fedSinceRead;

    /** A frame may be heard as much as {@code inFlightMs} after ALSA counts it as played. */
    Playback(String name, SourceDataLine line, int channels, int inFlightMs) {
        inFlightNs = inFlightMs * 1_000_000L;
        this.name = name;
        this.line = line;
        this.channels = channels;
        rate = (int) line.getFormat().getSampleRate();
        frameBytes = line.getFormat().getFrameSize();
        capacity = line.getBufferSize() / frameBytes;
        bytes = new byte[capacity * frameBytes];
        audioEnd = -capacity;
        line.start();
    }

    int writable() throws IOException {
        long now = System.nanoTime();
        int room = line.available();
        // dmix finds that it has run dry only when it is asked, and Java gives that first answer as a full buffer.
        int free = Math.min(capacity, (room > 0 ? room : line.available()) / frameBytes);
        long position = written - (capacity - free);
        if (free == capacity || position > played) {
            played = position;
            movedAtNanos = now;
        } else if (now - movedAtNanos > STALL_NS) {
            throw LineStream.gone(name, "has stopped playing");
        }
        return free;
    }

    void write(float[][] from, int frames) throws IOException {
        fedSinceRead = true;
        for (int done = 0; done < frames; ) {
            int free = writable();
            int count = Math.min(free, frames - done);
            if (count == 0) {
                LockSupport.parkNanos(2_000_000);
                continue;
            }
            Arrays.fill(bytes, 0, count * frameBytes, (byte) 0);
            for (int channel = 0; channel < Math.min(channels, from.length); channel++) {
                for (int frame = 0; frame < count; frame++) {
                    int sample = Math.max(-32768, Math.min(32767, Math.round(from[channel][done + frame] * 32768)));
                    int at = frame * frameBytes + 2 * channel;
                    bytes[at] = (byte) sample;
                    bytes[at + 1] = (byte) (sample >> 8);
                }
            }
            send(count);
            done += count;
            audioEnd = written;
            audioFrames += count;
            expect(capacity - free + count);
        }
    }

    int queued() throws IOException {
        // Asking for the position makes ALSA look at the hardware, instead of waiting for the end of a period.
        line.getLongFramePosition();
        return capacity - writable();
    }

    int unplayed() throws IOException {
        long queued = audioEnd - (written - (capacity - writable()));
        if (queued > 0 && audioFrames > 0) {
            expect(queued);
        }
        long waitNs = heardAtNanos - System.nanoTime();
        if (waitNs <= 0 && queued <= 0) {
            audioFrames = 0;
            return 0;
        }
        return (int) Math.min(audioFrames, Math.max(queued, waitNs * rate / SECOND_NS + 1));
    }

    /**
     * Follows finished audio with a buffer of silence. A card that simply runs dry is stopped with its last frames
     * still in flight, and may first replay old ones.
     */
    void trailOff() throws IOException {
        long owed = audioEnd + capacity - written;
        if (!fedSinceRead && owed > 0) {
            int free = writable();
            int count = (int) Math.min(Math.min(owed, free), rate * TRAIL_MS / 1000 - (capacity - free));
            if (count > 0) {
                Arrays.fill(bytes, 0, count * frameBytes, (byte) 0);
                send(count);
            }
        }
        fedSinceRead = false;
    }

    void close() {
        line.close();
    }

    private void expect(long queued) {
        heardAtNanos = System.nanoTime() + queued * SECOND_NS / rate + inFlightNs;
    }

    private void send(int count) throws IOException {
        if (line.write(bytes, 0, count * frameBytes) != count * frameBytes) {
            throw LineStream.gone(name, "has gone");
        }
        written += count;
    }
}
