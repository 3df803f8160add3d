/** The modem as a part of the station: what it may send, when, and what it has copied. */
@NullMarked
package radio.shackhand.controllers.modem;

import org.jspecify.annotations.NullMarked;
