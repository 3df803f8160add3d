package radio.shackhand.agent.io;

import java.net.InetAddress;
import java.util.HexFormat;
import java.util.Map;
import org.jetbrains.annotations.ApiStatus;

/** Slows guessing. It counts by address and never by name, so a stranger cannot shut a user out. */
@ApiStatus.Internal
public final class LoginThrottle {
    private record Misses(int count, long lastMs) {}

    private static final int FREE = 3;
    private static final long FIRST_WAIT_MS = 2000;
    private static final long LONGEST_WAIT_MS = 900_000;
    private static final long FORGIVEN_MS = 86_400_000;

    /** Bounds a guesser who has many addresses. */
    private static final long STRANGERS_WAIT_MS = 1000;

    private final Map<String, Misses> misses = new LruMap<>(1024);
    private final Map<String, Boolean> known = new LruMap<>(64);
    private long strangersFromMs = Long.MIN_VALUE / 2;

    /** How long until this address may try; 0 if it may now. */
    public synchronized long waitMs(InetAddress address, long nowMs) {
        Misses own = misses.get(network(address));
        long fromMs = own == null || own.count() < FREE
                ? nowMs
                : own.lastMs() + Math.min(LONGEST_WAIT_MS, FIRST_WAIT_MS << Math.min(20, own.count() - FREE));
        return Math.max(0, (known.containsKey(network(address)) ? fromMs : Math.max(fromMs, strangersFromMs)) - nowMs);
    }

    public synchronized void wrong(InetAddress address, long nowMs) {
        Misses before = misses.get(network(address));
        int count = before == null || nowMs - before.lastMs() > FORGIVEN_MS ? 0 : before.count();
        misses.put(network(address), new Misses(count + 1, nowMs));
        strangersFromMs = nowMs + STRANGERS_WAIT_MS;
    }

    /** The count stands, or a viewer could clear it between guesses at an operator's password. */
    public synchronized void right(InetAddress address) {
        known.put(network(address), true);
    }

    /** An IPv6 host has a whole /64 to choose from. */
    private static String network(InetAddress address) {
        byte[] bytes = address.getAddress();
        return HexFormat.of().formatHex(bytes, 0, Math.min(8, bytes.length));
    }
}
