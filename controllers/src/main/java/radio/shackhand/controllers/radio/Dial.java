package radio.shackhand.controllers.radio;

import radio.shackhand.controllers.Refusal;

/** Whatever sets a radio's frequency. */
public interface Dial {
    int frequencyKhz();

    void tune(int khz, long nowMs) throws Refusal;
}
