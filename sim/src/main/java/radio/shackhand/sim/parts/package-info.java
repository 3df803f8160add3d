/** What hangs on the station's wires. One thread steps these parts along the bench's clock. */
@NullMarked
package radio.shackhand.sim.parts;

import org.jspecify.annotations.NullMarked;
