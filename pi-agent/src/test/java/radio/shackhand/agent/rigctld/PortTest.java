package radio.shackhand.agent.rigctld;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import radio.shackhand.agent.rigctld.Shack.Client;

/** The port's protocol and its limits, over real sockets. */
class PortTest {
    /** Each line is a request, {@code >} and its reply. */
    private static void converse(Client client, String script) throws IOException {
        for (String turn : script.lines().toList()) {
            String[] sides = turn.split(" > ");
            assertThat(client.ask(sides[0])).as(sides[0]).isEqualTo(sides[1]);
        }
    }

    @Test
    void aCatRadioIsReadTunedAndKeyed() throws Exception {
        try (var shack = new Shack(Shack.CAT);
                var client = shack.connect()) {
            converse(client, """
                    \\chk_vfo > 0/
                    F 7074000.000000 > RPRT 0/
                    f > 7074000/
                    +\\set_freq currVFO 7074100,0 > set_freq: currVFO 7074100,0/RPRT 0/
                    ;f > get_freq:;Frequency: 7074100;RPRT 0/
                    \\get_lock_mode > 0/RPRT 0/
                    M PKTUSB 2800 > RPRT 0/
                    +m > get_mode:/Mode: PKTUSB/Passband: 2800/RPRT 0/
                    L RFPOWER 0.25 > RPRT 0/
                    l RFPOWER > 0.250000/
                    I 7075000 > RPRT 0/
                    X PKTUSB -1 > RPRT 0/
                    S 1 VFOB > RPRT 0/
                    s > 1/VFOB/
                    V VFOB > RPRT 0/
                    f > 7075000/
                    V VFOA > RPRT 0/
                    \\get_vfo_info VFOA > 7074100/PKTUSB/2800/1/0/
                    S 0 VFOA > RPRT 0/
                    F nan > RPRT -1/
                    F 7074000 T 1 > RPRT -1/
                    T 4 > RPRT -1/
                    \u008b > RPRT -11/
                    T 3 > RPRT 0/""");
            assertThat(shack.keyed()).isTrue();
            converse(client, "t > 1/\nF 14074000 > RPRT -9/\nT 0 > RPRT 0/");
            assertThat(shack.keyed()).isFalse();
            converse(client, "t > 0/\nF 7299000 > RPRT 0/\nT 1 > RPRT -9/\nq > RPRT 0/");
            assertThat(client.socket.getInputStream().read()).isEqualTo(-1);
        }
    }

    @Test
    @Tag("slow")
    void aTuningThatTheRadioMissesIsAnError() throws Exception {
        try (var shack = new Shack(Shack.CAT.replace("pi:17", "rig:ptt"));
                var client = shack.connect()) {
            converse(client, "F 7074000 > RPRT 0/\nT 1 > RPRT 0/");
            shack.order("bench/fault", "{\"fault\":\"deafen\",\"device\":\"rig\"}");
            shack.until("the radio is deaf", () -> shack.logged("deafen"));
            assertThat(client.ask("F 7075000")).isEqualTo("RPRT -6/");
            shack.order("bench/fault", "{\"fault\":\"undeafen\",\"device\":\"rig\"}");
            shack.until("it hears again", () -> shack.logged("undeafen"));
        }
    }

    @Test
    @Tag("slow")
    void aSynthesizerRoundsAndActsSplit() throws Exception {
        try (var shack = new Shack(Shack.SYNTHESIZER)) {
            try (var client = shack.connect()) {
                converse(client, """
                        F 7040055 > RPRT 0/
                        f > 7040000/
                        M PKTUSB -1 > RPRT 0/
                        m > PKTUSB/3000/
                        F 7073900 > RPRT 0/
                        S 1 VFOB > RPRT 0/
                        I 7075000 > RPRT 0/
                        T 1 > RPRT 0/
                        f > 7074000/""");
                assertThat(shack.state("bench/wires")).contains("'bcd':'7075'", "'hf':true");
                converse(client, "T 0 > RPRT 0/\nI 7400000 > RPRT 0/\nT 1 > RPRT -9/");
                assertThat(shack.state("bench/wires")).contains("'bcd':'7074'", "'hf':false");
                converse(client, "I 7076000 > RPRT 0/\nT 1 > RPRT 0/");
            }
            shack.until("it is back", () -> shack.state("bench/wires").contains("'bcd':'7074'"));
        }
    }

    @Test
    @Tag("slow")
    void aFixedRadioPassesTheProbeAndGoesNowhereElse() throws Exception {
        try (var shack = new Shack(Shack.CAT.replace("dial = \"rig\"", "frequency_khz = 7074"));
                var client = shack.connect()) {
            converse(client, """
                    F 7074055 > RPRT 0/
                    f > 7074000/
                    S 0 VFOA > RPRT 0/
                    S 1 VFOB > RPRT -11/
                    F 7075000 > RPRT -9/
                    l SWR > RPRT -11/
                    T 1 > RPRT 0/""");
        }
    }

