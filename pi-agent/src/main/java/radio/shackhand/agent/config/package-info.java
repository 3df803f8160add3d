/** Reads and checks the configuration file. Nothing here touches hardware. */
@NullMarked
package radio.shackhand.agent.config;

import org.jspecify.annotations.NullMarked;
