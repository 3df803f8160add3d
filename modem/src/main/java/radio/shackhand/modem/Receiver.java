package radio.shackhand.modem;

/** Turns audio into text or keys. It keeps time by samples alone, and allocates nothing once running. */
public interface Receiver {
    /** Takes the next {@code count} samples, from -1 to 1, in blocks of any size. */
    void accept(float[] samples, int count);

    /** The audio has ended: hands over whatever is still held back. */
    void finish();
}
