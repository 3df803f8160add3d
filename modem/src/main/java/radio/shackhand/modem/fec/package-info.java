/** AMTOR Mode B, the broadcast mode, and NAVTEX on top of it. */
@NullMarked
package radio.shackhand.modem.fec;

import org.jspecify.annotations.NullMarked;
