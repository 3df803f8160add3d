package radio.shackhand.agent.alerts;

import java.nio.file.Path;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.config.StationConfig;

/** Stations that have nothing but one alert. */
final class Tables {
    private Tables() {}

    static StationConfig station(Path folder, String keys) throws ConfigException {
        String text = "station = { name = 'hill', callsign = 'N0CALL' }\n[alert.phone]\n" + keys;
        return ConfigReader.parse(text, folder.resolve("station.toml"));
    }

    static Destination read(Path folder, String keys) throws ConfigException {
        return station(folder, keys).all(Destination.class).get(0);
    }
}
