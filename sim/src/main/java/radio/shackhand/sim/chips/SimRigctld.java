package radio.shackhand.sim.chips;

import java.io.IOException;
import radio.shackhand.hw.cat.CatPort;

/** Hamlib's daemon and an HF radio that tunes in steps of 10 Hz. PTT is pin 0, and stays on when its client goes. */
public final class SimRigctld extends Chip {
    private static final long LOWEST_HZ = 30_000;
    private static final long HIGHEST_HZ = 60_000_000;
    private static final String DONE = "RPRT 0";
    private static final String BAD_ARGUMENT = "RPRT -1";

    private long hz = 7_040_000;
    private boolean keyed;
    private boolean deaf;

    @Override
    public synchronized Level level(int line) {
        return line != 0 ? Level.FLOATING : keyed ? Level.HIGH : Level.LOW;
    }

    @Override
    public synchronized void reset() {
        keyed = false;
    }

    /** While it transmits, RF on the cable makes the radio miss orders. Hamlib still reports them as done. */
    public synchronized void deafen(boolean whileKeyed) {
        deaf = whileKeyed;
    }

    public synchronized long frequencyHz() {
        return hz;
    }

    /** Someone turns the knob. */
    public synchronized void turnTo(long frequencyHz) {
        hz = frequencyHz;
    }

    public CatPort connection() {
        return new CatPort() {
            @Override
            public void open() throws IOException {
                requirePlugged();
            }

            @Override
            public String ask(String request) throws IOException {
                requirePlugged();
                return answer(request.split(" ", -1));
            }

            @Override
            public void close() {}
        };
    }

    private synchronized String answer(String[] words) {
        long value = words.length == 2 && words[1].matches("\\d{1,12}") ? Long.parseLong(words[1]) : -1;
        return switch (words[0]) {
            case "\\chk_vfo" -> "0";
            case "\\set_cache" -> value < 0 ? BAD_ARGUMENT : DONE;
            case "f" -> Long.toString(hz);
            case "t" -> keyed ? "1" : "0";
            case "F" -> value < LOWEST_HZ || value > HIGHEST_HZ ? BAD_ARGUMENT : order(value / 10 * 10, keyed);
            case "T" -> value < 0 ? BAD_ARGUMENT : order(hz, value > 0);
            default -> "RPRT -4";
        };
    }

    private String order(long frequencyHz, boolean on) {
        if (!(deaf && keyed)) {
            hz = frequencyHz;
            keyed = on;
        }
        return DONE;
    }
}
