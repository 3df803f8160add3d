package radio.shackhand.agent.history;

import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.io.Bell;
import radio.shackhand.agent.io.BoundedQueue;
import radio.shackhand.agent.io.Sizes;
import radio.shackhand.agent.station.Outlet;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.modem.Modem;
import radio.shackhand.controllers.modem.TextStream;
import radio.shackhand.controllers.radio.Radio;
import radio.shackhand.controllers.sensors.Sensor;

/** The history's side of the control loop. It only queues. */
final class Intake implements Outlet.Watcher {
    private static final int READING_BYTES = 256 << 10;

    final BoundedQueue<Event> events = BoundedQueue.ofEvents();
    final BoundedQueue<Store.Reading> readings = new BoundedQueue<>(READING_BYTES, one -> Sizes.of(one.sensor()));

    private final String radio;
    private final String radioPath;
    private final InstantSource wallClock;
    private final Bell bell;
    private final List<SensorMinute> minutes;
    private volatile String mode = "";
    private volatile @Nullable Number frequencyKhz;
    private long characters;

    /** {@code radio} is the modem's. */
    Intake(List<Sensor> sensors, String radio, InstantSource wallClock, Bell bell) {
        this.radio = radio;
        this.wallClock = wallClock;
        this.bell = bell;
        radioPath = "radio/" + radio;
        minutes = sensors.stream().map(this::listenTo).toList();
    }

    private SensorMinute listenTo(Sensor sensor) {
        var minute = new SensorMinute(sensor.name(), wallClock, readings);
        sensor.tell(minute);
        return minute;
    }

    @Override
    public void state(String path, Record state) {
        if (state instanceof Modem.State modem) {
            mode = modem.role() == null ? modem.mode() : "arq";
        } else if (state instanceof Radio.State dial && path.equals(radioPath)) {
            frequencyKhz = dial.frequencyKhz();
        }
    }

    @Override
    public void event(Event event) {
        if (event.path().equals(Event.GENERAL)) {
            events.add(event);
        } else if (event.path().equals(TextStream.PATH) || event.path().equals(NavtexCopies.TOPIC)) {
            Number khz = frequencyKhz;
            Event heard = dated(event).with("radio", radio).with("mode", mode);
            if (event.path().equals(TextStream.PATH)) {
                characters += event.get("text").length();
                heard = heard.with(TextLines.END, characters);
            }
            events.add(khz == null ? heard : heard.with("frequency_khz", khz));
        } else {
            return;
        }
        bell.ring();
    }

    Event dated(Event event) {
        return event.with(
                "time", wallClock.instant().truncatedTo(ChronoUnit.MILLIS).toString());
    }

    void handOverMinutes() {
        minutes.forEach(SensorMinute::handOver);
    }
}
