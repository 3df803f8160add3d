/** Tells the owner, through ntfy, a webhook or a ping, how the station is. */
@NullMarked
package radio.shackhand.agent.alerts;

import org.jspecify.annotations.NullMarked;
