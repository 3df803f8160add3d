/** A handheld's DTMF pad as a front door. */
@NullMarked
package radio.shackhand.controllers.keypad;

import org.jspecify.annotations.NullMarked;
