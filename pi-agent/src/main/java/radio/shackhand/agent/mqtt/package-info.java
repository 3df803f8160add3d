/** The MQTT door, and the embedded broker. */
@NullMarked
package radio.shackhand.agent.mqtt;

import org.jspecify.annotations.NullMarked;
