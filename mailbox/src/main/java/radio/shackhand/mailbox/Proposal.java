package radio.shackhand.mailbox;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A line of a batch: FBB's {@code FB P FROM AT TO BID SIZE}, which starts {@code FA} if it is compressed, or Winlink's
 * {@code FC EM BID SIZE PACKED 0}.
 *
 * @param offer what an FBB line says; null for Winlink's, which has the envelope in the message
 * @param packed the compressed size, which only Winlink's gives
 */
record Proposal(String line, @Nullable Offer offer, String bid, long size, long packed) {
    private static final Pattern FBB =
            Pattern.compile("F[AB] ++(\\S) ++(\\S++) ++(\\S++) ++(\\S++) ++(\\S++) ++([0-9]{1,10})(?: .*)?");
    private static final Pattern WINLINK =
            Pattern.compile("FC ++\\S{1,2} ++([!-~]{1,12}) ++([0-9]{1,10}) ++([0-9]{1,10})(?: .*)?");

    /** Null if it is no proposal. */
    static @Nullable Proposal read(String line, String station) {
        Matcher fbb = FBB.matcher(line);
        if (fbb.matches()) {
            String type = fbb.group(1).matches("[PTpt]") ? fbb.group(1) : "B";
            String asOffer =
                    "S%s %s @ %s < %s $%s".formatted(type, fbb.group(4), fbb.group(3), fbb.group(2), fbb.group(5));
            return new Proposal(line, Offer.read(asOffer, station), fbb.group(5), Long.parseLong(fbb.group(6)), 0);
        }
        Matcher winlink = WINLINK.matcher(line);
        return winlink.matches()
                ? new Proposal(
                        line,
                        null,
                        winlink.group(1).toUpperCase(Locale.ROOT),
                        Long.parseLong(winlink.group(2)),
                        Long.parseLong(winlink.group(3)))
                : null;
    }

    /** The envelope must have a BID, and names that {@link Offer#write} takes. */
    static String write(Draft draft, Peer peer, int size) {
        Envelope envelope = draft.envelope();
        return String.join(
                " ",
                peer.protocol().has(Forwarding.B0) ? "FA" : "FB",
                draft.kind() == Draft.Kind.TRAFFIC ? "T" : "P",
                Names.home(envelope.from()),
                envelope.at() == null ? peer.station() : envelope.at(),
                Names.home(envelope.to()),
                String.valueOf(envelope.bid()),
                String.valueOf(size));
    }
}
