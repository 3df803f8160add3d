/** Devices with digital lines, modelled below their drivers. Every class here is safe for any thread. */
@NullMarked
package radio.shackhand.sim.chips;

import org.jspecify.annotations.NullMarked;
