package radio.shackhand.agent.station;

import java.util.Map;
import radio.shackhand.agent.rigctld.Connections;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.programs.Programs;

/** A client of a stepped station's only rigctld port. It does what the door does, without the socket. */
final class SteppedProgram {
    final Connections.Connection connection;
    private final SteppedStation shack;
    private final String radio;

    SteppedProgram(SteppedStation shack, String radio) {
        this.shack = shack;
        this.radio = radio;
        connection = shack.station.all(Connections.class).get(0).open("test");
    }

    void key() {
        key(shack.nanos / 1_000_000);
    }

    void key(long askedMs) {
        connection.alive();
        connection.askForPtt(true);
        order(Programs.Action.KEY, askedMs);
    }

    void unkey() {
        order(Programs.Action.UNKEY, 0);
        connection.askForPtt(false);
    }

    private void order(Programs.Action action, long askedMs) {
        var fields = Map.of("action", action.name(), "client", connection.name(), "asked_ms", askedMs);
        shack.station
                .inbox()
                .submit(
                        new Origin(Programs.DOOR, connection.name()),
                        Programs.path(radio),
                        () -> Payload.ofFields(fields));
    }
}
