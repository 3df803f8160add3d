package radio.shackhand.testkit.radios;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** What the three makers' radios have in common: the front panel, and a transmitter that takes a moment to follow. */
public abstract class SerialRadio {
    /** The modes that the models have. */
    public enum Mode {
        LSB,
        USB,
        FM
    }

    /** The transmitter going on or off, at a {@link System#nanoTime}. */
    public record Edge(boolean on, long nanos) {}

    private static final long LAG_NANOS = 30_000_000;

    /** Ten bits at 9600 baud. */
    private static final long BYTE_NANOS = 1_042_000;

    private final int model;
    private final char terminator;
    private final List<Edge> edges = new ArrayList<>();
    private final List<String> heard = new ArrayList<>();

    /** Switched off, it hears nothing. */
    public volatile boolean off;

    /** It takes an order to unkey, and goes on transmitting. */
    public volatile boolean ignoresUnkey;

    public volatile long dialHz = 7_040_000;
    public volatile long otherVfoHz = 14_200_000;
    public volatile boolean split;
    public volatile Mode mode = Mode.USB;

    /** The clarifier's offset, which applies to the transmitter too while {@code xit} is on. */
    public volatile int offsetHz;

    public volatile boolean xit;

    /** Whether the mode takes its audio from the data input. */
    public volatile boolean data;

    /** Switched off at its panel or by CAT, with its supply still on, it hears the order to switch on. */
    public volatile boolean standby;

    public volatile int watts = 100;

    /** How far each meter's needle stands, from 0 to 255. */
    public volatile int signalMeter = 120;

    public volatile int swrMeter;

    SerialRadio(int model, char terminator) {
        this.model = model;
        this.terminator = terminator;
    }

    public static List<SerialRadio> ofEachMaker() {
        return List.of(new KenwoodTs590(), new IcomIc7300(), new YaesuFt991());
    }

    /** Hamlib's number for it. */
    int model() {
        return model;
    }

    /** Both are bytes as Latin-1 text, without the terminator. An empty answer is not sent. */
    abstract String answer(String command);

    void serve(InputStream in, OutputStream out) throws IOException {
        var command = new StringBuilder();
        for (int next; (next = in.read()) >= 0; ) {
            if (next != terminator) {
                command.append((char) next);
                continue;
            }
            String answer = off ? "" : hear(command.toString());
            LockSupport.parkNanos((command.length() + answer.length() + 2) * BYTE_NANOS);
            command.setLength(0);
            if (!answer.isEmpty()) {
                out.write((answer + terminator).getBytes(StandardCharsets.ISO_8859_1));
                out.flush();
            }
        }
    }

    private synchronized String hear(String command) {
        heard.add(command);
        return answer(command);
    }

    public synchronized List<String> heard() {
        return List.copyOf(heard);
    }

    /** All three send from 5 to 100 W. */
    void setWatts(int wanted) {
        watts = Math.max(5, Math.min(100, wanted));
    }

    void keyByCat(boolean on) {
        if (on || !ignoresUnkey) {
            key(on);
        }
    }

    /** As from the microphone, a wire or another program. */
    public synchronized void key(boolean on) {
        if (on != (edges.size() % 2 == 1)) {
            edges.add(new Edge(on, System.nanoTime() + LAG_NANOS));
        }
    }

    public synchronized boolean keyed() {
        long now = System.nanoTime();
        return edges.stream().filter(edge -> edge.nanos() <= now).count() % 2 == 1;
    }

    public synchronized List<Edge> edges() {
        return List.copyOf(edges);
    }

    static int bit(boolean on) {
        return on ? 1 : 0;
    }

    @Override
    public String toString() {
        return getClass().getSimpleName();
    }
}
