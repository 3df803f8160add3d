package radio.shackhand.controllers.radio;

/** Dial frequencies on which a radio may transmit, both ends included. */
public record Band(int lowKhz, int highKhz) {
    public boolean holds(long hz) {
        return hz >= 1000L * lowKhz && hz <= 1000L * highKhz;
    }

    @Override
    public String toString() {
        return lowKhz + " to " + highKhz + " kHz";
    }
}
