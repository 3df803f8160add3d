package radio.shackhand.agent.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.testkit.Peers;

class StationLockTest {
    /** Locks a file as a station does. With "stuck", its first thread then ends, as after SIGKILL in a hung driver. */
    private static final String HOLDER = """
            import ctypes, fcntl, os, sys, threading
            file = open(sys.argv[1], "w")
            fcntl.lockf(file, fcntl.LOCK_EX)
            print(os.getpid(), "pat", "/etc/other.toml", sep="\\n", file=file, flush=True)
            def stay():
                while sys.argv[2] == "stuck" and "zombie" not in open(f"/proc/{os.getpid()}/status").read():
                    pass
                print("held", flush=True)
                sys.stdin.read()
                os._exit(0)
            threading.Thread(target=stay).start()
            if sys.argv[2] == "stuck":
                ctypes.CDLL(None).pthread_exit(None)
            """;

    @TempDir
    Path folder;

    private Path station(String name, String data, int pin) throws IOException {
        return Files.writeString(folder.resolve(name), """
                station = { name = "hill", callsign = "N0CALL", data = "%s" }
                device.pi.type = "gpio"
                channel.lamp.line = "pi:%d"
                """.formatted(data, pin));
    }

    private Claims claims() {
        return new Claims(List.of(folder));
    }

    private StationLock start(Path file) throws Exception {
        return StationLock.take(claims(), Map.of(), ConfigReader.read(file), file);
    }

    private Process holdData(String how) throws IOException {
        Path lock = Files.createDirectories(folder.resolve("data")).resolve("station.lock");
        Process holder =
                new ProcessBuilder(Peers.require("/usr/bin/python3"), "-c", HOLDER, lock.toString(), how).start();
        assertThat(holder.inputReader().readLine()).isEqualTo("held");
        return holder;
    }

    @Test
    void theFileIsHeldUnderEveryNameAndAfterAnEditorReplacesIt() throws Exception {
        Path file = station("station.toml", "data", 17);
        StationLock first = start(file);
        try (first) {
            Files.move(station("saved", "new-data", 18), file, StandardCopyOption.REPLACE_EXISTING);
            for (Path name : List.of(
                    file,
                    Path.of("").toAbsolutePath().relativize(file),
                    Files.createSymbolicLink(folder.resolve("soft.toml"), file),
                    Files.createLink(folder.resolve("hard.toml"), file))) {
                assertThatIOException().isThrownBy(() -> start(name)).withMessageContaining("is using this file");
            }
            assertThat(folder.resolve("new-data")).doesNotExist();
            assertThat(claims().find()).hasSize(1);
        }
        start(file).close();
    }

    @Test
    void aReloadMovesTheClaimToItsNewLinesUnlessAnotherStationHasThem() throws Exception {
        Path file = station("one.toml", "one", 17);
        StationLock other = start(station("two.toml", "two", 19));
        try (other;
                StationLock lock = start(file)) {
            var clashing = ConfigReader.read(station("one.toml", "one", 19));
            assertThatIOException()
                    .isThrownBy(() -> lock.change(clashing, file))
                    .withMessageContaining("line 19");
            assertThat(linesClaimed()).containsExactly(17, 19);
            lock.change(ConfigReader.read(station("one.toml", "one", 18)), file);
            assertThat(linesClaimed()).containsExactly(18, 19);
        }
    }

    private List<Integer> linesClaimed() {
        return claims().find().stream()
                .flatMap(found -> found.claim().plan().outputs().stream())
                .map(OffPlan.Output::line)
                .sorted()
                .toList();
    }

    @Test
    void twoStationsMayShareADeviceButNotALine() throws Exception {
        StationLock first = start(station("one.toml", "one", 17));
        try (first) {
            assertThatIOException()
                    .isThrownBy(() -> start(station("copy.toml", "copy", 17)))
                    .withMessageContaining("drives line 17 of the Pi's header");
            start(station("two.toml", "two", 18)).close();
        }
    }

    @Test
    void aRefusedStartNamesTheHolderAndKeepsTheRecordOfACrash() throws Exception {
        Path file = station("station.toml", "data", 17);
        start(file).close();
        Path crashed = claims().find().get(0).file();
        Process holder = holdData("well");
        try {
            Files.createSymbolicLink(folder.resolve("link"), folder.resolve("data"));
            assertThatIOException()
                    .isThrownBy(() -> start(station("station.toml", "link", 17)))
                    .withMessageContaining("process " + holder.pid() + " of user pat, running /etc/other.toml");
            assertThat(claims().find()).extracting(Claims.Found::file).containsExactly(crashed);
        } finally {
            holder.destroyForcibly();
        }
    }

    @Test
    void aKilledProcessThatCannotLetGoIsNotInTheWay() throws Exception {
        Process holder = holdData("stuck");
        try {
            start(station("station.toml", "data", 17)).close();
            assertThat(folder.resolve("data/station.lock"))
                    .content()
                    .startsWith(ProcessHandle.current().pid() + "\n");
        } finally {
            holder.destroyForcibly();
        }
    }

    @Test
    void aDataFolderThatCannotBeMadeDoesNotStopTheStation() throws Exception {
        Path file = station("station.toml", "station.toml/data", 17);
        try (StationLock lock = start(file)) {
            assertThat(lock.unrecorded()).isEmpty();
            assertThatIOException().isThrownBy(() -> start(file)).withMessageContaining("is using this file");
        }
    }
}
