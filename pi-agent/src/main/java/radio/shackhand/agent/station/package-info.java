/** Wires a configuration into controllers and devices, and runs the control loop. */
@NullMarked
package radio.shackhand.agent.station;

import org.jspecify.annotations.NullMarked;
