/** The command line. */
@NullMarked
package radio.shackhand.agent.cli;

import org.jspecify.annotations.NullMarked;
