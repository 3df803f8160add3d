package radio.shackhand.agent.sensors;

import java.util.List;
import radio.shackhand.controllers.sensors.Sensor;

/**
 * A {@code [sensor.NAME]} table that has {@code swr}.
 *
 * @param radio the one whose meter is read
 * @param unkeys the radios that it guards
 */
record SwrSensorConfig(Sensor.Settings settings, String radio, List<String> unkeys) {}
