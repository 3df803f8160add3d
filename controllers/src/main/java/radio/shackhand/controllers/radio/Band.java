package radio.shackhand.controllers.radio;

/** Dial frequencies on which a radio may transmit, both ends included. */
public record Band(int lowKhz, int highKhz) {
    boolean holds(int khz) {
        return khz >= lowKhz && khz <= highKhz;
    }

    @Override
    public String toString() {
        return lowKhz + " to " + highKhz + " kHz";
    }
}
