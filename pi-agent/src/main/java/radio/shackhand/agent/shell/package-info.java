/** The Unix domain socket by which a command reaches the running station. */
@NullMarked
package radio.shackhand.agent.shell;

import org.jspecify.annotations.NullMarked;
