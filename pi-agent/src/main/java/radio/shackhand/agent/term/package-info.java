/** The keyboard terminal on a running station. */
@NullMarked
package radio.shackhand.agent.term;

import org.jspecify.annotations.NullMarked;
