/** Keeps every device's blocking calls off the control loop. */
@NullMarked
package radio.shackhand.agent.io;

import org.jspecify.annotations.NullMarked;
