package radio.shackhand.hw.cat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.hw.gpio.LineSetup;
import radio.shackhand.testkit.Peers;

/** The drivers against Hamlib's own rigctld and its dummy radio. */
class HamlibTest {
    private static final LineSetup OFF = new LineSetup(1, 0, 0, 0);

    private Process daemon;
    private int port;

    /** Returns another client of the daemon. */
    private Rig start(String options) throws Exception {
        try (var probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = probe.getLocalPort();
        }
        List<String> command = new ArrayList<>(List.of(Peers.require("rigctld"), "-T", "127.0.0.1", "-t", "" + port));
        command.addAll(List.of(("-m 1 " + options).split(" ")));
        daemon = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        var other = new Rig(connection());
        for (int tries = 0; ; tries++) {
            try {
                other.open();
                return other;
            } catch (IOException notYet) {
                assertThat(tries).as(notYet.getMessage()).isLessThan(400);
                Thread.sleep(50);
            }
        }
    }

    private CatPort connection() {
        return new SocketCatPort("127.0.0.1", port);
    }

    @AfterEach
    void stop() {
        if (daemon != null) {
            daemon.destroyForcibly().onExit().join();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"-P RIG", "-P RIG --vfo"})
    void aRadioLeftKeyedIsUnkeyedAtOpeningAndThenObeys(String options) throws Exception {
        try (Rig other = start(options);
                var lines = new CatLines(connection())) {
            other.key(true);
            lines.open(OFF, (line, high, nanos) -> {});
            assertThat(other.keyed()).isFalse();
            lines.write(1);
            assertThat(lines.restoreIfReset()).isFalse();
            assertThat(other.keyed()).isTrue();
            assertThat(other.tune(7_036_800)).isTrue();
            assertThat(other.frequencyHz()).isEqualTo(7_036_800);
        }
    }

    @Test
    void aRadioThatUnkeysItselfIsNotKeyedAgain() throws Exception {
        try (Rig other = start("-P RIG");
                var lines = new CatLines(connection())) {
            lines.open(OFF, (line, high, nanos) -> {});
            lines.write(1);
            other.key(false);
            assertThatThrownBy(lines::restoreIfReset).hasMessageContaining("unkeyed by itself");
            assertThatThrownBy(() -> lines.write(1)).hasMessageContaining("unkeyed by itself");
            assertThat(other.keyed()).isFalse();
        }
    }

    @Test
    void aDaemonWithNoPttOrNoneAtAllIsNamedWithTheCure() throws Exception {
        try (Rig other = start("-P NONE");
                var lines = new CatLines(connection())) {
            assertThatThrownBy(() -> lines.open(OFF, (line, high, nanos) -> {})).hasMessageContaining("--ptt-type");
            stop();
            assertThatThrownBy(other::frequencyHz).hasMessageContaining("no answer from rigctld at 127.0.0.1:" + port);
            assertThatThrownBy(other::open).hasMessageContaining("start it");
        }
    }
}
