/** Other programs, such as WSJT-X, as holders of a transmitter. */
@NullMarked
package radio.shackhand.controllers.programs;

import org.jspecify.annotations.NullMarked;
