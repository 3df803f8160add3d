package radio.shackhand.modem.dsp;

import org.jetbrains.annotations.ApiStatus;

/** The latest audio, addressed by sample count. What has not come yet, or is gone, reads as silence. */
@ApiStatus.Internal
public final class SampleRing {
    private final float[] samples;
    private long end;
    private int head;

    public SampleRing(int size) {
        samples = new float[size];
    }

    public void add(float sample) {
        samples[head] = sample;
        head = head + 1 == samples.length ? 0 : head + 1;
        end++;
    }

    /** Moves the count on, over a ring that already holds only silence. */
    public void skip(long count) {
        end += count;
    }

    /** The index of the next sample to come. */
    public long end() {
        return end;
    }

    /** The earliest place to read from that leaves a reader time to get ahead of the writer. */
    public long start() {
        return Math.max(0, end - samples.length * 15L / 16);
    }

    public float at(long index) {
        long age = end - index;
        return age > 0 && age <= samples.length ? samples[place((int) age)] : 0;
    }

    /** Fills {@code into} from an index on. */
    public void copy(long from, float[] into) {
        long age = end - from;
        if (age > 0 && age >= into.length && age <= samples.length) {
            int unbroken = Math.min(into.length, samples.length - place((int) age));
            System.arraycopy(samples, place((int) age), into, 0, unbroken);
            System.arraycopy(samples, 0, into, unbroken, into.length - unbroken);
            return;
        }
        for (int i = 0; i < into.length; i++) {
            into[i] = at(from + i);
        }
    }

    private int place(int age) {
        return head >= age ? head - age : head - age + samples.length;
    }
}
