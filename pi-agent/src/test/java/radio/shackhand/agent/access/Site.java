package radio.shackhand.agent.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import radio.shackhand.agent.io.Bell;
import radio.shackhand.agent.json.Json;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.access.Access;
import radio.shackhand.controllers.access.Latch;
import radio.shackhand.controllers.access.Secret;

/** Access and a latch on real files, in time that passes only when the test says. */
final class Site {
    final Path data;
    final List<Event> events = new ArrayList<>();
    Instant wallClock = Instant.parse("2030-01-01T00:00:00Z");
    long nowMs;
    Faults faults;
    Keeper keeper;
    Access access;
    Latch latch;
    private final Random random = new Random(4226);

    Site(Path data) {
        this.data = data;
    }

    Secret enrol(String operator, int listed) throws IOException {
        return new Secret(new Enrolments(data).enrol(operator, listed, random));
    }

    /** As after a power cut: the last run is given no chance to write. */
    void start(String... operators) {
        nowMs = random.nextInt();
        faults = new Faults(events::add);
        keeper = new Keeper(data, faults, () -> nowMs * 1_000_000, new Bell());
        latch = keeper.latch("inhibit");
        access = keeper.access(new Access.Settings(List.of(operators), 120_000, 900_000), () -> wallClock, events::add);
    }

    /** Time passes for the control loop alone. */
    void tick(long ms) {
        nowMs += ms;
        wallClock = wallClock.plusMillis(ms);
        access.tick(nowMs);
        latch.tick(nowMs);
    }

    void run(long ms) {
        tick(ms);
        keeper.service();
        tick(0);
    }

    List<Optional<String>> begin(String code) {
        List<Optional<String>> outcomes = new ArrayList<>();
        access.offer(code, nowMs, outcomes::add);
        return outcomes;
    }

    /** Sends a code a second from now, and returns "unlocked" or the reason. */
    String send(String code) {
        run(1000);
        List<Optional<String>> outcomes = begin(code);
        run(10);
        if (outcomes.isEmpty()) {
            run(5000);
        }
        assertThat(outcomes).hasSize(1);
        return outcomes.get(0).orElse("unlocked");
    }

    long step() {
        return wallClock.getEpochSecond() / 30;
    }

    void command(Controller to, String word) throws Refusal {
        to.endpoints().get(0).parser().parse(Payload.ofWord(word)).apply(nowMs);
    }

    static String state(Controller of) {
        return Json.text(of.endpoints().get(0).state().get()).replace('"', '\'');
    }

    String faults() {
        return ((Faults.State) faults.endpoint().state().get())
                .faults().stream()
                        .map(fault -> fault.source() + ": " + fault.message())
                        .collect(Collectors.joining("\n"));
    }

    List<Path> files(String ending) throws IOException {
        try (var files = Files.list(data.resolve("access"))) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }

    /** Makes writing these files fail, even for root, by putting a folder where each one's draft goes. */
    void failWrites(boolean failing, List<Path> files) throws IOException {
        for (Path file : files) {
            Path obstacle = Path.of(file + "." + ProcessHandle.current().pid() + ".part", "obstacle");
            if (failing) {
                Files.createDirectories(obstacle);
            } else if (Files.deleteIfExists(obstacle)) {
                Files.delete(obstacle.getParent());
            }
        }
    }
}
