package radio.shackhand.agent.doctor;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.mqtt.Remote;

/** Tries the broker, and asks a station that is running there what it knows. */
public record Visit(Report report) {
    /** Retained messages follow a subscription at once; this allows for a slow network. */
    private static final int PATIENCE_MS = 700;

    /** Returns whether the station is running. */
    boolean check(StationConfig.Mqtt mqtt, String station) throws InterruptedException {
        if (mqtt.broker() instanceof StationConfig.Outside outside) {
            return ask(outside, mqtt.login(), station);
        }
        if (!(mqtt.broker() instanceof StationConfig.Embedded own)) {
            report.note("broker", "there is none");
            return false;
        }
        try (var probe = new ServerSocket(own.port(), 1, InetAddress.getByName(own.bind()))) {
            report.ok("broker", "port " + probe.getLocalPort() + " is free for the embedded broker");
            return false;
        } catch (IOException taken) {
            StationConfig.Outside address = own.fromHere();
            if (new Visit(new Report(unsaid -> {})).ask(address, mqtt.login(), station)) {
                return ask(address, mqtt.login(), station);
            }
            report.mend(
                    "broker",
                    "the embedded broker cannot listen on port " + own.port() + " (" + taken.getMessage()
                            + "); if Mosquitto has that port, name it as the broker, or else choose another");
            return false;
        }
    }

    /** Returns whether the station is online at that broker. */
    public boolean ask(StationConfig.Outside broker, StationConfig.@Nullable Login login, String station)
            throws InterruptedException {
        Map<String, String> states = new ConcurrentHashMap<>();
        try (var remote = new Remote(broker, login)) {
            report.ok("broker", broker.uri() + " lets us in");
            remote.watch(station, states::put, "faults", "synthesizer", "inhibit", "lockout", "status");
            for (int ms = 0; ms < PATIENCE_MS && !states.containsKey("status"); ms += 10) {
                Thread.sleep(10);
            }
        } catch (IOException e) {
            report.mend("broker", String.valueOf(e.getMessage()));
        }
        boolean online = "online".equals(states.get("status"));
        if (online) {
            read(states);
        }
        return online;
    }

    /** Takes a running station's states, as JSON by path. */
    public void read(Map<String, String> states) {
        read(path -> parse(states.get(path)));
    }

    /** The same from one object, as {@code get} prints it. */
    void readAll(String json) {
        read(parse(json)::path);
    }

    private void read(Function<String, JsonNode> states) {
        JsonNode faults = states.apply("faults").path("faults");
        faults.forEach(fault ->
                report.mend(fault.path("source").asText(), fault.path("message").asText()));
        if (faults.isArray() && faults.isEmpty()) {
            report.ok("station", "it is running, with no fault");
        }
        JsonNode synthesizer = states.apply("synthesizer");
        if (synthesizer.path("locked").asBoolean()) {
            report.ok(
                    "synthesizer",
                    "locked on " + synthesizer.path("frequency_khz").asText() + " kHz");
        }
        for (String latch : new String[] {"inhibit", "lockout"}) {
            if (states.apply(latch).path("state").asText().equals("ON")) {
                report.note(latch, "it is on, and keeps the station off the air until it is lifted");
            }
        }
    }

    private static JsonNode parse(@Nullable String json) {
        var mapper = new JsonMapper();
        try {
            return json == null ? mapper.missingNode() : mapper.readTree(json);
        } catch (IOException e) {
            return mapper.missingNode();
        }
    }
}
