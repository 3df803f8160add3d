package radio.shackhand.agent.station;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.programs.Programs;

/** Programs that key, leave and hang at random at hf's rigctld port, and what its PTT pin may then do. */
final class ProgramPins {
    private static final int REACT_MS = 50;

    private static final class Client {
        final SteppedProgram program;
        boolean hung;
        boolean left;
        boolean asked;
        boolean keyedPin;
        boolean held;
        /** The pin may be closed for it until then. */
        long allowedToMs;

        Client(SteppedProgram program) {
            this.program = program;
        }
    }

    /** What was exercised. */
    final Set<String> seen = new HashSet<>();

    private final SteppedStation shack;
    private final BiConsumer<Boolean, String> require;
    private final List<Client> clients = new ArrayList<>();
    private Station station;
    private String holder = "";

    ProgramPins(SteppedStation shack, BiConsumer<Boolean, String> require) {
        this.shack = shack;
        this.require = require;
        station = shack.station;
    }

    void act(Random random) {
        List<Client> present = clients.stream().filter(each -> !each.left).toList();
        if (present.size() < 2) {
            clients.add(new Client(new SteppedProgram(shack, "hf")));
            return;
        }
        Client client = present.get(random.nextInt(present.size()));
        int roll = random.nextInt(20);
        if (roll < 4) {
            client.left = true;
            client.program.connection.close();
        } else if (client.hung) {
            return;
        } else if (roll < 12) {
            client.asked = true;
            client.program.key();
        } else if (roll < 16) {
            client.asked = false;
            client.program.unkey();
        } else if (roll < 17) {
            client.hung = true;
        } else if (roll < 18) {
            shack.send("rigctld/hf", "RESUME");
        } else {
            shack.sendBy("rigctld", "radio/hf", "{'frequency_khz':" + (roll == 18 ? 7298 : 7040) + "}");
        }
    }

    /** Call it every 10 ms, with the events since. {@code khz} is 0 if the synthesizer's pins cannot be trusted. */
    void check(List<Event> events, boolean keyed, long khz, boolean sound, long nowMs) {
        if (station != shack.station) {
            station = shack.station;
            clients.clear();
            holder = "";
        }
        for (Event event : events) {
            if (event.get("type").equals("keyed") && event.get("radio").equals("hf")) {
                holder = event.get("by");
            } else if (event.get("type").equals("command")
                    && event.get("command").equals("all off")) {
                clients.forEach(client -> client.held |= client.keyedPin);
            } else if (event.get("type").equals("command")
                    && event.get("command").startsWith("let programs")) {
                clients.forEach(client -> client.held = false);
            } else if (event.get("reason").matches("its program has gone|all-off stopped.*")) {
                seen.add("program " + event.get("type"));
            }
        }
        for (Client client : clients) {
            if (!client.hung && !client.left) {
                client.program.connection.alive();
            }
            if (client.left || client.held || !client.asked) {
                client.allowedToMs = Math.min(client.allowedToMs, nowMs + REACT_MS);
            } else if (!client.hung) {
                client.allowedToMs = nowMs + Programs.LEASE_MS + REACT_MS;
            }
            if (keyed && sound && holder.endsWith(" " + client.program.connection.name())) {
                seen.add("program keyed");
                client.keyedPin = true;
                require.accept(nowMs <= client.allowedToMs, "keyed for a program that is gone, held or done");
                require.accept(khz <= 7297, "keyed with a program's passband out of band");
            }
        }
    }
}
