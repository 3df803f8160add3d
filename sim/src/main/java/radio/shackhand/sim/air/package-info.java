/** Radios, their sound cards, and whoever else is on the air. */
@NullMarked
package radio.shackhand.sim.air;

import org.jspecify.annotations.NullMarked;
