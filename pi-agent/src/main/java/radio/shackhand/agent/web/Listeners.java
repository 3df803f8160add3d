package radio.shackhand.agent.web;

import io.javalin.http.HttpStatus;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jetty.websocket.api.Session;
import radio.shackhand.agent.io.Bell;
import radio.shackhand.controllers.Payload;

/** Sends each receiver's sound to those who listen to it, on the console's thread. */
final class Listeners {
    private static final int MOST = 8;

    /** Shorter frames would spend more of the 100 kbit/s on headers. */
    private static final int FRAME_MS = 50;

    private final List<Receiver> receivers;
    private final Bell bell;
    private final Map<Session, Listener> all = new ConcurrentHashMap<>();
    private long dueMs = Long.MIN_VALUE;

    Listeners(List<Receiver> receivers, Bell bell) {
        this.receivers = receivers;
        this.bell = bell;
    }

    Receiver receiver(String radio) {
        return receivers.stream()
                .filter(receiver -> receiver.radio.equals(radio))
                .findFirst()
                .orElseThrow(() -> new HttpError(
                        HttpStatus.NOT_FOUND,
                        Payload.quote(radio) + " cannot be heard; name a radio with audio, on a card that carries no"
                                + " one-time codes"));
    }

    /** One too many is let in to be told so, since a page cannot read why its socket was refused. */
    synchronized void join(Session socket, WebUser user, String radio, long nowMs) {
        var listener = new Listener(socket, user, receiver(radio));
        if (all.values().stream().filter(Listener::listening).count() >= MOST) {
            listener.stop(MOST + " are listening already; stop one of them", nowMs);
        }
        all.put(socket, listener);
        bell.ring();
    }

    void heard(Session socket, String count, long nowMs) {
        Listener listener = all.get(socket);
        if (listener != null) {
            listener.heard(count, nowMs);
        }
    }

    /** Returns how long it can wait. */
    long service(long nowMs) {
        if (!all.isEmpty() && nowMs >= dueMs) {
            dueMs = nowMs + FRAME_MS;
            all.values().removeIf(listener -> listener.ended(nowMs));
            receivers.forEach(receiver -> serve(receiver, nowMs));
        }
        return all.isEmpty() ? Long.MAX_VALUE : dueMs - nowMs;
    }

    private void serve(Receiver receiver, long nowMs) {
        List<Listener> own = all.values().stream()
                .filter(listener -> listener.receiver == receiver && listener.listening())
                .toList();
        if (own.isEmpty()) {
            receiver.rest();
            return;
        }
        byte[] sound = receiver.take();
        for (Listener listener : own) {
            if (sound == null) {
                listener.stop("its sound card is not working; see the faults", nowMs);
            } else {
                listener.send(sound, nowMs);
            }
        }
    }
}
