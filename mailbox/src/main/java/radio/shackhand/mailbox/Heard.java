package radio.shackhand.mailbox;

import java.time.Instant;

/**
 * A station that has signed on, or answered our call.
 *
 * @param link as named to {@link Mailbox#answer} or {@link Mailbox#forward} for the last contact
 */
public record Heard(String callsign, String link, Instant first, Instant last, long contacts) {}
