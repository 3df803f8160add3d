/** Joins sound cards to the modem's receivers and senders. */
@NullMarked
package radio.shackhand.agent.audio;

import org.jspecify.annotations.NullMarked;
