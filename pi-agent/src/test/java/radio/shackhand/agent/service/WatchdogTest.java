package radio.shackhand.agent.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.testkit.Peers;

class WatchdogTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void itIsFedOnlyWhileTheLoopTicks(boolean abstractSocket, @TempDir Path folder) throws Exception {
        Peers.require("perl");
        String name = folder.resolve("notify").toString();
        Process systemd = new ProcessBuilder(
                        Peers.require("socat"),
                        "-d",
                        "-d",
                        "-u",
                        (abstractSocket ? "ABSTRACT" : "UNIX") + "-RECV:" + name,
                        "-")
                .start();
        var ticking = new AtomicBoolean();
        var notifier = new Notifier((abstractSocket ? "@" : "") + name);
        var watchdog = new Watchdog(notifier, () -> "station\nREADY=0", ticking::get, "2000000");
        try (BufferedReader heard = systemd.inputReader()) {
            assertThat(systemd.errorReader().lines().anyMatch(line -> line.contains("starting data transfer")))
                    .isTrue();
            for (boolean ticks : new boolean[] {false, true, true, false, false, true}) {
                ticking.set(ticks);
                assertThat(watchdog.service()).isEqualTo(500);
            }
            notifier.send("END");
            assertThat(heard.lines().takeWhile(line -> !line.equals("END")))
                    .containsExactly("READY=1", "STATUS=station READY=0", "WATCHDOG=1", "WATCHDOG=1");
        } finally {
            watchdog.stop();
            systemd.destroy();
        }
    }
}
