/** Says what is in audio from which a receiver copied nothing. */
@NullMarked
package radio.shackhand.modem.survey;

import org.jspecify.annotations.NullMarked;
