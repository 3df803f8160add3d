package radio.shackhand.sim.air;

import java.nio.charset.StandardCharsets;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.hw.serial.DataPort;
import radio.shackhand.sim.parts.SimTnc2;

/**
 * The serial port of a TNC-2 that has a BBS in range. The BBS forwards by RLI/MBL: it takes all mail, answers each
 * message, and calls when it has mail to give. It runs as the port is read.
 */
@ApiStatus.Internal
public final class DistantBbs implements DataPort {
    public static final String CALLSIGN = "N0BBS";

    /** In bytes. A whole message fits in its TNC's buffer, so it needs no flow control. */
    public static final int LONGEST_TEXT = 600;

    private static final String SID = "[BENCH-1-H$]";
    private static final String END = "\u001a";
    private static final Pattern OFFER = Pattern.compile("S[PT] (\\S+) @ \\S+ < (\\S+).*");
    private static final int RETRY_MS = 60_000;
    private static final int SILENCE_MS = 20_000;
    private static final int LONGEST_LINE = 300;

    private record Letter(String offer, String text) {}

    /** A message on its way in. */
    private record Arrival(String to, String from, @Nullable String title) {}

    private final LongSupplier clockMs;
    private final String station;
    private final SimTnc2 near;
    private final SimTnc2 far;
    private final Queue<Letter> outbox = new ArrayBlockingQueue<>(16);
    private final StringBuilder line = new StringBuilder();
    private final byte[] buffer = new byte[1024];
    private @Nullable Arrival arrival;
    private long nextCallMs = Long.MIN_VALUE;
    private long heardMs;
    private boolean connected;
    private boolean caller;
    private boolean greeted;
    private boolean offered;

    /** {@code station} is the callsign, with its SSID, that the near TNC answers to. */
    public DistantBbs(LongSupplier clockMs, String station) {
        this.clockMs = clockMs;
        this.station = station;
        near = new SimTnc2(clockMs, true);
        far = new SimTnc2(clockMs, true);
        near.shareChannelWith(far);
        say("ECHO OFF\rAUTOLF OFF\rNEWMODE ON\r8BITCONV ON\rSTREAMSW $00\rMYCALL " + CALLSIGN);
    }

    /** Queues a message for the station's owner. Returns false if too many wait. Any thread may call. */
    public boolean post(String text) {
        // A line of the text must not end the message, or reach the TNC as a command.
        String safe = text.replaceAll("\\R", "\r")
                .replaceAll("[\\p{Cntrl}&&[^\r]]", "")
                .replaceAll("(?im)^/EX", " $0");
        String bytes = new String(safe.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
        return queue(home(), CALLSIGN, "From the bench", bytes);
    }

    private String home() {
        return station.replaceFirst("-.*", "");
    }

    private boolean queue(String to, String from, String title, String text) {
        String bid = UUID.randomUUID().toString().substring(0, 6) + "_" + CALLSIGN;
        return outbox.offer(
                new Letter("SP " + to + " @ " + home() + " < " + from + " $" + bid, title + "\r" + text + "\r" + END));
    }

    private void work() {
        for (int i = 0, count = far.read(buffer, 0); i < count; i++) {
            if (buffer[i] == '\r') {
                hear(line.toString().strip());
                line.setLength(0);
            } else if (line.length() < LONGEST_LINE) {
                line.append((char) (buffer[i] & 0xff));
            }
        }
        connected &= far.carrier();
        if (connected && clockMs.getAsLong() - heardMs > SILENCE_MS) {
            hangUp();
        } else if (!far.carrier() && !outbox.isEmpty() && clockMs.getAsLong() >= nextCallMs) {
            nextCallMs = clockMs.getAsLong() + RETRY_MS;
            caller = true;
            say("C " + station);
        }
    }

    private void hear(String said) {
        heardMs = clockMs.getAsLong();
        Matcher offer = OFFER.matcher(said);
        if (!connected && far.carrier() && said.startsWith("*** CONNECTED")) {
            begin();
        } else if (!connected || !far.carrier()) {
            caller &= !said.startsWith("*** DISCONNECTED");
        } else if (arrival != null) {
            take(arrival, said);
        } else if (offer.matches()) {
            arrival = new Arrival(offer.group(1), offer.group(2), null);
            say("OK");
        } else if (said.startsWith("[") && !caller) {
            say(">");
        } else if (said.equals("OK") && offered) {
            say(outbox.element().text());
        } else if (said.endsWith(">")) {
            prompted();
        } else if (said.startsWith("***")) {
            hangUp();
        }
    }

    private void begin() {
        connected = true;
        greeted = !caller;
        offered = false;
        arrival = null;
        if (!caller) {
            say(SID + "\rWelcome to the bench's BBS.\r" + CALLSIGN + ">");
        }
    }

    private void take(Arrival message, String said) {
        if (message.title() == null) {
            arrival = new Arrival(message.to(), message.from(), said);
        } else if (said.contains(END) || said.equals("/EX")) {
            arrival = null;
            queue(message.from(), message.to(), "Re: " + message.title(), "Your message has reached " + CALLSIGN + ".");
            say(">");
        }
    }

    private void prompted() {
        if (!greeted) {
            greeted = true;
            say(SID);
            return;
        }
        if (offered) {
            outbox.remove();
        }
        offered = !outbox.isEmpty();
        if (offered) {
            say(outbox.element().offer());
        } else if (caller) {
            say("F>");
        } else {
            hangUp();
        }
    }

    /** The station's TNC is set up afresh after each contact, so the next call gives it time. */
    private void hangUp() {
        say("\u0003D");
        nextCallMs = clockMs.getAsLong() + RETRY_MS / 20;
    }

    private void say(String lines) {
        far.write((lines + "\r").getBytes(StandardCharsets.ISO_8859_1));
    }

    @Override
    public void open() {
        near.open();
    }

    @Override
    public int read(byte[] into, int timeoutMs) {
        work();
        return near.read(into, timeoutMs);
    }

    @Override
    public void write(byte[] bytes) {
        near.write(bytes);
    }

    @Override
    public boolean carrier() {
        return near.carrier();
    }

    @Override
    public void close() {
        near.close();
    }
}
