/** The gate that alone keys a radio, and the heartbeat that backs it in hardware. */
@NullMarked
package radio.shackhand.controllers.transmitter;

import org.jspecify.annotations.NullMarked;
