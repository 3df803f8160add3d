/** The MC145163 synthesizer. */
@NullMarked
package radio.shackhand.controllers.synthesizer;

import org.jspecify.annotations.NullMarked;
