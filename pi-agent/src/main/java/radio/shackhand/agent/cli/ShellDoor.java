package radio.shackhand.agent.cli;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.Agent;
import radio.shackhand.agent.config.Nearest;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.json.Json;
import radio.shackhand.agent.mqtt.MqttDoor;
import radio.shackhand.agent.shell.Answer;
import radio.shackhand.agent.shell.Request;
import radio.shackhand.agent.shell.ShellServer;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.RateLimit;

/** The running station's side of {@code get} and {@code set}. */
final class ShellDoor {
    private static final String DOOR = "shell";
    private static final int READS_PER_SECOND = 20;
    private static final Answer STARTING = Answer.failed("the station is starting; try again in a moment");

    private final ShellServer server;
    private final RateLimit reads = RateLimit.perSecond(READS_PER_SECOND, 100);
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
        next.station().doorFault(DOOR, server.trouble());
    }

    private String path(Request request) {
        String topic = request.get("topic").strip();
        return topic.substring(topic.startsWith(prefix) ? prefix.length() : 0).replaceFirst("/set$", "");
    }

    private synchronized Answer get(Request request) {
        if (agent == null) {
            return STARTING;
        }
        if (!reads.tryTake(Clock.SYSTEM.ms())) {
            return Answer.failed("more than " + READS_PER_SECOND + " reads a second; ask more slowly");
        }
        Map<String, Record> states = agent.states();
        if (!agent.station().ticking()) {
            return Answer.failed(
                    "the control loop is not running, so the state is not known; try again, and see the log");
        }
        String path = path(request);
        Object state = path.isEmpty() ? states : states.get(path);
        return state == null
                ? Answer.wrong("there is no state at " + Payload.quote(path) + "; "
                        + Nearest.hint(path, states.keySet(), "leave out the topic to see them all"))
                : Answer.done(new String(Json.write(state), StandardCharsets.UTF_8));
    }

    private synchronized void set(Request request, Consumer<Answer> reply) {
        if (agent == null) {
            reply.accept(STARTING);
            return;
        }
        byte[] body = request.get("payload").getBytes(StandardCharsets.UTF_8);
        agent.station()
                .inbox()
                .submit(
                        new Origin(DOOR, request.user()),
                        path(request),
                        () -> Json.readCommand(body),
                        refusal -> reply.accept(refusal.map(Answer::failed).orElse(Answer.done(""))));
    }
}
