/** Sound cards. */
@NullMarked
package radio.shackhand.hw.audio;

import org.jspecify.annotations.NullMarked;
