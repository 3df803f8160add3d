package radio.shackhand.agent.rigctld;

import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import radio.shackhand.agent.Agent;
import radio.shackhand.agent.bench.Bench;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.json.Json;
import radio.shackhand.controllers.Origin;

/** A station that runs in this process, with a rigctld port for its radio hf. */
final class Shack implements AutoCloseable {
    static final String CAT = """
            station = { name = "shack", callsign = "N0CALL" }
            mqtt = { broker = "none" }
            device.pi = { type = "gpio", simulated = true }
            device.rig = { type = "rigctld", simulated = true }
            [radio.hf]
            ptt = "pi:17"
            dial = "rig"
            transmit_khz = [[7000, 7300], [14000, 14350]]
            rigctld_port = 0
            """;

    static final String SYNTHESIZER = ConfigReader.starter()
            .replace("broker = \"embedded\"", "broker = \"none\"")
            .replaceFirst("\\[http]\n.*", "")
            .replaceAll("(?m)^rotctld_port.*", "")
            .replaceAll("(?s)\n\\[arbiter].*?(?=\n\\[rotator])", "")
            .replace("identify_minutes = 10", "identify_minutes = 0")
            .replace("\n[radio.hf]\n", "\n[radio.hf]\nrigctld_port = 0\n");

    /** One connection. Replies have / for each line feed. */
    static final class Client implements AutoCloseable {
        final Socket socket;

        Client(int port) throws IOException {
            socket = new Socket(InetAddress.getLoopbackAddress(), port);
            socket.setSoTimeout(20_000);
        }

        void send(String text) throws IOException {
            socket.getOutputStream().write(text.getBytes(StandardCharsets.ISO_8859_1));
        }

        String ask(String line) throws IOException {
            send(line + "\n");
            return reply();
        }

        /** Reads only once, as Gpredict does. */
        String reply() throws IOException {
            byte[] reply = new byte[1024];
            int count = socket.getInputStream().read(reply);
            return new String(reply, 0, Math.max(0, count), StandardCharsets.ISO_8859_1).replace('\n', '/');
        }

        @Override
        public void close() throws IOException {
            socket.close();
        }
    }

    final List<String> log = new CopyOnWriteArrayList<>();
    final Agent agent;
    final int port;

    Shack(String config) throws ConfigException, InterruptedException {
        agent = new Agent(ConfigReader.parse(config, Path.of("test.toml")), log::add);
        agent.start();
        port = Integer.parseInt(agent.addresses().replaceAll(".*rigctld/hf at 127.0.0.1:(\\d+).*", "$1"));
    }

    Client connect() throws IOException {
        return new Client(port);
    }

    void order(String path, String word) {
        agent.station()
                .inbox()
                .submit(
                        new Origin("test", "tester"),
                        path,
                        () -> Json.readCommand(word.getBytes(StandardCharsets.UTF_8)));
    }

    String state(String path) {
        return Json.text(agent.states().get(path)).replace('"', '\'');
    }

    /** As the simulated radio sees its own pin. */
    boolean keyed() {
        return ((Bench.Wires) agent.station().bench().endpoints().get(0).state().get())
                .ptt()
                .get("hf");
    }

    boolean logged(String words) {
        return log.stream().anyMatch(line -> line.contains(words));
    }

    void until(String what, BooleanSupplier done) throws InterruptedException {
        for (long end = System.nanoTime() + 30_000_000_000L; !done.getAsBoolean(); Thread.sleep(2)) {
            if (System.nanoTime() > end) {
                fail("waited in vain until %s:%n%s", what, String.join("\n", log));
            }
        }
    }

    @Override
    public void close() {
        agent.stop();
    }
}
