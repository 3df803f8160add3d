package radio.shackhand.modem.fec;

/**
 * One NAVTEX message.
 *
 * @param station the transmitter's letter, A to Z
 * @param subject the subject's letter, A to Z
 * @param serial 0 to 99
 * @param text what lay between the header and {@code NNNN}, with no blank space at either end
 * @param errorShare the share of the text that was unreadable, 0 to 1
 */
public record NavtexMessage(char station, char subject, int serial, String text, double errorShare) {}
