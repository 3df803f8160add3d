package radio.shackhand.hw.cat;

import java.io.IOException;

/** Speaks rigctld's protocol. One thread calls it, and any call may block. */
public final class Rig implements AutoCloseable {
    /** Hamlib's codes for a bad argument, an order that the radio rejected, and a value out of its range. */
    private static final String REJECTED = "RPRT -(1|9|17)";

    private static final String DONE = "RPRT 0";

    private final CatPort port;
    private String vfo = "";
    private boolean lastKeyed;

    public Rig(CatPort port) {
        this.port = port;
    }

    public void open() throws IOException {
        port.open();
        String answer = port.ask("\\chk_vfo");
        if (!answer.matches("(CHKVFO )?[01]")) {
            throw new IOException("that port answers '" + answer + "', so it is not rigctld's; check the port");
        }
        vfo = answer.endsWith("1") ? " currVFO" : "";
        // Otherwise a value read back is only Hamlib's memory of the one just set.
        order("\\set_cache 0", "turn off its cache", "use Hamlib 4 or later");
    }

    public boolean keyed() throws IOException {
        lastKeyed = number("t", "whether the radio is keyed", "start it with a --ptt-type that suits the radio") != 0;
        return lastKeyed;
    }

    /** What {@link #keyed} last found. */
    boolean lastKeyed() {
        return lastKeyed;
    }

    /** Returns only if the radio then reads back as asked. */
    public void key(boolean on) throws IOException {
        order(
                "T" + vfo + (on ? " 1" : " 0"),
                on ? "key the radio" : "unkey the radio",
                "check its --ptt-type and the radio's cable");
        if (keyed() != on) {
            throw new IOException(
                    on
                            ? "the radio did not key; check that it may transmit on this frequency and mode"
                            : "the radio is still keyed after the order to unkey; look for RF on its CAT cable, or cut its power");
        }
    }

    public long frequencyHz() throws IOException {
        long hz = number("f", "the frequency", "check that the radio is on, and its model, cable and speed");
        if (hz == 0) {
            throw failure("read the frequency", "0", "check that the radio is on, and is not on an empty memory");
        }
        return hz;
    }

    /** Returns false if the radio does not take that frequency. It may round one that it takes. */
    public boolean tune(long hz) throws IOException {
        String answer = port.ask("F" + vfo + " " + hz);
        if (!answer.equals(DONE) && !answer.matches(REJECTED)) {
            throw failure("tune the radio", answer, "check that the radio is on, and its cable");
        }
        return answer.equals(DONE);
    }

    private void order(String request, String purpose, String cure) throws IOException {
        String answer = port.ask(request);
        if (!answer.equals(DONE)) {
            throw failure(purpose, answer, cure);
        }
    }

    private long number(String command, String what, String cure) throws IOException {
        String answer = port.ask(command + vfo);
        if (!answer.matches("\\d{1,12}([.,]\\d*)?")) {
            throw failure("read " + what, answer, cure);
        }
        return Long.parseLong(answer.replaceFirst("[.,].*", ""));
    }

    private static IOException failure(String purpose, String answer, String cure) {
        return new IOException("rigctld could not " + purpose + " (it answered '" + answer + "'); " + cure);
    }

    /** Leaves the radio as it is, keyed or not. */
    @Override
    public void close() {
        port.close();
    }
}
