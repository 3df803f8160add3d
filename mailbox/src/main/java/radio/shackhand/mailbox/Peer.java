package radio.shackhand.mailbox;

/**
 * The other station in a forwarding contact.
 *
 * @param station its callsign, with no SSID
 * @param protocol the widest that both ends have
 * @param asked whether it sent {@code ;FW:}, with which a Winlink program asks for its own mail
 */
record Peer(String station, PacketCharset charset, String sid, Forwarding protocol, boolean asked) {
    /** Whether it is a person's mail program, which passes nothing on. */
    boolean client() {
        return protocol == Forwarding.B2F && (asked || isPat());
    }

    boolean isShackhand() {
        return sid.startsWith("[SHACKHAND-");
    }

    boolean isPat() {
        return sid.startsWith("[Pat-") || sid.startsWith("[wl2kgo-");
    }
}
