package radio.shackhand.controllers;

/** An output line, with polarity already dealt with. Lines set in one tick go to their device together. */
public interface Output {
    void set(boolean on);

    /** Whether the device has taken the value last set. */
    boolean settled();

    /** Whether it is set on, or was on and the device has not confirmed that it is off. */
    boolean mayBeOn();

    /** Whether the device is working. */
    boolean available();
}
