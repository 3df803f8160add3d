package radio.shackhand.mailbox;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Locale;

/** Winlink's secure login, with which Pat answers a challenge. */
final class WinlinkProof {
    /** Fixed by the protocol. */
    private static final String SALT = "4dc565cebef95dc833f35ded475eef8a446c46b9e189d910337ac130c2c3c6af"
            + "aca946543d3e68ba72343da84281c0d0bbf9e8c12971292df0101de4d0e43d14";

    private WinlinkProof() {}

    static String of(String challenge, String secret) {
        try {
            MessageDigest md5 = MessageDigest.getInstance("MD5");
            md5.update((challenge + secret).getBytes(StandardCharsets.UTF_8));
            int first = ByteBuffer.wrap(md5.digest(HexFormat.of().parseHex(SALT)))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .getInt();
            return String.format(Locale.ROOT, "%08d", (first & 0x3fff_ffff) % 100_000_000);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("this Java has no MD5", e);
        }
    }
}
