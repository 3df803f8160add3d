package radio.shackhand.agent.station;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.agent.config.DemoConfig;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.agent.json.Json;
import radio.shackhand.agent.mqtt.Discovery;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.testkit.Peers;

/** The demo's discovery message, with its templates rendered by Jinja as Home Assistant would. */
@Execution(ExecutionMode.CONCURRENT)
class DiscoveryTest {
    private static final String PREFIX = "shackhand/demo/";

    private static final String RENDER = """
            import json, sys, jinja2
            given = json.load(open(sys.argv[1], encoding='utf-8'))
            jinja = jinja2.Environment(undefined=jinja2.StrictUndefined)
            jinja.filters['to_json'] = json.dumps
            out = {}
            for key, part in given['config']['components'].items():
                out[key] = {}
                if 'value_template' in part:
                    state = given['states'].get(part['state_topic'][len(sys.argv[2]):], given['event'])
                    out[key]['state'] = jinja.from_string(part['value_template']).render(value_json=state)
                if 'command_template' in part:
                    out[key]['command'] = jinja.from_string(part['command_template']).render(value=out[key]['state'])
            print(json.dumps(out))
            """;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyEntityShowsItsStateAndSendsCommandsThatTheStationReads(boolean arbitrates, @TempDir Path folder)
            throws Exception {
        String idle = DemoConfig.text(folder, true)
                + "[rule.shown]\nwhen = { sensor = 'supply', below = 1 }\nsteps = [{ topic = 'all-off' }]\n"
                + AntennaPins.TABLES;
        var shack =
                new SteppedStation(text -> arbitrates ? DemoConfig.arbitrating(idle) : idle, devices -> {}).run(1500);
        if (arbitrates) {
            shack.send("arbiter", "{'port':3,'state':'OFF'}");
        }
        shack.send("channel/preamps", "ON").run(50);
        shack.station.deviceWorkers().forEach(Worker::stop);
        List<Endpoint> endpoints = shack.station.endpoints();
        Map<String, Object> config = new Discovery("demo", "homeassistant", endpoints).message(Map.of());
        Path given = Files.write(
                folder.resolve("given.json"),
                Json.write(Map.of("config", config, "states", shack.outlet.states(), "event", Map.of("type", "dtmf"))));
        var mapper = new JsonMapper();
        JsonNode shown = mapper.readTree(Peers.python("jinja2", "-c", RENDER, given.toString(), PREFIX));
        JsonNode components = mapper.valueToTree(config).get("components");

        assertThat(components.size()).isGreaterThanOrEqualTo(30);
        assertThat(components.findValuesAsText("unique_id"))
                .hasSize(components.size())
                .doesNotHaveDuplicates();
        assertThat(components.at("/channel__preamps/unique_id").asText()).isEqualTo(PREFIX + "channel/preamps");
        assertThat(shown.at("/channel__preamps/state").asText()).isEqualTo("ON");
        assertThat(components.at("/group__antenna/options")).hasToString("[\"low\",\"high\",\"wide\",\"OFF\"]");
        assertThat(shown.at("/group__antenna/state").asText()).isEqualTo("OFF");
        assertThat(shown.at("/radio__hf__ptt/state").asText()).isEqualTo("OFF");
        assertThat(shown.at("/radio__hf__frequency/state").asText()).isEqualTo("7040");
        assertThat(shown.at("/synthesizer__lock/state").asText()).isEqualTo("OFF");
        assertThat(shown.at("/arbiter__port-8-grants/state").asText()).matches("\\d+");
        assertThat(shown.at("/arbiter__port-8-busy-share/state").asText()).startsWith("0.");
        assertThat(shown.at("/arbiter__port-8-stuck/state").asText()).isEqualTo("OFF");
        assertThat(shown.at("/arbiter__port-3/state").asText()).isEqualTo(arbitrates ? "OFF" : "");
        assertThat(shown.at("/arbiter__port-4/state").asText()).isEqualTo(arbitrates ? "ON" : "");
        assertThat(shown.at("/event/state").asText()).contains("\"event_type\": \"dtmf\"");
        for (Map.Entry<String, JsonNode> component : components.properties()) {
            JsonNode keys = component.getValue();
            JsonNode rendered = shown.get(component.getKey());
            if (keys.has("state_class") || keys.has("step")) {
                assertThat(rendered.get("state").asText())
                        .as(component.getKey())
                        .matches("-?\\d[\\d.]*(e-?\\d+)?");
            }
            List<String> payloads = new ArrayList<>(rendered.findValuesAsText("command"));
            List.of("payload_on", "payload_off", "payload_press")
                    .forEach(key -> payloads.addAll(keys.findValuesAsText(key)));
            for (String payload : payloads) {
                Endpoint endpoint = endpoints.stream()
                        .filter(one -> keys.get("command_topic").asText().equals(PREFIX + one.path() + "/set"))
                        .findFirst()
                        .orElseThrow();
                assertThat(endpoint.parser().parse(Json.readCommand(payload.getBytes(StandardCharsets.UTF_8))))
                        .isNotNull();
            }
        }
    }
}
