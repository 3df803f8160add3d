/**
 * The formats of FBB's and Winlink's forwarding protocols, with no store and no dialogue. A string called raw has one
 * character for each byte.
 */
@NullMarked
package radio.shackhand.mailbox.fbb;

import org.jspecify.annotations.NullMarked;
