/** Steps that are taken when a condition begins or ends. */
@NullMarked
package radio.shackhand.controllers.rules;

import org.jspecify.annotations.NullMarked;
