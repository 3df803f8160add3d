package radio.shackhand.agent.config;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.jspecify.annotations.Nullable;

/** A salted PBKDF2 hash. Its text names the method and the rounds, so either can change in a later release. */
public final class PasswordHash {
    public static final int ROUNDS = 600_000;
    public static final int FEWEST_ROUNDS = 10_000;
    public static final int MOST_ROUNDS = 5_000_000;
    public static final int LONGEST_PASSWORD = 200;

    private static final Pattern FORM =
            Pattern.compile("pbkdf2-sha256:(\\d{1,7}):([A-Za-z0-9+/]{22}):([A-Za-z0-9+/]{43})");

    private final int rounds;
    private final byte[] salt;
    private final byte[] hash;

    private PasswordHash(int rounds, byte[] salt, byte[] hash) {
        this.rounds = rounds;
        this.salt = salt;
        this.hash = hash;
    }

    public static PasswordHash of(String password, int rounds) {
        byte[] salt = new byte[16];
        new SecureRandom().nextBytes(salt);
        return new PasswordHash(rounds, salt, derive(password, salt, rounds));
    }

    /** Throws IllegalArgumentException, without quoting the text, which may be a password. */
    public static PasswordHash parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        int rounds = parts.matches() ? Integer.parseInt(parts.group(1)) : 0;
        if (rounds < FEWEST_ROUNDS || rounds > MOST_ROUNDS) {
            throw new IllegalArgumentException("this is no password hash; paste what `shackhand password` prints");
        }
        Base64.Decoder base64 = Base64.getDecoder();
        return new PasswordHash(rounds, base64.decode(parts.group(2)), base64.decode(parts.group(3)));
    }

    /** Slow by design. */
    public boolean matches(String password) {
        return MessageDigest.isEqual(hash, derive(password, salt, rounds));
    }

    public String text() {
        Base64.Encoder base64 = Base64.getEncoder().withoutPadding();
        return "pbkdf2-sha256:" + rounds + ":" + base64.encodeToString(salt) + ":" + base64.encodeToString(hash);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PasswordHash same && text().equals(same.text());
    }

    @Override
    public int hashCode() {
        return text().hashCode();
    }

    private static byte[] derive(String password, byte[] salt, int rounds) {
        // A phone and a terminal may compose the same accent differently.
        char[] plain = Normalizer.normalize(password, Normalizer.Form.NFC).toCharArray();
        try {
            return SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                    .generateSecret(new PBEKeySpec(plain, salt, rounds, 256))
                    .getEncoded();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java has no PBKDF2", e);
        }
    }
}
