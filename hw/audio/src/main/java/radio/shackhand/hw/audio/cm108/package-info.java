/** The GPIO pins and squelch inputs of CM108 and CM119 sound chips. */
@NullMarked
package radio.shackhand.hw.audio.cm108;

import org.jspecify.annotations.NullMarked;
