/** A radio as the operator sees it: its PTT and its dial. */
@NullMarked
package radio.shackhand.controllers.radio;

import org.jspecify.annotations.NullMarked;
