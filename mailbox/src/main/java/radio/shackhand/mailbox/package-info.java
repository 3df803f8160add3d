/**
 * A mailbox after G3PLX's AMTOR standard: text in, text out, and an SQLite file. Start at {@link
 * radio.shackhand.mailbox.Mailbox}. Nothing here owns a thread or reads a clock of its own.
 */
@NullMarked
package radio.shackhand.mailbox;

import org.jspecify.annotations.NullMarked;
