package radio.shackhand.agent.web;

import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.audio.AudioTap;
import radio.shackhand.agent.config.HttpConfig;
import radio.shackhand.agent.config.Reading;
import radio.shackhand.agent.config.ReadsConfig;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.log.Narrates;
import radio.shackhand.agent.log.Sentences;
import radio.shackhand.agent.memory.HeapNeed;
import radio.shackhand.agent.station.Doors;
import radio.shackhand.agent.station.Parts;
import radio.shackhand.agent.station.Wires;
import radio.shackhand.controllers.modem.Modem;

/** The console and the rest of HTTP. */
@ApiStatus.Internal
public final class WebFeature implements ReadsConfig, Wires, Wires.Serves, Narrates, HeapNeed.Holds {

    @Override
    public void read(Reading reading) {
        HttpConfig http = HttpTable.read(reading.root.section("http"));
        if (http != null) {
            reading.share(http);
            reading.listeners.add("http", "the web console", http.bind(), http.port());
        }
    }

    @Override
    public void wire(Parts parts) {
        if (parts.config.http() != null) {
            for (String radio : Receiver.offered(parts.config)) {
                parts.share(new Receiver(radio, new AudioTap(parts.lane(radio))));
            }
        }
    }

    @Override
    public void addDoors(Doors doors) {
        HttpConfig http = doors.config.http();
        if (http != null) {
            doors.station.all(Modem.class).forEach(modem -> doors.share(ReceiptRoute.of(modem.receipts())));
            var door = new WebDoor(doors.config, http, doors.station, doors.outlet, Clock.SYSTEM);
            door.offer(doors.all(ReadRoute.class));
            doors.workers.add(door);
            doors.beforeReady.add(door::listen);
            doors.links.add(() -> ", console at " + door.address() + "/");
        }
    }

    @Override
    public void narrate(Sentences sentences) {
        sentences.say("login", "{user} logged in from {address}");
        sentences.say("login-refused", "a wrong name or password came from {address}");
    }

    @Override
    public double heldMb(StationConfig config) {
        return config.http() == null ? 0 : 2.5;
    }
}
