/** Builds the simulated parts that a configuration calls for, and gives them their topics. */
@NullMarked
package radio.shackhand.agent.bench;

import org.jspecify.annotations.NullMarked;
