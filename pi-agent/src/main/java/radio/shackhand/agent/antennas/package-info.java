/** Groups of antennas, band decoders and grounding relays. */
@NullMarked
package radio.shackhand.agent.antennas;

import org.jspecify.annotations.NullMarked;
