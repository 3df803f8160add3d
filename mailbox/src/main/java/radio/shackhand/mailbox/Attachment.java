package radio.shackhand.mailbox;

import org.jetbrains.annotations.ApiStatus;

/**
 * A file that came with a message. Its name and its bytes are a stranger's.
 *
 * @param name fit to be saved or shown: it has no folder and no control, and does not start with a dot
 * @param raw its bytes, one a character
 */
@ApiStatus.Internal
public record Attachment(String name, String raw) {
    /** At three bytes a character, within the 255 of a file system. */
    private static final int LONGEST_NAME = 80;

    public Attachment {
        // The end is kept, since it gives the type.
        name = name.substring(Math.max(0, name.length() - LONGEST_NAME))
                .replaceAll("[\\p{C}\\p{Zl}\\p{Zp}/\\\\:\"]", "_")
                .strip()
                .replaceFirst("^[.~-]|^$", "_");
    }

    public byte[] bytes() {
        return PacketCharset.bytes(raw);
    }
}
