/** The seven-bit alphabet that both AMTOR modes use. */
@NullMarked
package radio.shackhand.modem.amtor;

import org.jspecify.annotations.NullMarked;
