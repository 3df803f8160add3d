/** The steady tone, below the voice, that a handheld can send with every transmission. */
@NullMarked
package radio.shackhand.modem.ctcss;

import org.jspecify.annotations.NullMarked;
