/** Relay channels. */
@NullMarked
package radio.shackhand.controllers.channels;

import org.jspecify.annotations.NullMarked;
