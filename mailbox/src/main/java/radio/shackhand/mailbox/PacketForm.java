package radio.shackhand.mailbox;

import org.jspecify.annotations.Nullable;

/**
 * A message as every packet protocol but B2F has it: title, route headers, a blank line and text. All raw.
 *
 * @param address our own, for the route header
 */
record PacketForm(String address, String partner, PacketCharset charset) {
    /** Why it cannot go whole, or null. */
    @Nullable
    String objection(Message message) {
        if (message.needsB2f() != null) {
            return message.needsB2f() + ", and " + partner + " was reached without it";
        }
        if (Offer.write(message.content(), partner) == null) {
            return "packet takes names of up to 6 characters";
        }
        return message.original() == null && !charset.canWrite(unstamped(message))
                ? partner + "'s charset, " + charset.named() + ", lacks some of its characters; reword it"
                : null;
    }

    /** For a compressed protocol, in which no text can pass for an order. */
    String exact(Message message) {
        return message.original() != null ? stamped(message) : charset.write(stamped(message));
    }

    /** For a protocol of lines, with its end mark. */
    String safe(Message message) {
        String stamped = stamped(message);
        return (message.original() != null ? PacketText.safeRaw(stamped) : charset.write(PacketText.safe(stamped)))
                + PacketLines.END_OF_TEXT + "\n";
    }

    private String stamped(Message message) {
        return unstamped(message).replaceFirst("\n", "\n" + RouteHeaders.ours(message, address) + "\n");
    }

    /** Mail from another BBS goes on as the bytes that came. */
    private static String unstamped(Message message) {
        String original = message.original();
        Draft draft = message.plain();
        return original != null ? original : PacketText.form(draft.title(), draft.headers(), draft.text());
    }
}
