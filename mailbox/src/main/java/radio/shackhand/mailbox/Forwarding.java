package radio.shackhand.mailbox;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jetbrains.annotations.ApiStatus;

/** The packet network's forwarding protocols. A station that has one has all those before it. */
@ApiStatus.Internal
public enum Forwarding {
    RLI(""),
    /** FBB's batches, in text. */
    FBB("F"),
    /** Compressed. From here on the link must carry every byte as it is. */
    B0("BF"),
    /** With a CRC, and resuming. */
    B1("B1F"),
    /** With Winlink's messages. */
    B2F("B2F");

    private static final Pattern COMPRESSION = Pattern.compile("B([0-9]*)");

    private final String flags;

    Forwarding(String flags) {
        this.flags = flags;
    }

    /** What we use with the station that gave that SID, if this is our widest. */
    Forwarding agreedWith(String sid) {
        Forwarding both = offeredBy(sid).atMost(this);
        // LinBPQ hangs up on batches that are not compressed.
        return both == FBB && sid.startsWith("[BPQ-") ? RLI : both;
    }

    /** Its flags follow the last hyphen. */
    private static Forwarding offeredBy(String sid) {
        String flags = sid.substring(sid.lastIndexOf('-') + 1);
        Matcher compression = COMPRESSION.matcher(flags);
        if (!flags.contains("F")) {
            return RLI;
        }
        if (!compression.find()) {
            return FBB;
        }
        return compression.group(1).matches("0?") ? B0 : compression.group(1).contains("2") ? B2F : B1;
    }

    /** H, M and $ are hierarchical addresses, message ids and BIDs. */
    String sid() {
        return "[SHACKHAND-1.0-" + flags + "HM$]";
    }

    boolean has(Forwarding other) {
        return compareTo(other) >= 0;
    }

    Forwarding atMost(Forwarding other) {
        return has(other) ? other : this;
    }
}
