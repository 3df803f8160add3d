package radio.shackhand.mailbox.fbb;

import org.jetbrains.annotations.ApiStatus;

/** What came is not of the format. The message says how, and quotes nothing from it. */
@ApiStatus.Internal
public final class Malformed extends Exception {
    private static final long serialVersionUID = 1;

    Malformed(String how) {
        super(how);
    }
}
