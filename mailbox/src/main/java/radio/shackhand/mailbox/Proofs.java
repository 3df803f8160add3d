package radio.shackhand.mailbox;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Who has proved a callsign in one contact. The challenge is new in each contact, so a recording is of no use. A proof
 * also covers both callsigns and who called whom, so one that we give can never be passed back to us.
 */
final class Proofs {
    private static final int CHALLENGE_BYTES = 6;
    private static final int PROOF_BYTES = 5;

    /** Enough for garble. A guess is right once in 2^40, so nobody need be made to wait, or can be locked out. */
    private static final int MOST_WRONG = 10;

    private static final Pattern CHALLENGE = Pattern.compile("\\bCHALLENGE ([A-P]{" + 2 * CHALLENGE_BYTES + "})\\b");

    private final Mailbox mailbox;
    private final String own;
    private final boolean calling;
    private final Set<String> proved = new HashSet<>();
    private String challenge = "";
    private int wrong;

    Proofs(Mailbox mailbox, String own, boolean calling) {
        this.mailbox = mailbox;
        this.own = own;
        this.calling = calling;
    }

    /** The other station's challenge in that text, if it has one. */
    static @Nullable String challengeIn(String text) {
        Matcher found = CHALLENGE.matcher(text);
        return found.find() ? found.group(1) : null;
    }

    static boolean isProof(String word) {
        return word.matches("[A-P]{" + 2 * PROOF_BYTES + "}");
    }

    /** Whether mail for that callsign may be listed, given or removed: it has no secret, or has been proved. */
    boolean entitled(String callsign) throws MailException {
        return proved.containsAll(mailbox.guardsOf(callsign));
    }

    /** The link itself shows who this is, as a telnet login does. */
    void vouchFor(String callsign) {
        proved.add(callsign);
    }

    String challenge() {
        if (challenge.isEmpty()) {
            byte[] bytes = new byte[CHALLENGE_BYTES];
            new SecureRandom().nextBytes(bytes);
            challenge = letters(bytes, CHALLENGE_BYTES);
        }
        return challenge;
    }

    /** Judges that station's proof. A right one may be repeated. */
    boolean check(String station, String proof) throws MailException {
        return judge(station, proof, secret -> proof(secret, station, !calling, challenge()));
    }

    /** As {@link #check}, for the {@code ;PR:} of a Winlink program that has called us. */
    boolean checkWinlink(String station, String proof) throws MailException {
        return judge(station, proof, secret -> WinlinkProof.of(challenge(), secret));
    }

    /** Our proof for that station's challenge, or null if we have no secret for it. */
    @Nullable
    String answer(String station, String theirChallenge) throws MailException {
        String holder = holder(station);
        String secret = mailbox.secrets().of(holder);
        return secret == null ? null : proof(secret, station, calling, theirChallenge);
    }

    /** What we send to a mailbox that has challenged us, or null if we have no secret for it. */
    @Nullable
    String command(String partner, String theirChallenge) throws MailException {
        String proof = answer(partner, theirChallenge);
        return proof == null ? null : "PROOF " + proof + " " + challenge();
    }

    /** Whether that reply to our {@link #command} takes our proof, and holds the partner's. */
    boolean accepted(String partner, String reply) throws MailException {
        List<String> words = RequestParser.words(reply);
        return words.size() > 2 && words.subList(0, 2).equals(List.of("PROOF", "OK")) && check(partner, words.get(2));
    }

    private boolean judge(String station, String proof, UnaryOperator<String> expected) throws MailException {
        String holder = holder(station);
        String secret = mailbox.secrets().of(holder);
        if (secret == null || wrong >= MOST_WRONG) {
            return false;
        }
        if (!MessageDigest.isEqual(bytes(expected.apply(secret)), bytes(proof))) {
            if (wrong++ == 0) {
                mailbox.wrongProof(holder);
            }
            return false;
        }
        proved.add(holder);
        return true;
    }

    private String holder(String station) throws MailException {
        return mailbox.guardsOf(station).stream().findFirst().orElse(station);
    }

    private String proof(String secret, String station, boolean byCaller, String asked) {
        String signOn = calling ? station + " DE " + own : own + " DE " + station;
        return letters(Secrets.hmac(secret, (byCaller ? "" : "OK ") + signOn + " " + asked), PROOF_BYTES);
    }

    /** A to P in place of hex digits, since AMTOR may lose a shift to figures. */
    private static String letters(byte[] bytes, int count) {
        var text = new StringBuilder();
        for (int i = 0; i < count; i++) {
            text.append(ExactText.letters(bytes[i], 2));
        }
        return text.toString();
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