    @ParameterizedTest
    @Tag("slow")
    @CsvSource({"all-off, T 0", "all-off, T 1", "all-off, q", "lockout, T 0"})
    void actedSplitClosesNoAntennaAfterAnAllOff(String stop, String next) throws Exception {
        String antenna = """
                [channel.aerial]
                line = "pi:21"
                switches = "hf"
                group = "aerials"
                bands_khz = [[7000, 7300]]
                dead_ms = 10
                """;
        try (var shack = new Shack(Shack.SYNTHESIZER + antenna);
                var client = shack.connect()) {
            converse(client, "F 7074000 > RPRT 0/\nS 1 VFOB > RPRT 0/\nI 7075000 > RPRT 0/\nT 1 > RPRT 0/");
            if (next.equals("T 1")) {
                converse(client, "T 0 > RPRT 0/");
            }
            String dial = shack.state("synthesizer");
            shack.order(stop, "ON");
            shack.until("it is open", () -> shack.state("group/aerials").contains("'state':'OFF'"));
            assertThat(client.ask(next)).isEqualTo(next.equals("T 1") ? "RPRT -9/" : "RPRT 0/");
            shack.until(
                    "the tuning is dealt with",
                    () -> shack.log.stream()
                                    .anyMatch(line -> line.contains("refused") && line.contains("a program's split"))
                            || !shack.state("synthesizer").equals(dial));
            assertThat(shack.state("synthesizer")).isEqualTo(dial);
            assertThat(shack.state("group/aerials")).contains("'state':'OFF'");
        }
    }

    @Test
    @Tag("slow")
    void aSilentRadioTakesNoSplit() throws Exception {
        try (var shack = new Shack(Shack.CAT);
                var client = shack.connect()) {
            shack.order("bench/fault", "{\"fault\":\"unplug\",\"device\":\"rig\"}");
            shack.until("it is lost", () -> !shack.state("radio/hf").contains("frequency_khz"));
            for (String line : List.of("S 1 VFOB", "S 0 VFOA", "s", "I 7075000", "X USB -1", "K 7075000 USB -1")) {
                assertThat(client.ask(line)).as(line).isEqualTo("RPRT -6/");
            }
            converse(client, "F VFOB 7075000 > RPRT -6/\nT 1 > RPRT -9/\nT 0 > RPRT 0/");
        }
    }

    @Test
    void pttIsRefusedWhileTheChosenVfoIsNotTheOneThatWouldSend() throws Exception {
        try (var shack = new Shack(Shack.CAT);
                var client = shack.connect()) {
            converse(client, """
                    V VFOB > RPRT 0/
                    F 14074000 > RPRT 0/
                    T 1 > RPRT -9/
                    V VFOA > RPRT 0/
                    T VFOB 1 > RPRT -9/
                    V VFOB > RPRT 0/
                    S 1 VFOB > RPRT 0/
                    T 1 > RPRT 0/""");
            assertThat(shack.state("radio/hf")).contains("'split_khz':14074");
        }
    }

    @Test
    @Tag("slow")
    void theWaitForAnothersTurnCountsTowardsTheTwoSeconds() throws Exception {
        String slow = """
                [channel.dipole]
                line = "pi:20"
                switches = "hf"
                group = "antenna"
                bands_khz = [[7000, 7300]]
                settle_ms = 1000
                dead_ms = 1000
                [channel.beam]
                line = "pi:21"
                switches = "hf"
                group = "antenna"
                bands_khz = [[14000, 14350]]
                settle_ms = 1000
                """;
        try (var shack = new Shack(Shack.CAT + slow);
                var first = shack.connect();
                var second = shack.connect()) {
            converse(first, "T 1 > RPRT 0/\nT 0 > RPRT 0/\nF 14074000 > RPRT 0/");
            first.send("T 1\n");
            shack.until("it waits", () -> shack.state("rigctld/hf").contains("waiting':'"));
            Thread.sleep(200);
            second.send("T 1\n");
            assertThat(List.of(first.reply(), second.reply())).containsOnly("RPRT -9/");
            for (int look = 0; look < 200; look++) {
                assertThat(shack.keyed()).isFalse();
                Thread.sleep(10);
            }
            converse(second, "T 1 > RPRT 0/");
        }
    }

    /** Sends it all, and returns once the station has hung up. */
    private static void sendAndAwaitEnd(Shack shack, String text) throws IOException {
        try (var client = shack.connect()) {
            client.send(text);
            client.socket.getInputStream().readAllBytes();
        } catch (SocketException reset) {
            // A hang-up with lines still unread is a reset.
        }
    }

