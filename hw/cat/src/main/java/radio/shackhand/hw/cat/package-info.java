/** A radio's PTT and frequency, through Hamlib's rigctld. */
@NullMarked
package radio.shackhand.hw.cat;

import org.jspecify.annotations.NullMarked;
