/** Signal code that the modes share. */
@NullMarked
package radio.shackhand.modem.dsp;

import org.jspecify.annotations.NullMarked;
