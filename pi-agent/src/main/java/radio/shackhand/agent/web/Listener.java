package radio.shackhand.agent.web;

import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.eclipse.jetty.websocket.api.StatusCode;
import radio.shackhand.controllers.RateLimit;

/**
 * One page that is listening. It says how many bytes it has had, since a send that has completed may only have reached the
 * kernel's buffer or a proxy's, which hold many seconds of this.
 */
final class Listener {
    private static final int MOST_UNHEARD = Receiver.RATE * 3 / 2;

    /** How long the reason for a stop has to reach the page. */
    private static final int PARTING_MS = 3000;

    final Receiver receiver;

    private final Session socket;
    private final WebUser user;
    private final AtomicInteger unheard = new AtomicInteger();
    private final RateLimit limit = RateLimit.perSecond(10, 20);
    private volatile long cutAtMs = Long.MAX_VALUE;

    Listener(Session socket, WebUser user, Receiver receiver) {
        this.socket = socket;
        this.user = user;
        this.receiver = receiver;
    }

    /** {@code count} is the number of bytes that the page has had since it last said so. */
    void heard(String count, long nowMs) {
        if (!limit.tryTake(nowMs) || !count.matches("\\d{1,5}") || unheard.addAndGet(-Integer.parseInt(count)) < 0) {
            socket.disconnect();
        }
    }

    boolean listening() {
        return cutAtMs == Long.MAX_VALUE && socket.isOpen();
    }

    void send(byte[] sound, long nowMs) {
        if (!user.admitted().getAsBoolean()) {
            stop("your login has ended", nowMs);
        } else if (unheard.addAndGet(sound.length) > MOST_UNHEARD) {
            stop("the network is too slow", nowMs);
        } else if (sound.length > 0) {
            socket.sendBinary(ByteBuffer.wrap(sound), Callback.from(() -> {}, failure -> socket.disconnect()));
        }
    }

    void stop(String reason, long nowMs) {
        cutAtMs = nowMs + PARTING_MS;
        socket.close(StatusCode.NORMAL, reason, Callback.NOOP);
    }

    /** Whether it can be forgotten, in which case its socket is shut. */
    boolean ended(long nowMs) {
        boolean ended = cutAtMs == Long.MAX_VALUE ? !socket.isOpen() : nowMs >= cutAtMs;
        if (ended) {
            socket.disconnect();
        }
        return ended;
    }
}
