package radio.shackhand.hw.cat;

import java.io.IOException;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/** Speaks rigctld's protocol. One thread calls it, and any call may block. */
public final class Rig implements AutoCloseable {
    /** Hamlib's codes for a bad argument, an order that the radio rejected, and a value out of its range. */
    private static final String REJECTED = "RPRT -(1|9|17)";

    private static final String DONE = "RPRT 0";
    private static final int MOST_STATE_LINES = 1000;
    private static final Pattern NUMBER = Pattern.compile("(-?\\d{1,12})([.,]\\d*)?");

    private final CatPort port;
    private String vfo = "";

    public Rig(CatPort port) {
        this.port = port;
    }

    public void open() throws IOException {
        connect();
        // Otherwise a value read back is only Hamlib's memory of the one just set.
        order("\\set_cache 0", "turn off its cache", "use Hamlib 4 or later");
    }

    /** Enough for {@link #switchPower} and {@link #answers}, and all that rigctld allows for a radio that is off. */
    @ApiStatus.Internal
    public void connect() throws IOException {
        port.open();
        String answer = port.ask("\\chk_vfo");
        if (!answer.matches("(CHKVFO )?[01]")) {
            throw new IOException("that port answers '" + answer + "', so it is not rigctld's; check the port");
        }
        vfo = answer.endsWith("1") ? " currVFO" : "";
    }

    /** The answer says nothing: Hamlib reports a time-out for a Kenwood that obeys by falling silent. */
    @ApiStatus.Internal
    public void switchPower(boolean on) throws IOException {
        port.ask("\\set_powerstat " + (on ? 1 : 0));
    }

    /**
     * Whether the radio tells its frequency. Hamlib 4.5 ignores a question to a radio that it knows to be off, even
     * {@code \get_powerstat}, so one that it always answers is sent straight after.
     */
    @ApiStatus.Internal
    public boolean answers() throws IOException {
        String answer = port.ask("f" + vfo + "\n\\chk_vfo");
        if (answer.matches("(CHKVFO )?[01]")) {
            return false;
        }
        port.nextLine();
        return number(answer).orElse(0) > 0;
    }

    /** Hamlib's number for the radio, or 0 if it does not tell. */
    long model() throws IOException {
        long model = 0;
        String line = port.ask("+\\dump_state");
        for (int lines = 0; !line.startsWith("RPRT") && lines < MOST_STATE_LINES; lines++) {
            model = lines == 2 ? number(line).orElse(0) : model;
            line = port.nextLine();
        }
        return model;
    }

    /** Sends a command that takes a VFO, and returns the first line of the answer. */
    String ask(String command, String arguments) throws IOException {
        return port.ask(command + vfo + " " + arguments);
    }

    boolean set(String command, String arguments) throws IOException {
        return ask(command, arguments).equals(DONE);
    }

    /** The answer may be half a second old. */
    public boolean keyed() throws IOException {
        return require("t", "whether the radio is keyed", "start it with a --ptt-type that suits the radio") != 0;
    }

    /** Returns only if the radio then reads back as asked. One that will not key is sent an unkey. */
    public void key(boolean on) throws IOException {
        var control = new PttControl(this, false, Rig::nowMs);
        control.begin(true);
        control.want(on);
        control.settle();
    }

    /** Hamlib may report this done though the radio is switched off. */
    void order(boolean on, boolean dataInput) throws IOException {
        order(
                "T" + vfo + (!on ? " 0" : dataInput ? " 3" : " 1"),
                on ? "key the radio" : "unkey the radio",
                "check its --ptt-type and the radio's cable");
    }

    public long frequencyHz() throws IOException {
        long hz = require("f", "the frequency", "check that the radio is on, and its model, cable and speed");
        if (hz == 0) {
            throw new Refused("read the frequency", "0", "check that the radio is on, and is not on an empty memory");
        }
        return hz;
    }

    /** Returns false if the radio does not take that frequency. It may round one that it takes. */
    public boolean tune(long hz) throws IOException {
        String answer = port.ask("F" + vfo + " " + hz);
        if (!answer.equals(DONE) && !answer.matches(REJECTED)) {
            throw new Refused("tune the radio", answer, "check that the radio is on, and its cable");
        }
        return answer.equals(DONE);
    }

    private void order(String request, String purpose, String cure) throws IOException {
        String answer = port.ask(request);
        if (!answer.equals(DONE)) {
            throw new Refused(purpose, answer, cure);
        }
    }

    private long require(String command, String what, String cure) throws IOException {
        String answer = port.ask(command + vfo);
        return number(answer).stream()
                .filter(number -> number >= 0)
                .findFirst()
                .orElseThrow(() -> new Refused("read " + what, answer, cure));
    }

    /** An answer of one line or two, or null if the question is refused. */
    @Nullable
    String read(String command, String argument, int lines) throws IOException {
        // The question which VFO is in use is the only one that names none.
        String answer = port.ask(command + (command.equals("v") ? "" : vfo) + argument);
        if (answer.startsWith("RPRT")) {
            return null;
        }
        return lines == 2 ? answer + "\n" + port.nextLine() : answer;
    }

    static OptionalLong number(String answer) {
        Matcher number = NUMBER.matcher(answer);
        return number.matches() ? OptionalLong.of(Long.parseLong(number.group(1))) : OptionalLong.empty();
    }

    static long nowMs() {
        return Math.floorDiv(System.nanoTime(), 1_000_000);
    }

    /** Leaves the radio as it is, keyed or not. */
    @Override
    public void close() {
        port.close();
    }
}
