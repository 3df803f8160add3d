/** The log, and events in plain words. */
@NullMarked
package radio.shackhand.agent.log;

import org.jspecify.annotations.NullMarked;
