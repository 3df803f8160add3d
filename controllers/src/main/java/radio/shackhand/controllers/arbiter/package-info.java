/** Up to eight TNCs that share one serial line by RTS and CTS. */
@NullMarked
package radio.shackhand.controllers.arbiter;

import org.jspecify.annotations.NullMarked;
