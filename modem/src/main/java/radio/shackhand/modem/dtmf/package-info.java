/** The sixteen keys of a DTMF keypad, heard and sent. */
@NullMarked
package radio.shackhand.modem.dtmf;

import org.jspecify.annotations.NullMarked;
