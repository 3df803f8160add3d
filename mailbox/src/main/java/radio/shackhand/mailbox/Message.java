package radio.shackhand.mailbox;

import java.time.Instant;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/**
 * A message in the store.
 *
 * @param number never used again in this store
 * @param partner the mailbox that it is queued for or went to
 * @param source the station that gave it to us, or null for the operator
 * @param reason why it is held or removed, or what its partner last said against it; often empty
 * @param changed when it entered its state
 * @param original the title, route headers, a blank line and the text as a BBS sent them, each character standing for one
 *     byte; null if it came another way, or was plain ASCII with a title that fits
 * @param parcel null unless it came by B2F
 */
public record Message(
        long number,
        Draft content,
        State state,
        @Nullable String partner,
        @Nullable String source,
        String reason,
        Instant created,
        Instant changed,
        @Nullable String original,
        @Nullable Parcel parcel) {

    /**
     * Stands for a B2F message as it came. Each addressee's copy has the same.
     *
     * @param digest its SHA-256, in hex
     * @param heading lines such as {@code Cc: W1AW}, for what the envelope and the title cannot hold; often empty
     * @param extras what only B2F can carry, such as {@code 2 attachments}; empty if there is nothing
     */
    @ApiStatus.Internal
    public record Parcel(String digest, String heading, String extras) {
        /** The most that a B2F message may have when it starts. Winlink's own network takes half as much. */
        public static final int MOST_BYTES = 250_000;

        /** With room for what each mailbox on the way adds to its header. */
        public static final int MOST_BYTES_RELAYED = MOST_BYTES + 6000;

        public static Parcel of(byte[] bytes) {
            return B2Reading.parcel(bytes, PacketCharset.USUAL);
        }
    }

    public Message {
        partner = partner == null ? null : Names.callsign(partner);
        source = source == null ? null : Names.callsign(source);
        if (original != null
                && !(original.endsWith("\n") && original.chars().allMatch(each -> each <= 0xff && each != '\r'))) {
            throw new IllegalArgumentException("original is not the bytes of a message; leave it out");
        }
    }

    public Message(
            long number,
            Draft content,
            State state,
            @Nullable String partner,
            @Nullable String source,
            String reason,
            Instant created,
            Instant changed) {
        this(number, content, state, partner, source, reason, created, changed, null, null);
    }

    public Message(
            long number,
            Draft content,
            State state,
            @Nullable String partner,
            @Nullable String source,
            String reason,
            Instant created,
            Instant changed,
            @Nullable String original) {
        this(number, content, state, partner, source, reason, created, changed, original, null);
    }

    /** What a link other than B2F carries: the content, under its parcel's heading. See {@link #needsB2f} first. */
    Draft plain() {
        if (parcel == null || parcel.heading().isEmpty()) {
            return content;
        }
        String text = parcel.heading() + "\n\n" + content.text();
        return text.length() > Draft.LONGEST_TEXT
                ? content
                : new Draft(content.envelope(), content.kind(), content.title(), content.headers(), text);
    }

    /** Why no other link can carry all of it, or null if one can. */
    @Nullable
    String needsB2f() {
        return parcel == null || parcel.extras().isEmpty() ? null : "only B2F can carry its " + parcel.extras();
    }

    public enum State {
        /** For its addressee to collect here. */
        WAITING,
        /** For a partner. */
        QUEUED,
        /** For the operator to restore or kill. */
        HELD,
        /** Acknowledged by a partner, and recoverable for a time. */
        FORWARDED,
        /** Collected or killed, and recoverable for a time. */
        REMOVED;

        /** Whether someone has yet to get it. These count against the quota. */
        public boolean live() {
            return this != FORWARDED && this != REMOVED;
        }
    }
}
