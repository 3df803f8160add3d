package radio.shackhand.agent.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.mailbox.Dialogue;
import radio.shackhand.mailbox.Draft;
import radio.shackhand.mailbox.Envelope;
import radio.shackhand.mailbox.MailException;
import radio.shackhand.mailbox.Mailbox;
import radio.shackhand.mailbox.Routes;
import radio.shackhand.mailbox.Turn;
import radio.shackhand.sim.chips.SimRigctld;

/** The running mailbox calls its partner over the bench's HF path. */
@Execution(ExecutionMode.CONCURRENT)
@Tag("slow")
class ForwardingTest {
    private static final String POST = "{'to':'G3XYZ','at':'GB7XXX.GBR','title':'Hi','text':'OK'}";

    @TempDir
    Path folder;

    private SteppedStation shack;

    private void start(UnaryOperator<String> edit) {
        shack = new SteppedStation(text -> edit.apply(SteppedStation.demo(folder)), devices -> {})
                .run(500)
                .send("bench/path", "{'fading':'none'}")
                .send("mailbox", POST)
                .run(50);
    }

    @AfterEach
    void stop() {
        shack.station.deviceWorkers().forEach(Worker::stop);
    }

    private void untilIdle() {
        shack.runUntil(() -> !shack.state("forwarder").contains("idle"));
        shack.runUntil(() -> shack.state("forwarder").contains("idle"));
    }

    @Test
    void queuedMailGoesOutByItselfOnThePartnersChannelAndTheScanResumes() {
        start(text -> text);
        shack.send("scanner", "START").run(59_000);
        assertThat(shack.events("keyed", "by")).isEmpty();
        shack.runUntil(() -> shack.keyed("hf"));
        assertThat(shack.wires().bcd()).isEqualTo("7101");
        untilIdle();
        shack.run(3000);
        assertThat(shack.events("bench-copied", "text"))
                .anyMatch(over -> over.startsWith("SP G3XYZ AT GB7XXX.GBR FROM N0CALL"));
        assertThat(shack.events("mail", "what")).containsExactly("stored", "forwarded");
        assertThat(shack.state("mailbox")).contains("'queued':0", "'last_result':'passed 1'");
        assertThat(shack.state("scanner")).contains("scanning");
        assertThat(shack.events("keyed", "by"))
                .as("the closing words carry the callsign")
                .hasSize(1);
    }

    @Test
    void exactMailCrossesTheModemsBothWaysAndItsBlanksAreNotShown() throws MailException {
        start(text -> text);
        Path theirs = folder.resolve("theirs");
        try (Mailbox partner = Mailbox.open(theirs, InstantSource.system(), event -> {});
                Mailbox ours = Mailbox.open(folder, InstantSource.system(), event -> {})) {
            partner.configure(Routes.of("GB7PLX").via("GB7PLX", List.of("GBR")).via("N0CALL", List.of()));
            Draft back = partner.post(Draft.of(new Envelope("K1ABC", "N0CALL", "G3XYZ", null), "Да", "5 mW+?"), null)
                    .orElseThrow()
                    .content();
            Dialogue dialogue = partner.answer("amtor");
            Objects.requireNonNull(shack.station.bench().partner())
                    .follow(over -> Optional.of(dialogue.hear(over.replace("+?", "")))
                            .filter(turn -> turn.then() == Turn.Then.CARRY_ON)
                            .map(turn -> turn.text() + " +?"));
            shack.send("mailbox", "FORWARD");
            untilIdle();
            assertThat(partner.get(2).content()).isEqualTo(ours.get(1).content());
            assertThat(ours.get(2).content()).isEqualTo(back);
        }
        assertThat(shack.text("rx") + shack.text("tx")).contains("5 ZMW+=?").doesNotContain("\u000e", "u000");
    }

    @Test
    void anUnansweredCallLastsFifteenSecondsAndIsSignedInMorseOnTheSameChannel() {
        start(text -> text.replace("selcal = \"GPLX\"", "selcal = \"WXYZ\""));
        shack.send("scanner", "START").send("mailbox", "{'forward':'gb7plx'}");
        shack.runUntil(() -> shack.state("forwarder").contains("calling"));
        long startNanos = shack.nanos;
        shack.runUntil(() -> !shack.events("unkeyed", "radio").isEmpty());
        assertThat((shack.nanos - startNanos) / 1e9).isBetween(14.9, 15.0);
        shack.run(500).runUntil(() -> shack.keyed("hf")).run(3000);
        assertThat(shack.wires().bcd()).isEqualTo("7101");
        shack.run(4000);
        assertThat(shack.events("identified", "radio")).containsExactly("hf");
        assertThat(shack.state("mailbox")).contains("'queued':1", "'failures':1", "no answer");
        assertThat(shack.state("scanner")).contains("scanning");
    }

    @Test
    void aBusyChannelIsLeftAlone() {
        start(text -> text);
        shack.send("bench/distant", "{'send':'CQ CQ CQ DE G4ABC G4ABC K'}").send("mailbox", "FORWARD");
        untilIdle();
        assertThat(shack.events("forward-put-off", "reason")).containsExactly("the channel is in use");
        assertThat(shack.events("keyed", "by")).isEmpty();
    }

