/** Digital lines, whatever device they are on. */
@NullMarked
package radio.shackhand.hw.gpio;

import org.jspecify.annotations.NullMarked;
