package radio.shackhand.agent.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.controllers.RateLimit;

/** Cuts one client's bytes into lines, and has each answered. */
@ApiStatus.Internal
public final class Conversation {
    public static final int LONGEST_LINE = 128;

    private static final int LINES_PER_SECOND = 50;

    /** Any web page can have a browser post text of its choosing to a port on loopback. */
    private static final Pattern HTTP = Pattern.compile("(?s)(GET|POST|PUT|HEAD|OPTIONS) /.*");

    /** Takes a whole reply, which must go in one write: Gpredict reads only once. */
    public interface Replies {
        void write(byte[] reply) throws IOException;
    }

    private final LineProtocol protocol;
    private final Replies replies;
    private final Clock clock;
    private final RateLimit limit = RateLimit.perSecond(LINES_PER_SECOND, LINES_PER_SECOND);
    private final StringBuilder line = new StringBuilder();
    private boolean overflowed;

    public Conversation(LineProtocol protocol, Replies replies, Clock clock) {
        this.protocol = protocol;
        this.replies = replies;
        this.clock = clock;
    }

    /** Returns false if it is time to hang up. */
    public boolean hear(byte[] bytes, int count) throws IOException {
        for (int i = 0; i < count; i++) {
            if (protocol.endsLine(bytes[i])) {
                if (!endLine()) {
                    return false;
                }
            } else if (line.length() < LONGEST_LINE) {
                line.append((char) (bytes[i] & 0xff));
            } else {
                overflowed = true;
            }
        }
        return true;
    }

    /** Whether what has come since the last line end should be answered if nothing follows it. */
    boolean mayBeWhole() {
        return !overflowed && protocol.standsAlone(line.toString().trim());
    }

    /** Answers what has come since the last line end. Returns false if it is time to hang up. */
    boolean endLine() throws IOException {
        // Trimmed of control characters too, which a serial line makes as it is plugged in.
        String text = line.toString().trim();
        boolean tooLong = overflowed;
        line.setLength(0);
        overflowed = false;
        if (text.isEmpty() && !tooLong) {
            return true;
        }
        clock.awaitTurn(limit);
        String reply = HTTP.matcher(text).matches() ? null : tooLong ? protocol.tooLong(text) : protocol.answer(text);
        if (reply != null && !reply.isEmpty()) {
            replies.write(reply.getBytes(StandardCharsets.US_ASCII));
        }
        return reply != null && !protocol.finished();
    }
}
