/** Starts and stops a whole station. */
@NullMarked
package radio.shackhand.agent;

import org.jspecify.annotations.NullMarked;
