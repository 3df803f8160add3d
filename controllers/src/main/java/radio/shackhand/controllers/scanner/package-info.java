/** Steps a radio through its channels, listening for a call. */
@NullMarked
package radio.shackhand.controllers.scanner;

import org.jspecify.annotations.NullMarked;
