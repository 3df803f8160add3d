package radio.shackhand.agent.rigctld;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.io.Bell;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.tape.Note;
import radio.shackhand.agent.tape.Tape;
import radio.shackhand.controllers.programs.Programs;

/**
 * Who is connected to one radio's port. The door's threads write it, and the control loop reads it as an input, so that
 * renewing a lease costs no command and no flood of commands can hold up a release.
 */
@ApiStatus.Internal
public final class Connections {
    /** One client. Any thread may call. */
    public final class Connection {
        private final String name;
        private volatile long aliveMs = clock.ms();
        private volatile boolean asking;

        private Connection(String name) {
            this.name = name;
        }

        public String name() {
            return name;
        }

        /** Its PTT lapses unless this is called more often than the lease runs out. */
        public void alive() {
            aliveMs = clock.ms();
        }

        /** Keys nothing, but PTT is neither given nor renewed without it. */
        public void askForPtt(boolean asks) {
            asking = asks;
            loop.ring();
        }

        public void close() {
            open.remove(this);
            loop.ring();
        }
    }

    private final Clock clock;
    private final Bell loop;
    private final Tape.Level connectedTrack;
    private final Tape.Level askingTrack;
    private final AtomicLong count = new AtomicLong();
    private final List<Connection> open = new CopyOnWriteArrayList<>();

    Connections(String radio, Clock clock, Bell loop, Tape tape) {
        this.clock = clock;
        this.loop = loop;
        connectedTrack = tape.level(Programs.path(radio) + "/connected");
        askingTrack = tape.level(Programs.path(radio) + "/asking");
    }

    public Connection open(String address) {
        var connection = new Connection(address + "#" + count.incrementAndGet());
        open.add(connection);
        loop.ring();
        return connection;
    }

    /** Once in each pass of the control loop, before its commands. */
    void tell(Programs programs, long nowMs) {
        List<Connection> all = List.copyOf(open);
        List<Connection> asking = all.stream()
                .filter(each -> each.asking && nowMs - each.aliveMs < Programs.LEASE_MS)
                .toList();
        programs.hear(names(connectedTrack, all), names(askingTrack, asking), nowMs);
    }

    private static List<String> names(Tape.Level track, List<Connection> connections) {
        String live = connections.stream().map(Connection::name).collect(Collectors.joining(" "));
        String seen = track.see(new Note(0, 0, live)).text();
        return seen.isEmpty() ? List.of() : List.of(seen.split(" "));
    }
}