    @Test
    void withNoScannerItCallsOnlyWhereTheDialIsMarkedAutomatic() {
        start(text ->
                text.replace("channels = [{ channel = 4 }]", "").replaceAll("(?s)\n\\[scanner].*?(?=\\[scene)", "\n"));
        shack.send("mailbox", "FORWARD");
        untilIdle();
        assertThat(shack.events("forward-put-off", "reason"))
                .singleElement()
                .asString()
                .contains("7041.7 kHz", "automatic_khz");
        shack.send("synthesizer", "7101").send("mailbox", "FORWARD");
        shack.runUntil(() -> shack.keyed("hf"));
    }

    @Test
    void aCallIsCutWhenTheDialIsTurnedOutOfTheAutomaticSegment() {
        start(text -> text.replaceAll("(?s)\n\\[synthesizer].*?(?=\n\\[rotator])", "")
                        .replace("[radio.hf]", "[radio.hf]\ndial = 'rig'")
                + "[device.rig]\ntype = 'rigctld'\nsimulated = true\n");
        shack.send("mailbox", "FORWARD").runUntil(() -> shack.keyed("hf"));
        ((SimRigctld) shack.devices.chip("rig")).turnTo(7_110_000);
        assertThat(shack.run(2000).events("unkeyed", "reason"))
                .singleElement()
                .asString()
                .contains("automatic_khz");
    }

    @Test
    void outsideItsHoursAPartnerIsNotCalled() {
        start(text -> text.replace("{ channel = 4 }", "{ channel = 4, from = '22:00', to = '02:00' }"));
        shack.wallClock = Instant.parse("2030-01-01T02:00:00Z");
        shack.send("mailbox", "FORWARD").send("mailbox", "W1AW").run(100);
        assertThat(shack.events("refused", "reason")).hasSize(2).anyMatch(reason -> reason.contains("time of day"));
        shack.wallClock = Instant.parse("2030-01-01T01:59:00Z");
        shack.send("mailbox", "FORWARD").runUntil(() -> shack.keyed("hf"));
    }

    @Test
    void allOffEndsACallWithNoMorseAndKeepsTheMessage() {
        start(text -> text);
        shack.send("mailbox", "FORWARD").runUntil(() -> shack.state("forwarder").contains("linked"));
        shack.send("all-off", "").run(10_000);
        assertThat(shack.events("keyed", "by")).hasSize(1);
        assertThat(shack.state("mailbox")).contains("'queued':1");
    }

    @Test
    void opposedAntennaRelaysAreBothScanned() {
        start(text -> text.replace("7036 }", "7036, relays = ['spare-3'] }")
                .replace("7038.5 }", "7038.5, relays = ['spare-6'] }")
                .replace("7041.7 }", "7041.7, relays = ['spare-6'] }")
                .replace("7102.7 }", "7102.7, relays = ['spare-6'] }")
                .replace("line = \"!relays:A2\"", "line = '!relays:A2', opposes = 'spare-6', dead_ms = 50"));
        shack.send("scanner", "START").run(3000);
        boolean back = false;
        for (int ms = 0; ms < 6000; ms += 10) {
            back |= shack.run(10).closedRelays().contains("spare-3");
        }
        assertThat(back).isTrue();
    }

    @Test
    void aCallOnRequestGivesAStoppedScannerItsChannelBack() {
        start(text -> text.replace("selcal = \"GPLX\"", "selcal = \"WXYZ\""));
        shack.send("scanner", "{'channel':1}")
                .run(1500)
                .send("mailbox", "FORWARD")
                .run(30_000);
        assertThat(shack.state("scanner")).contains("'channel':1");
    }

    @Test
    void aCallGivesAHandTunedRadioItsFrequencyAndAntennaBack() {
        start(text -> text.replace("selcal = \"GPLX\"", "selcal = \"WXYZ\"")
                .replace("7036 }", "7036, relays = ['spare-3'] }")
                .replace("7102.7 }", "7102.7, relays = ['spare-6'] }"));
        shack.send("synthesizer", "7074").send("channel/spare-3", "ON").run(1500);
        shack.send("mailbox", "FORWARD").runUntil(() -> shack.keyed("hf"));
        assertThat(shack.wires().bcd()).isEqualTo("7101");
        assertThat(shack.closedRelays()).containsExactly("spare-6");
        shack.runUntil(() -> !shack.events("unkeyed", "radio").isEmpty());
        shack.run(500).runUntil(() -> shack.keyed("hf")).run(3000);
        assertThat(shack.wires().bcd()).as("it signs where it called").isEqualTo("7101");
        shack.run(8000);
        assertThat(shack.wires().bcd()).isEqualTo("7074");
        assertThat(shack.closedRelays()).containsExactly("spare-3");
        assertThat(shack.state("scanner")).isEqualTo("{'state':'stopped'}");
    }

    @Test
    void aCallThatIsPutOffGivesItBackTooUnlessTheOperatorHasTunedSince() {
        start(text -> text);
        shack.send("synthesizer", "7074").run(1500);
        shack.send("bench/distant", "{'send':'CQ CQ CQ DE G4ABC G4ABC K'}").send("mailbox", "FORWARD");
        untilIdle();
        assertThat(shack.events("forward-put-off", "reason")).hasSize(1);
        assertThat(shack.run(1000).wires().bcd()).isEqualTo("7074");

        shack.send("mailbox", "FORWARD").runUntil(() -> shack.state("forwarder").contains("listening"));
        assertThat(shack.send("synthesizer", "7080").run(3000).wires().bcd()).isEqualTo("7080");
    }
}
