/** What the station says in words. */
@NullMarked
package radio.shackhand.controllers.speech;

import org.jspecify.annotations.NullMarked;
