package radio.shackhand.agent.station;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import radio.shackhand.agent.docs.FullStation;
import radio.shackhand.agent.docs.Reference;
import radio.shackhand.agent.json.CommandText;
import radio.shackhand.agent.json.Json;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.Refusal;

/** A command that has an id gets exactly one result, with the code of its true cause. */
@Execution(ExecutionMode.CONCURRENT)
class ResultTest {
    private final List<Event> results = new ArrayList<>();
    private SteppedStation shack = watch(new SteppedStation()).run(600);

    private SteppedStation watch(SteppedStation station) {
        station.outlet.watch(new Outlet.Watcher() {
            @Override
            public void state(String path, Record state) {}

            @Override
            public void event(Event event) {}

            @Override
            public void result(Event result) {
                results.add(result);
            }
        });
        return station;
    }

    private void send(String path, String json) {
        var text = CommandText.of(json.replace('\'', '"').getBytes(UTF_8));
        shack.station.inbox().attempt(new Origin("test", "tester"), path, text, Optional.empty(), outcome -> {});
    }

    private List<String> field(String key) {
        return results.stream()
                .map(result -> Json.fields(result.fields()).getOrDefault(key, ""))
                .toList();
    }

    @Test
    void theReferenceListsExactlyTheCodes() throws IOException {
        assertThat(Reference.rows("results.md").stream()
                        .filter(row -> row.heading().equals("Codes"))
                        .flatMap(row -> row.names().stream()))
                .containsExactlyInAnyOrderElementsOf(Arrays.stream(Refusal.Code.values())
                        .map(Refusal.Code::word)
                        .toList());
    }

    @Test
    void theIdComesBackAsItWasWrittenWhereverItStood() {
        List.of("'a1'", "''", "'ü \\u00fc \\\\ \\ud800'", "-0", "1.10", "1e999", "123456789012345678901234567890")
                .forEach(this::comesBack);
    }

    private void comesBack(String id) {
        results.clear();
        send("channel/preamps", "{'id':" + id + ",'state':'ON'}");
        send("channel/preamps", "\uFEFF { 'state' : true ,\n'ID' : " + id + " }\r\n");
        send("channel/preamps", "{'state':1,'id':" + id + "}");
        send("channel/preamps", "{'state':'ON','id':null}");
        send("channel/preamps", "ON");
        shack.run(100);
        String wanted = ("{'id':" + id + ",'topic':'channel/preamps','ok':true}").replace('\'', '"');
        assertThat(results.stream().map(result -> Json.text(result.fields()))).containsExactly(wanted, wanted, wanted);
        assertThat(shack.events("refused", "reason")).isEmpty();
    }

    @Test
    void everyTopicTakesAnId(@TempDir Path folder) throws IOException {
        String text = FullStation.text(folder);
        shack = watch(new SteppedStation(starter -> text, devices -> {}));
        List<String> topics = shack.station.endpoints().stream()
                .filter(endpoint -> endpoint.parser() != null)
                .map(Endpoint::path)
                .toList();
        topics.forEach(topic -> send(topic, "{'id':1}"));
        shack.station.stop();
        assertThat(field("topic")).containsExactlyInAnyOrderElementsOf(topics);
        assertThat(field("reason")).noneMatch(reason -> reason.contains("'id'"));
    }

    @ParameterizedTest
    @CsvSource(quoteCharacter = '`', delimiter = ';', textBlock = """
            bad-command;    ;;                             channel/preamps; 'state':ON
            bad-command;    ;;                             channel/preamps; 'state':'ON','id':2
            bad-command;    radio/hf; ON;                  radio/hf;        'ptt':'OFF','colour':1
            unknown-topic;  ;;                             channel/none;    'state':'ON'
            not-configured; ;;                             bench/fault;     'device':'none','fault':'unplug'
            out-of-range;   ;;                             rotator;         'azimuth':900
            locked-out;     lockout; ON;                   channel/preamps; 'state':'ON'
            inhibited;      inhibit; ON;                   radio/hf;        'ptt':'ON'
            inhibited;      inhibit; ON;                   modem;           'mode':'fec','send':'CQ'
            out-of-band;    synthesizer; 6900;             channel/tx;      'state':'ON'
            busy;           radio/hf; ON;                  synthesizer;     'frequency_khz':7038
            wrong-state;    ;;                             modem;           'link':'OVER'
            """)
    void eachCauseHasItsCode(String code, String first, String firstPayload, String topic, String fields) {
        if (first != null) {
            shack.send(first, firstPayload).run(600);
        }
        send(topic, "{'id':1," + fields + "}");
        shack.run(100);
        assertThat(field("code")).as("%s", results).containsExactly(code);
        assertThat(shack.events("refused", "code")).containsExactly(code);
    }

    @Test
    void aBadIdRefusesAnythingButAnOrderToSwitchOff() {
        for (String id : List.of(
                "true",
                "{'a':[]}",
                "[".repeat(2000) + "]".repeat(2000),
                "9".repeat(5000),
                "'" + "x".repeat(129) + "'",
                "null,'id':null")) {
            shack.send("radio/hf", "ON").run(100);
            assertThat(shack.keyed("hf")).isTrue();
            send("radio/hf", "{'id':" + id + ",'ptt':'OFF'}");
            send("radio/hf", "{'id':" + id + ",'ptt':'ON'}");
            assertThat(shack.run(100).keyed("hf")).isFalse();
        }
        assertThat(results).isEmpty();
        assertThat(shack.events("refused", "reason")).hasSize(6).allMatch(reason -> reason.startsWith("id must be"));
    }

    @Test
    void eachCommandOfAFloodIsAnsweredOnceThoughItsStopsMerge() {
        for (int id = 0; id < 1000; id++) {
            send("channel/preamps", "{'id':" + id + ",'state':'" + (id % 2 == 0 ? "ON" : "OFF") + "'}");
        }
        shack.run(5000);
        assertThat(field("id").stream().map(Integer::valueOf).sorted())
                .containsExactlyElementsOf(IntStream.range(0, 1000).boxed().toList());
        assertThat(field("code")).containsOnly("", "flood", "unconfirmed");
    }

    @Test
    void aStallASlowDeviceAndALostOneAreToldApart() {
        send("channel/preamps", "{'id':1,'state':'ON'}");
        shack.runDevices(2500);
        shack.run(1500).send("channel/preamps", "ON").run(100);
        send("channel/preamps", "{'id':2,'state':'OFF'}");
        for (int pass = 0; pass < 300; pass++) {
            shack.nanos += 10_000_000;
            shack.station.service();
        }
        shack.send("bench/fault", "{'fault':'unplug','device':'relays'}").run(2000);
        send("channel/preamps", "{'id':3,'state':'ON'}");
        shack.run(10);
        assertThat(field("code")).containsExactly("stale", "unconfirmed", "device-lost");
    }

    @Test
    void aStationThatStopsAnswersWhatWaitsAndObeysItsStops() {
        send("channel/preamps", "{'id':1,'state':'ON'}");
        send("inhibit", "{'id':2,'state':'ON'}");
        shack.station.stop();
        send("channel/preamps", "{'id':3,'state':'ON'}");
        assertThat(field("id")).containsExactly("1", "2", "3");
        assertThat(field("code")).containsExactly("stopping", "", "stopping");
        assertThat(shack.state("inhibit")).contains("'state':'ON'");
    }
}
