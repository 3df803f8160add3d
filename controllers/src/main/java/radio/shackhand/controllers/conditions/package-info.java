/** What a rule watches, and what a step waits for. */
@NullMarked
package radio.shackhand.controllers.conditions;

import org.jspecify.annotations.NullMarked;
