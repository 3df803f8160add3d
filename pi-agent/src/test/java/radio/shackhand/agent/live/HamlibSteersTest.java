package radio.shackhand.agent.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.testkit.Peers;

/** Hamlib's own rotctl against real processes. */
@Execution(ExecutionMode.CONCURRENT)
@Tag("slow")
class HamlibSteersTest {
    @TempDir
    Path folder;

    private static String rotctl(int model, String address, String command) throws Exception {
        List<String> arguments = new ArrayList<>(List.of("-m", String.valueOf(model), "-r", address));
        arguments.addAll(List.of(command.split(" ")));
        String printed = Peers.run("rotctl", arguments.toArray(String[]::new));
        assertThat(printed).doesNotContainIgnoringCase("error");
        return printed;
    }

    private static void awaitPosition(int model, String address, double azimuth, double elevation) throws Exception {
        String printed = "";
        for (int tries = 0; tries < 150; tries++, Thread.sleep(150)) {
            printed = rotctl(model, address, "p");
            List<Double> angles = printed.strip().lines().map(Double::valueOf).toList();
            if (Math.abs(angles.get(0) - azimuth) <= 2 && Math.abs(angles.get(1) - elevation) <= 2) {
                return;
            }
        }
        throw new AssertionError("model " + model + " still reads " + printed);
    }

    @Test
    void everyBackEndSteersTheDemo() throws Exception {
        Peers.require("rotctl");
        try (Child demo = Child.agent(
                Map.of(),
                "demo",
                "--idle",
                "--mqtt-port",
                0,
                "--http-port",
                0,
                "--rotctld-port",
                0,
                "--gs232a-port",
                0,
                "--gs232b-port",
                0)) {
            String ready = demo.await("ready: ");
            int step = 0;
            for (Map.Entry<Integer, String> backEnd :
                    new TreeMap<>(Map.of(2, "rotctld", 601, "gs232a", 603, "gs232b")).entrySet()) {
                int model = backEnd.getKey();
                String door = backEnd.getValue();
                String address = ready.replaceAll(".*" + door + " at ([\\d.:]+).*", "$1");
                step++;
                rotctl(model, address, "P " + (180 + 7 * step) + " " + (45 + 5 * step));
                awaitPosition(model, address, 180 + 7 * step, 45 + 5 * step);
                rotctl(model, address, "M 16 50 S");
                demo.await("rotator RIGHT for 30 s (" + door);
                demo.await("rotator STOP (" + door);
            }
        }
    }

    @Test
    void gs232IsServedOnASerialPortThatAppearsLate() throws Exception {
        Peers.require("rotctl");
        Path ours = folder.resolve("station");
        Path theirs = folder.resolve("logger");
        Path file = Files.writeString(
                folder.resolve("station.toml"),
                ConfigReader.starter()
                        .replace("broker = \"embedded\"", "broker = \"none\"")
                        .replaceFirst("\\[http]\n.*", "")
                        .replace("# gs232b_serial = \"/dev/ttyUSB1\"", "gs232b_serial = \"" + ours + "\""));
        String socat = Peers.require("socat");
        try (Child station = Child.agent(Map.of(), "run", "--config", file)) {
            station.await("cannot serve gs232b-serial");
            try (Child cable =
                    new Child(Map.of(), List.of(socat, "pty,rawer,link=" + ours, "pty,rawer,link=" + theirs))) {
                station.await("fault cleared: gs232b-serial");
                rotctl(603, theirs.toString(), "P 186 45");
                awaitPosition(603, theirs.toString(), 186, 45);
            }
        }
    }
}
