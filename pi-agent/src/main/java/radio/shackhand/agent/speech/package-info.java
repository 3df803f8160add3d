/** Speech, made by an installed text-to-speech program. */
@NullMarked
package radio.shackhand.agent.speech;

import org.jspecify.annotations.NullMarked;
