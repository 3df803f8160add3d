package radio.shackhand.agent.packet;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;

/** Telnet's framing (RFC 854), refusing every option. */
final class TelnetCodec {
    private static final int SE = 240;
    private static final int SB = 250;
    private static final int WILL = 251;
    private static final int WONT = 252;
    private static final int DO = 253;
    private static final int DONT = 254;
    private static final int IAC = 255;

    private boolean withinOption;

    /** The byte that awaits another, or 0. */
    private int pending;

    /** Returns the data, and writes what must be answered to {@code replies}. */
    byte[] decode(byte[] bytes, ByteArrayOutputStream replies) {
        var data = new ByteArrayOutputStream();
        for (byte signed : bytes) {
            int next = signed & 0xff;
            int before = pending;
            pending = 0;
            if (before == WILL || before == DO) {
                replies.writeBytes(new byte[] {(byte) IAC, (byte) (before == DO ? WONT : DONT), signed});
            } else if (before == IAC && next != IAC) {
                withinOption = next == SB || (withinOption && next != SE);
                pending = next >= WILL ? next : 0;
            } else if (before == 0 && next == IAC) {
                pending = IAC;
            } else if (before != WONT && before != DONT && !withinOption) {
                data.write(next);
            }
        }
        return data.toByteArray();
    }

    static byte[] encode(byte[] text, boolean binary) {
        return new String(text, StandardCharsets.ISO_8859_1)
                .replace("\r", binary ? "\r" : "\r\n")
                .replace("\u00ff", "\u00ff\u00ff")
                .getBytes(StandardCharsets.ISO_8859_1);
    }
}
