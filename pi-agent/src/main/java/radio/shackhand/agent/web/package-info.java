/** The HTTP door. */
@NullMarked
package radio.shackhand.agent.web;

import org.jspecify.annotations.NullMarked;
