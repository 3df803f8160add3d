/** A rigctld port for each radio, through which other programs tune and key it under the station's rules. */
@NullMarked
package radio.shackhand.agent.rigctld;

import org.jspecify.annotations.NullMarked;
