/** AMTOR Mode A, a link that repeats each block until it is acknowledged, and Mode L, which listens to one. */
@NullMarked
package radio.shackhand.modem.arq;

import org.jspecify.annotations.NullMarked;
