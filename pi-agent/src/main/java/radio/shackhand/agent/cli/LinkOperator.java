package radio.shackhand.agent.cli;

import org.jspecify.annotations.Nullable;
import radio.shackhand.mailbox.MailException;

/** Whatever works the link on a pipe. */
interface LinkOperator extends AutoCloseable {
    /** Comes before each step of audio, with what the last one copied and how many characters it got acknowledged. */
    void step(CharSequence copied, int acknowledged, long nowMs);

    /** Why a contact that ended cleanly failed even so, or null. */
    @Nullable
    String finish() throws MailException;

    @Override
    void close();
}
