package radio.shackhand.agent.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import radio.shackhand.controllers.Event;

class AlertsTest {
    private static final String PHONE = "\n[alert.phone]\ntype = 'ntfy'\nsimulated = true\n";
    private static final String PING = "\n[alert.alive]\ntype = 'ping'\nsimulated = true\nevery_seconds = 2\n";

    @TempDir
    Path data;

    private static SteppedStation with(String tables) {
        return new SteppedStation(
                starter -> "station = { name = 'hill', callsign = 'N0CALL' }" + tables, devices -> {});
    }

    private static List<String> sent(SteppedStation shack, String alert) {
        return shack.events.stream()
                .filter(event -> event.get("type").equals("alert-sent")
                        && event.get("alert").equals(alert))
                .map(event -> event.get("title"))
                .toList();
    }

    @Test
    void aFaultOfTheFirstTickAndItsClearingAreSentAtOnce() {
        SteppedStation shack = with(PHONE);
        shack.station.doorFault("roof", Optional.of("it leaks"));
        assertThat(sent(shack.run(30), "phone")).containsExactly("fault: roof");
        shack.station.doorFault("roof", Optional.empty());
        assertThat(shack.run(100).events("alert-sent", "text")).containsExactly("it leaks", "Cleared: it leaks");
        assertThat(shack.state("alert/phone")).contains("'state':'ok','waiting':0,'saved':false,'sent':2");
    }

    @Test
    void eachAlertGetsItsKindsAndWhatIsAddressedToItEvenUnderTheLockOut() {
        SteppedStation shack = with(PHONE + "[alert.pager]\ntype = 'webhook'\nsimulated = true\nkinds = 'start'\n");
        shack.outlet.emit(Event.of("started").with("version", "1").with("last_stop", "unclean"));
        shack.station.doorFault("roof", Optional.of("it leaks"));
        shack.send("lockout", "ON").run(100);
        shack.send("alert", "{'message':'x','title':'to all'}").run(100);
        shack.send("alert/pager", "{'message':'x','title':'to one'}").run(100);
        assertThat(sent(shack, "phone")).containsExactly("started after an unclean stop", "fault: roof", "to all");
        assertThat(sent(shack, "pager")).containsExactly("started after an unclean stop", "to one");
    }

    @Test
    void aServerThatHangsDelaysNoOtherAndIsToldOfOnlyThere() {
        SteppedStation shack = with(PHONE + PHONE.replace("phone", "other"));
        shack.send("bench/alert/phone", "0").send("alert", "hello").run(100);
        assertThat(sent(shack, "other")).containsExactly("message");
        shack.run(20_100).send("bench/alert/phone", "200").run(21_000);
        assertThat(sent(shack, "other")).containsExactly("message", "fault: alert/phone", "fault cleared: alert/phone");
        assertThat(sent(shack, "phone")).containsExactly("message");
    }

    @Test
    void pingsGoOnlyWhileTheLoopTicksAndNoFaultButTheirOwnIsOpen() {
        SteppedStation shack = with(PING).run(5500);
        assertThat(shack.state("alert/alive")).contains("'state':'ok','sent':2");
        shack.station.doorFault("roof", Optional.of("it leaks"));
        assertThat(shack.run(4000).state("alert/alive")).contains("'state':'withheld','sent':2", "roof");
        shack.station.doorFault("roof", Optional.empty());
        assertThat(shack.run(200).state("alert/alive")).contains("'state':'ok','sent':3");
        // One falls due before the stall can be known.
        shack.runDevices(10_000);
        assertThat(shack.run(10).state("alert/alive")).contains("'state':'withheld','sent':4", "stalled");
        assertThat(shack.run(1500).send("bench/alert/alive", "404").run(3000).events("fault", "source"))
                .contains("alert/alive");
        assertThat(shack.send("bench/alert/alive", "200").run(5000).events("fault-cleared", "source"))
                .contains("alert/alive");
    }

    @Test
    void onlyTheOwnersMailIsToldAndARecordingAgreesAndHoldsNoSecret() throws IOException {
        Path token = Files.writeString(data.resolve("token"), "tk_secret");
        String tables = "url = 'https://example.org/secret-topic'\ntoken_file = '" + token + "'\n" + """
                [rule.tell]
                when = { topic = "channel/preamps", is = "ON" }
                steps = [{ topic = "alert", message = "from a rule" }]
                [scene.tell]
                steps = [{ topic = "alert", message = "a secret" }]
                [rule.fallback]
                when = { topic = "alert/phone", is = "failing" }
                steps = [{ topic = "channel/spare-3", state = "ON" }]
                """;
        try (var flight = new Flight(
                data,
                text -> SteppedStation.withoutNode(text)
                                .replace("[alert.phone]\ntype = \"ntfy\"\nsimulated = true\n", "")
                        + PHONE
                        + tables)) {
            SteppedStation shack = flight.shack;
            shack.send("mailbox", "{'to':'K1ABC','from':'N0CALL','title':'secret','text':'secret'}");
            shack.send("mailbox", "{'to':'n0call','from':'K1ABC','title':'secret','text':'secret'}");
            shack.run(100).send("channel/preamps", "ON").run(500);
            assertThat(sent(shack, "phone")).containsExactly("new mail", "rule tell");
            assertThat(shack.events("alert-sent", "text"))
                    .containsExactly("Message 2 has come, to N0CALL from K1ABC.", "from a rule");
            shack.send("bench/alert/phone", "401").send("alert", "secret words").run(500);
            assertThat(shack.state("faults"))
                    .contains("alert/phone", "token_file")
                    .doesNotContain("secret");
            assertThat(shack.run(1000).closedRelays()).contains("spare-3");
            Path file = flight.save();
            assertThat(Flight.agreeing(file)).contains("send an alert");
            assertThat(Flight.entries(file).values()).noneMatch(entry -> entry.contains("secret"));
        }
    }
}
