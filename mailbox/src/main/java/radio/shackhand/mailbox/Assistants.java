package radio.shackhand.mailbox;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Who may keep house from afar. Each proves it by answering a random challenge with a keyed hash, so that a recording of
 * the channel is of no use, and no true clock is needed. It outlives contacts, so calling again does not speed guessing.
 * One thread at a time may use it.
 */
public final class Assistants {
    /** An eavesdropper can try secrets at leisure against one recorded answer. */
    public static final int SHORTEST_SECRET = 16;

    /** {@code what} is {@code admitted}, {@code refused}, {@code killed} or {@code restored}. */
    public record News(String callsign, String what, String detail) {}

    private record Failures(int count, long untilMs) {}

    private static final int ANSWER_DIGITS = 10;
    private static final long FIRST_WAIT_MS = 5000;
    private static final long LONGEST_WAIT_MS = 15 * 60_000;

    private final Map<String, String> secrets;
    private final Consumer<News> news;
    private final SecureRandom random = new SecureRandom();
    private final Map<String, Failures> failures = new HashMap<>();

    /** @param secrets by callsign, in upper case and without an SSID */
    public Assistants(Map<String, String> secrets, Consumer<News> news) {
        if (secrets.values().stream().anyMatch(secret -> secret.length() < SHORTEST_SECRET)) {
            throw new IllegalArgumentException(
                    "a secret is too short; give " + SHORTEST_SECRET + " characters or more");
        }
        this.secrets = Map.copyOf(secrets);
        this.news = news;
    }

    boolean includes(String callsign) {
        return secrets.containsKey(callsign);
    }

    String challenge() {
        return String.valueOf(random.nextLong(100_000_000_000_000L, 1_000_000_000_000_000L));
    }

    long waitMs(String callsign, long nowMs) {
        Failures failed = failures.get(callsign);
        return failed == null ? 0 : Math.max(0, failed.untilMs() - nowMs);
    }

    boolean admit(String callsign, String challenge, String answer, long nowMs) {
        if (MessageDigest.isEqual(bytes(expected(callsign, challenge)), bytes(answer))) {
            failures.remove(callsign);
            tell(callsign, "admitted", "the answer was right");
            return true;
        }
        int count = failures.getOrDefault(callsign, new Failures(0, 0)).count() + 1;
        long waitMs = Math.min(LONGEST_WAIT_MS, FIRST_WAIT_MS << Math.min(count - 1, 10));
        failures.put(callsign, new Failures(count, nowMs + waitMs));
        tell(
                callsign,
                "refused",
                "wrong answer " + count + " in a row; the next try must wait " + waitMs / 1000 + " s");
        return false;
    }

    void tell(String callsign, String what, String detail) {
        news.accept(new News(callsign, what, detail));
    }

    private String expected(String callsign, String challenge) {
        byte[] hash = Secrets.hmac(Objects.requireNonNull(secrets.get(callsign)), challenge);
        return HexFormat.of().withUpperCase().formatHex(hash, 0, ANSWER_DIGITS / 2);
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
