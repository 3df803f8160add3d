package radio.shackhand.agent.mqtt;

import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.config.Reading;
import radio.shackhand.agent.config.ReadsConfig;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.memory.HeapNeed;
import radio.shackhand.agent.station.Doors;
import radio.shackhand.agent.station.Wires;

/** The broker, embedded or not, as a front door. */
@ApiStatus.Internal
public final class MqttFeature implements ReadsConfig, Wires.Serves, HeapNeed.Holds {

    @Override
    public void read(Reading reading) {
        StationConfig.Mqtt mqtt = MqttTable.read(reading.root.section("mqtt"));
        reading.share(mqtt);
        if (mqtt.broker() instanceof StationConfig.Embedded broker) {
            reading.listeners.add("mqtt", "the MQTT broker", broker.bind(), broker.port());
        }
    }

    @Override
    public void addDoors(Doors doors) {
        if (doors.config.mqtt().broker() instanceof StationConfig.NoBroker) {
            return;
        }
        String name = doors.config.site().name();
        var broker = new BrokerSource(doors.config.mqtt());
        var door = new MqttDoor(name, broker, doors.station, doors.outlet);
        doors.workers.add(door);
        doors.afterThreads.add(() -> door.awaitFirstTry(15_000));
        doors.tried.add(door::tried);
        doors.connected.add(door::awaitConnected);
        doors.addresses.add(() -> ", MQTT " + broker.address() + " under " + MqttDoor.prefix(name));
    }

    @Override
    public double heldMb(StationConfig config) {
        return config.mqtt().broker() instanceof StationConfig.Embedded ? 2.5 : 0;
    }
}
