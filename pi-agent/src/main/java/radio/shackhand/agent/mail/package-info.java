/** The mailbox in a running station. */
@NullMarked
package radio.shackhand.agent.mail;

import org.jspecify.annotations.NullMarked;
