package radio.shackhand.mailbox.fbb;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jetbrains.annotations.ApiStatus;

/** One compressed message on the link: a header with its title and offset, blocks of data, and a checksum. All raw. */
@ApiStatus.Internal
public final class Transfer {
    /** What the header's one byte of length leaves. The protocol itself says 80. */
    public static final int LONGEST_TITLE = 240;

    private static final char SOH = 1;
    private static final char STX = 2;
    private static final char EOT = 4;

    /** As FBB sends, so that a block fits a frame. */
    private static final int BLOCK = 250;

    private static final Pattern HEADER = Pattern.compile("([^\0]*+)\0 *+([0-9]{1,6})\0");

    private final int most;
    private final StringBuilder frame = new StringBuilder();
    private final StringBuilder data = new StringBuilder();
    private String title = "";
    private int offset = -1;

    /** For reading one, of at most that much data. */
    public Transfer(int most) {
        this.most = most;
    }

    /** A resumed one repeats the data's {@link Lzhuf#PREFIX} first. */
    public static String write(String title, String packed, int offset) {
        String header = title + "\0" + offset + "\0";
        String prefix = offset == 0 ? "" : packed.substring(0, Lzhuf.PREFIX);
        String rest = packed.substring(offset);
        var out = new StringBuilder().append(SOH).append((char) header.length()).append(header);
        for (String part : new String[] {prefix, rest}) {
            for (int at = 0; at < part.length(); at += BLOCK) {
                int length = Math.min(BLOCK, part.length() - at);
                out.append(STX).append((char) length).append(part, at, at + length);
            }
        }
        return out.append(EOT).append((char) checksum(prefix + rest)).toString();
    }

    /** What makes the sum of the bytes 0, modulo 256. */
    public static int checksum(CharSequence raw) {
        return -raw.chars().sum() & 0xff;
    }

    /** Whether that byte is part of the transfer. Before the header, anything else belongs to a line of text. */
    public boolean takes(byte next) {
        return offset >= 0 || !frame.isEmpty() || next == SOH;
    }

    /** Returns whether that was its last byte, and its checksum is right. */
    public boolean add(byte next) throws Malformed {
        char type = frame.append((char) (next & 0xff)).charAt(0);
        if (offset < 0 ? type != SOH : type != STX && type != EOT) {
            throw new Malformed("a block of a message is out of step");
        }
        if (frame.length() < 2) {
            return false;
        }
        int second = frame.charAt(1);
        if (type == EOT) {
            if (second != checksum(data)) {
                throw new Malformed("checksum error in a message");
            }
            return true;
        }
        if (frame.length() == 2 + (second == 0 ? 256 : second)) {
            take(frame.substring(2));
            frame.setLength(0);
        }
        return false;
    }

    public String title() {
        return title;
    }

    /** -1 until the header has come. */
    public int offset() {
        return offset;
    }

    /** That of the whole blocks so far. */
    public String data() {
        return data.toString();
    }

    private void take(String contents) throws Malformed {
        if (offset >= 0) {
            if (data.append(contents).length() > most) {
                throw new Malformed("a message is over " + most + " bytes, compressed");
            }
            return;
        }
        Matcher header = HEADER.matcher(contents);
        if (!header.matches()) {
            throw new Malformed("the header of a message cannot be read");
        }
        title = header.group(1);
        offset = Integer.parseInt(header.group(2));
    }
}
