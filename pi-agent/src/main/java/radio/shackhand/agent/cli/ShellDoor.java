package radio.shackhand.agent.cli;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.Agent;
import radio.shackhand.agent.config.Nearest;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.json.CommandText;
import radio.shackhand.agent.json.Json;
import radio.shackhand.agent.mqtt.MqttDoor;
import radio.shackhand.agent.shell.Answer;
import radio.shackhand.agent.shell.Request;
import radio.shackhand.agent.shell.ShellServer;
import radio.shackhand.agent.station.Station;
import radio.shackhand.controllers.AllOff;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.RateLimit;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;

/** The running station's side of {@code get} and {@code set}. */
final class ShellDoor {
    private static final String DOOR = "shell";

    /** As over HTTP. */
    private static final int LARGEST_BYTES = 32_768;

    private static final int READS_PER_SECOND = 20;
    private static final int MOST_HELD = 32;

    private final ShellServer server;
    private final RateLimit reads = RateLimit.perSecond(READS_PER_SECOND, 100);

    /** Each all-off that came between two agents. The next must hear it, since it also holds rules back. */
    private final List<Runnable> held = new ArrayList<>();

    private @Nullable Agent agent;
    private String prefix = "";

    ShellDoor(ShellServer server) {
        this.server = server;
        server.onQuick("get", (request, reply) -> reply.accept(get(request)));
        server.onQuick("set", this::set);
    }

    /** Call it for each new agent, before that starts. */
    synchronized void serve(Agent next, StationConfig config) {
        agent = next;
        prefix = MqttDoor.prefix(config.site().name());
        server.trouble().ifPresent(why -> next.station().doorFault(DOOR, Optional.of(why)));
        List<Runnable> waiting = List.copyOf(held);
        held.clear();
        waiting.forEach(Runnable::run);
    }

    synchronized void forget() {
        agent = null;
    }

    private String path(Request request) {
        String topic = request.get("topic").strip();
        return topic.substring(topic.startsWith(prefix) ? prefix.length() : 0).replaceFirst("/set$", "");
    }

    private synchronized Answer get(Request request) {
        if (!reads.tryTake(Clock.SYSTEM.ms())) {
            return refused(
                    new Refusal(Code.FLOOD, "more than " + READS_PER_SECOND + " reads a second; ask more slowly"));
        }
        if (agent == null || !current(agent.station())) {
            return refused(notRunning());
        }
        Map<String, Object> states = new TreeMap<>(agent.states());
        states.put("status", "online");
        String path = path(request);
        Object state = path.isEmpty() ? states : states.get(path);
        if (state == null) {
            String hint = Nearest.hint(path, states.keySet(), "leave out the topic to see them all");
            return refused(
                    new Refusal(Code.UNKNOWN_TOPIC, "there is no state at " + Payload.quote(path) + "; " + hint));
        }
        return Answer.done(Json.text(state));
    }

    private static boolean current(Station station) {
        return station.ticking() && !station.inbox().closed();
    }

    private synchronized void set(Request request, Consumer<Answer> reply) {
        String path = path(request);
        Station station = agent == null ? null : agent.station();
        if (path.equals(AllOff.PATH) && (station == null || station.inbox().closed()) && held.size() < MOST_HELD) {
            held.add(() -> set(request, reply));
        } else if (station == null) {
            reply.accept(refused(notRunning()));
        } else {
            station.inbox()
                    .attempt(
                            new Origin(DOOR, request.user()),
                            path,
                            CommandText.of(request.get("payload").getBytes(StandardCharsets.UTF_8), LARGEST_BYTES),
                            station.ticking() ? Optional.empty() : Optional.of(notRunning()),
                            refusal ->
                                    reply.accept(refusal.map(ShellDoor::refused).orElse(Answer.done(""))));
        }
    }

    private static Answer refused(Refusal refusal) {
        return Answer.failed(refusal.code().word() + ": " + refusal.reason());
    }

    private static Refusal notRunning() {
        return new Refusal(Code.STALE, "the station is starting, reloading or stalled; try again, and see its log");
    }
}
