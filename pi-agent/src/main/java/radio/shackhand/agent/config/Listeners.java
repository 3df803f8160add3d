package radio.shackhand.agent.config;

import java.util.ArrayList;
import java.util.List;
import org.jetbrains.annotations.ApiStatus;

/** Finds two tables that want one TCP port. At run time, whichever opened first would shut the other out. */
@ApiStatus.Internal
public final class Listeners {
    private record Listener(String table, String what, String bind, int port) {
        boolean clashes(Listener other) {
            return port != 0 && port == other.port && (bind.equals(other.bind) || everywhere() || other.everywhere());
        }

        private boolean everywhere() {
            return bind.matches("[0.:]+");
        }
    }

    private final Section root;
    private final List<Listener> all = new ArrayList<>();

    Listeners(Section root) {
        this.root = root;
    }

    /** Each reader checks the ports of its own table against one another. */
    public void add(String table, String what, String bind, int port) {
        add(root, table, new Listener(table, what, bind, port));
    }

    /** For a key that several tables have. A clash is reported at that key. */
    public void add(Section table, String key, String what, String bind, int port) {
        add(table, key, new Listener(what, what, bind, port));
    }

    private void add(Section section, String key, Listener added) {
        for (Listener other : all) {
            if (!other.table().equals(added.table()) && other.clashes(added)) {
                section.error(
                        key,
                        "port " + added.port() + " cannot serve both " + other.what() + " and " + added.what()
                                + "; give one of them another");
            }
        }
        all.add(added);
    }
}
