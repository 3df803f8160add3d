package radio.shackhand.mailbox;

import org.jspecify.annotations.Nullable;

/**
 * What an {@code SP} line says. Each part is put in upper case; a malformed one throws IllegalArgumentException.
 *
 * @param at a hierarchical address, or null for collection here
 * @param bid what makes a message known again at every mailbox; one is issued if the message is forwarded without
 */
public record Envelope(
        String to,
        @Nullable String at,
        String from,
        @Nullable String bid) {
    public Envelope {
        to = Names.person(to);
        at = at == null ? null : Names.address(at);
        from = Names.person(from);
        bid = bid == null ? null : Names.bid(bid);
    }
}
