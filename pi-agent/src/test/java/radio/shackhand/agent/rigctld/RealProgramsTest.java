package radio.shackhand.agent.rigctld;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.testkit.Peers;

/** Hamlib's own rigctl, and Dire Wolf, against the port. */
@Tag("slow")
class RealProgramsTest {
    @TempDir
    Path folder;

    private static String rigctl(Shack shack, String commands) throws Exception {
        return Peers.run("rigctl", ("-m 2 -r 127.0.0.1:" + shack.port + " " + commands).split(" "));
    }

    private Process start(String... command) throws Exception {
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output").toFile())
                .start();
    }

    private static void killWhileKeyed(Shack shack, Process program) throws InterruptedException {
        shack.until("it keys", shack::keyed);
        program.destroyForcibly();
        shack.until("it is unkeyed for that", () -> !shack.keyed() && shack.logged("its program has gone"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void rigctlTunesAndKeys(boolean byCat) throws Exception {
        String rigctl = Peers.require("rigctl");
        try (var shack = new Shack(byCat ? Shack.CAT : Shack.SYNTHESIZER)) {
            // Hamlib caches what it has set, so a second process does the reading.
            assertThat(rigctl(shack, "F 7074000 M PKTUSB 3000 S 1 VFOB I 7075000 T 1 T 0 S 0 VFOA"))
                    .isBlank();
            assertThat(rigctl(shack, "f m t").lines()).containsExactly("7074000", "PKTUSB", "3000", "0");
            assertThat(shack.logged("its program let go")).isTrue();

            Process held = start(rigctl, "-m", "2", "-r", "127.0.0.1:" + shack.port);
            try {
                held.getOutputStream().write("F 7299000\nT 1\nF 7074000\nT 1\n".getBytes(StandardCharsets.US_ASCII));
                held.getOutputStream().flush();
                killWhileKeyed(shack, held);
                assertThat(folder.resolve("output")).content().contains("Command rejected by the rig");
            } finally {
                held.destroyForcibly();
            }
        }
    }

    @Test
    void direWolfKeysForItsBeacons() throws Exception {
        String direwolf = Peers.require("direwolf");
        try (var shack = new Shack(Shack.CAT)) {
            Files.writeString(folder.resolve("wolf.conf"), """
                    ADEVICE stdin null
                    CHANNEL 0
                    MYCALL N0CALL-1
                    PTT RIG 2 127.0.0.1:%d
                    TXDELAY 100
                    PERSIST 255
                    AGWPORT 0
                    KISSPORT 0
                    CBEACON delay=0:01 every=0:03 info="test"
                    """.formatted(shack.port));
            Process wolf = start(direwolf, "-t", "0", "-c", "wolf.conf");
            try {
                shack.until("it keys", shack::keyed);
                shack.until("the beacon ends", () -> !shack.keyed());
                killWhileKeyed(shack, wolf);
                assertThat(shack.logged("its program let go")).isTrue();
            } finally {
                wolf.destroyForcibly();
            }
        }
    }
}