    @Test
    @Tag("slow")
    void nothingButSetPttKeys() throws Exception {
        try (var shack = new Shack(Shack.CAT);
                var client = shack.connect()) {
            for (String line : List.of(
                    "w TX;", "W TX; 0", "b T 1", "\\send_morse T 1", "U TUNER 1", "G TUNE", "E 5", "\\halt", "AOS")) {
                assertThat(client.ask(line)).as(line).matches("RPRT -1?1/");
            }
            assertThat(client.ask("w FA;\rT 1")).isEqualTo("RPRT -1/");
            assertThat(client.ask("b " + " ".repeat(200) + "T 1")).isEqualTo("RPRT -1/");
            sendAndAwaitEnd(shack, "b\nT 1\n");
            sendAndAwaitEnd(shack, "POST / HTTP/1.1\r\nHost: localhost\r\n\r\nT 1\n");
            sendAndAwaitEnd(shack, "POST /" + "a".repeat(300) + " HTTP/1.1\r\n\r\nT 1\n");
            sendAndAwaitEnd(shack, "\u0016\u0003\u0001\u00fc\u0003x\nT 1\n");
            converse(client, "F 7100000 > RPRT 0/");
            shack.until("the last is logged", () -> shack.logged("7100 kHz"));
            assertThat(shack.logged("send_morse could transmit")).isTrue();
            assertThat(shack.logged("key hf for")).isFalse();
        }
    }

    @Test
    @Tag("slow")
    void theAnswerAwaitsTheSequenceAndLeavingMeanwhileKeysNothing() throws Exception {
        String slow = """
                sequence = [{ on = "a", wait_ms = 300 }, { on = "b", wait_ms = 300 }, { on = "c", wait_ms = 300 }]
                [channel.a]
                line = "pi:20"
                [channel.b]
                line = "pi:21"
                [channel.c]
                line = "pi:22"
                """;
        try (var shack = new Shack(Shack.CAT + slow);
                var other = shack.connect()) {
            try (var client = shack.connect()) {
                client.send("T 1\n");
                shack.until("it waits", () -> shack.state("rigctld/hf").contains("waiting':'"));
                converse(other, "t > 0/");
            }
            shack.until("it is let go", () -> {
                assertThat(shack.keyed()).isFalse();
                return shack.logged("its program has gone");
            });
            converse(other, "T 1 > RPRT 0/");
            assertThat(shack.keyed()).isTrue();
        }
    }

    @Test
    @Tag("slow")
    void pttOutlastsItsLeaseAndACrowdButNotAllOff() throws Exception {
        List<Client> crowd = new ArrayList<>();
        try (var shack = new Shack(Shack.CAT);
                var client = shack.connect()) {
            converse(client, "T 1 > RPRT 0/");
            while (crowd.size() < RigctldFeature.MOST_CLIENTS + 2) {
                crowd.add(shack.connect());
                converse(crowd.get(crowd.size() - 1), "T 0 > RPRT 0/\nt > 1/");
            }
            Thread.sleep(2000);
            assertThat(shack.keyed()).isTrue();
            shack.order("all-off", "");
            shack.until("it is off", () -> shack.state("radio/hf").contains("'ptt':'OFF'"));
            converse(client, "t > 0/\nT 0 > RPRT 0/\nT 1 > RPRT -9/");
            shack.order("rigctld/hf", "RESUME");
            converse(client, "T 1 > RPRT 0/");
        } finally {
            for (Client each : crowd) {
                each.close();
            }
        }
    }

    @Test
    @Tag("slow")
    void aClientThatSendsWithoutReadingLosesPtt() throws Exception {
        try (var shack = new Shack(Shack.CAT);
                var client = shack.connect()) {
            converse(client, "T 1 > RPRT 0/");
            client.send("\\dump_state\n".repeat(3500));
            shack.until("it is unkeyed", () -> shack.logged("its program has gone"));
        }
    }

    /** Gpredict's cycle for a transceiver: read PTT, read the dial, set it, and read it back. */
    @Test
    @Tag("slow")
    void gpredictsCommandsFollowDopplerWhileAnotherProgramKeys() throws Exception {
        try (var shack = new Shack(Shack.CAT);
                var gpredict = shack.connect();
                var modem = shack.connect()) {
            var overs = CompletableFuture.supplyAsync(() -> {
                List<String> replies = new ArrayList<>();
                try {
                    for (int over = 0; over < 5; over++) {
                        replies.add(modem.ask("T 1"));
                        Thread.sleep(200);
                        replies.add(modem.ask("T 0"));
                    }
                } catch (IOException | InterruptedException e) {
                    throw new AssertionError(e);
                }
                return replies;
            });
            int whileKeyed = 0;
            for (long hz = 7_040_000; !overs.isDone(); hz += 120) {
                whileKeyed += gpredict.ask("t").equals("1/") ? 1 : 0;
                converse(gpredict, "f > %d/\nF %10d > RPRT 0/\nf > %2$d/".formatted(hz, hz + 120));
            }
            assertThat(overs.join()).containsOnly("RPRT 0/");
            assertThat(whileKeyed).isPositive();
        }
    }
}
