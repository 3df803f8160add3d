/** A whole station in one file, and back again. */
@NullMarked
package radio.shackhand.agent.backup;

import org.jspecify.annotations.NullMarked;
