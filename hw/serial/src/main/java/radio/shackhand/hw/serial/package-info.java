/** The control lines of serial ports. */
@NullMarked
package radio.shackhand.hw.serial;

import org.jspecify.annotations.NullMarked;
