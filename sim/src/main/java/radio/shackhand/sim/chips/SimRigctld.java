package radio.shackhand.sim.chips;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.hw.cat.CatPort;

/** Hamlib's daemon and an HF radio that tunes in steps of 10 Hz. PTT is pin 0, and stays on when its client goes. */
public final class SimRigctld extends Chip {
    private static final long LOWEST_HZ = 30_000;
    private static final long HIGHEST_HZ = 60_000_000;
    private static final String DONE = "RPRT 0";
    private static final String BAD_ARGUMENT = "RPRT -1";

    private static final String TIMED_OUT = "RPRT -5";
    private static final String NOT_AVAILABLE = "RPRT -11";

    private long hz = 7_040_000;
    private boolean keyed;
    private boolean deaf;
    private long splitHz;
    private long otherVfoHz = hz;
    private String mode = "";
    private long filterHz = 2400;
    private boolean on = true;
    private final Map<String, String> levels =
            new HashMap<>(Map.of("RFPOWER", "1.000000", "SWR", "1.200000", "STRENGTH", "-24"));
    private final Map<String, Integer> asked = new HashMap<>();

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

    /** Someone sets split, to transmit there; 0 turns it off. */
    public synchronized void splitTo(long transmitHz) {
        splitHz = transmitHz;
        otherVfoHz = transmitHz == 0 ? otherVfoHz : transmitHz;
    }

    /** Someone chooses a mode, named as Hamlib does. Until then the radio is one whose mode cannot be read. */
    public synchronized void setMode(String name) {
        mode = name;
    }

    /** Its own power switch. */
    @ApiStatus.Internal
    public synchronized void switchTo(boolean powered) {
        on = powered;
        keyed &= on;
    }

    /** Sets what rigctld answers for a level such as {@code SWR}: a number, or an error. */
    @ApiStatus.Internal
    public synchronized void answerLevel(String name, String answer) {
        levels.put(name, answer);
    }

    /** How often it has been asked for that level. */
    @ApiStatus.Internal
    public synchronized int timesAsked(String level) {
        return asked.getOrDefault(level, 0);
    }

    public CatPort connection() {
        return new CatPort() {
            private final Queue<String> lines = new ArrayDeque<>();

            @Override
            public void open() throws IOException {
                requirePlugged();
            }

            @Override
            public String ask(String request) throws IOException {
                requirePlugged();
                request.lines()
                        .forEach(line ->
                                lines.addAll(answer(line.split(" ", -1)).lines().toList()));
                return nextLine();
            }

            @Override
            public String nextLine() {
                return lines.remove();
            }

            @Override
            public void close() {}
        };
    }

    private synchronized String answer(String[] words) {
        long value = words.length == 2 && words[1].matches("\\d{1,12}") ? Long.parseLong(words[1]) : -1;
        if (!on && words[0].length() == 1) {
            return TIMED_OUT;
        }
        String first = words.length > 1 ? words[1] : "";
        String second = words.length > 2 ? words[2] : "";
        return switch (words[0]) {
            case "\\chk_vfo" -> "0";
            // Only its start: the protocol's version, and the model, which is Hamlib's dummy.
            case "+\\dump_state" -> "dump_state:\n1\n1\ndone\n" + DONE;
            case "\\set_powerstat" -> obey(value == 0 || value == 1, () -> switchTo(value == 1));
            case "l" -> {
                asked.merge(first, 1, Integer::sum);
                yield levels.getOrDefault(first, NOT_AVAILABLE);
            }
            case "L" ->
                obey(
                        first.equals("RFPOWER") && second.matches("0(\\.\\d+)?|1(\\.0+)?"),
                        () -> levels.put(first, second));
            case "M" ->
                obey(first.matches("(PKT)?([UL]SB|FM)|(CW|RTTY)R?|AM") && second.matches("-1|\\d{1,6}"), () -> {
                    mode = first;
                    filterHz = second.equals("-1") ? filterHz : second.equals("0") ? 2400 : Long.parseLong(second);
                });
            case "S" ->
                obey(
                        first.matches("[01]") && second.startsWith("VFO"),
                        () -> splitTo(first.equals("1") ? otherVfoHz : 0));
            case "I" ->
                obey(value >= LOWEST_HZ && value <= HIGHEST_HZ, () -> {
                    otherVfoHz = value / 10 * 10;
                    splitHz = splitHz == 0 ? 0 : otherVfoHz;
                });
            case "\\set_cache" -> value < 0 ? BAD_ARGUMENT : DONE;
            case "f" -> Long.toString(hz);
            case "t" -> keyed ? "1" : "0";
            case "s" -> splitHz == 0 ? "0\nVFOA" : "1\nVFOB";
            case "i" -> Long.toString(splitHz);
            case "m" -> mode.isEmpty() ? NOT_AVAILABLE : mode + "\n" + filterHz;
            case "F" -> value < LOWEST_HZ || value > HIGHEST_HZ ? BAD_ARGUMENT : order(value / 10 * 10, keyed);
            case "T" -> value < 0 ? BAD_ARGUMENT : order(hz, value > 0);
            default -> "RPRT -4";
        };
    }

    private String obey(boolean valid, Runnable change) {
        if (valid && !(deaf && keyed)) {
            change.run();
        }
        return valid ? DONE : BAD_ARGUMENT;
    }

    private String order(long frequencyHz, boolean key) {
        if (!(deaf && keyed)) {
            hz = frequencyHz;
            keyed = key;
        }
        return DONE;
    }
}
