package radio.shackhand.mailbox;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.Map;
import java.util.Set;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/** What partners and users prove their callsigns with. Immutable, and it never prints a secret. */
@ApiStatus.Internal
public final class Secrets {
    public static final Secrets NONE = new Secrets(Map.of());

    private final Map<String, String> byCallsign;

    /** @param byCallsign in upper case and without SSIDs */
    public Secrets(Map<String, String> byCallsign) {
        this.byCallsign = Map.copyOf(byCallsign);
    }

    Set<String> callsigns() {
        return byCallsign.keySet();
    }

    @Nullable
    String of(String callsign) {
        return byCallsign.get(callsign);
    }

    static byte[] hmac(String secret, String text) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(secret.getBytes(StandardCharsets.UTF_8), mac.getAlgorithm()));
            return mac.doFinal(text.getBytes(StandardCharsets.UTF_8));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java has HmacSHA256", e);
        }
    }
}
