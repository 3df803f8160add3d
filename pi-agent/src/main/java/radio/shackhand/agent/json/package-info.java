/** JSON as every door reads and writes it. */
@NullMarked
package radio.shackhand.agent.json;

import org.jspecify.annotations.NullMarked;
