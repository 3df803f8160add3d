/** The I2C bus, and one driver per chip. */
@NullMarked
package radio.shackhand.hw.i2c;

import org.jspecify.annotations.NullMarked;
