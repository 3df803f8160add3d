package radio.shackhand.agent.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import org.eclipse.paho.client.mqttv3.MqttTopic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.config.DemoConfig;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.station.Outlet;
import radio.shackhand.agent.station.Station;
import radio.shackhand.controllers.Endpoint;

class StaleTopicsTest {
    @Test
    void everyStateOfTheDemoIsLookedForAndNoCommandThatMovesAnything(@TempDir Path data) throws ConfigException {
        StationConfig config = ConfigReader.parse(DemoConfig.text(data, false), Path.of("demo.toml"));
        var station = new Station(
                config,
                new SimDevices(config.devices(), Clock.SYSTEM),
                new Outlet(InstantSource.system()),
                Clock.SYSTEM);
        List<String> filters = new StaleTopics("demo", List.of(), null).filters();
        assertThat(station.endpoints()).hasSizeGreaterThan(30);
        for (Endpoint endpoint : station.endpoints()) {
            String topic = MqttDoor.prefix("demo") + endpoint.path();
            // The filters are left before commands are subscribed to, so a message to all alerts still comes only once.
            if (!endpoint.path().equals("alert")) {
                assertThat(filters).noneMatch(filter -> MqttTopic.isMatched(filter, topic + "/set"));
            }
            if (endpoint.state() != null) {
                assertThat(filters).as(topic).anyMatch(filter -> MqttTopic.isMatched(filter, topic));
            }
        }
    }
}
