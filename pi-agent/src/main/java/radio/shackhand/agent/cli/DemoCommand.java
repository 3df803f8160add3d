package radio.shackhand.agent.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import radio.shackhand.agent.Agent;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.config.DemoConfig;
import radio.shackhand.agent.config.MqttReader;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.WorkerThread;
import radio.shackhand.agent.log.Logs;
import radio.shackhand.agent.service.Seat;
import radio.shackhand.agent.service.StationLock;
import radio.shackhand.agent.shell.ShellServer;
import radio.shackhand.agent.speech.SpeechFeature;
import radio.shackhand.controllers.Payload;
import radio.shackhand.hw.audio.file.AudioReader;
import radio.shackhand.mailbox.Folders;
import radio.shackhand.sim.air.Recording;
import radio.shackhand.sim.air.SimRadio;

@Command(name = "demo", description = "Runs the whole agent on a simulated bench, and plays a day at the station.")
final class DemoCommand extends Subcommand {
    private record Playing(SimRadio radio, Recording recording) {}

    static final String STATION = "demo";
    static final String CALLSIGN = "N0CALL";

    private static final int HTTP_PORT = 8073;

    @Option(names = "--idle", description = "Plays no script: the station does only what it is told.")
    boolean idle;

    @Option(names = "--data", paramLabel = "DIR", description = "Keeps the log and the mail in this folder.")
    @Nullable
    Path data;

    @Option(names = "--mqtt-port", paramLabel = "N", description = "The embedded broker's port (1883, or a free one).")
    @Nullable
    Integer mqttPort;

    @Option(names = "--http-port", paramLabel = "N", description = "The HTTP port (8073, or a free one).")
    @Nullable
    Integer httpPort;

    @Option(
            names = "--rigctld-port",
            paramLabel = "N",
            description = "Lets other programs tune and key hf on this port.")
    @Nullable
    Integer rigctldPort;

    @Mixin
    RotatorPorts rotatorPorts = new RotatorPorts();

    @Option(names = "--broker", paramLabel = "tcp://HOST:PORT", description = "Uses this broker, not the embedded one.")
    @Nullable
    String broker;

    @Option(
            names = "--play",
            paramLabel = "RADIO=FILE",
            description = "A recording arrives at hf or vhf in real time, once the broker is connected.")
    List<String> plays = new ArrayList<>();

    /** A lock that nothing refers to is lifted by the garbage collector. */
    @Nullable
    StationLock lock;

    @Override
    public Integer call() throws ConfigException, UsageException, IOException, InterruptedException {
        lock = StationLock.takeForDemo(data);
        String trouble = data == null ? null : Foreground.prepare(data);
        if (trouble != null) {
            throw new UsageException(trouble);
        }
        Logs.start("error", data);
        // The mailbox makes the folder when it opens, so a start that fails leaves nothing behind.
        Path scratch = Path.of(System.getProperty("java.io.tmpdir"), "shackhand-demo-" + UUID.randomUUID());
        StationConfig config = config(data == null ? scratch : data);
        Agent agent = new Agent(config, rotatorPorts.doors(), line -> out().println("    " + line));
        List<Playing> recordings = new ArrayList<>();
        for (String play : plays) {
            recordings.add(open(play, agent.station().bench().radios()));
        }
        var shell = new ShellServer();
        var door = new ShellDoor(shell);
        shell.open(ShellOptions.DEMO);
        door.serve(agent, config);
        Foreground foreground = new Foreground(new Seat(agent), data, () -> {
            shell.close();
            delete(scratch);
        });
        foreground.start(out());
        WorkerThread.startDaemon("demo", () -> play(agent, recordings));
        return foreground.await();
    }

    private static void delete(Path folder) {
        try {
            Folders.delete(folder);
        } catch (IOException e) {
            Logger.error("the demo's mail is left in {}: {}", folder, e.getMessage());
        }
    }

    private void play(Agent agent, List<Playing> recordings) {
        try {
            if (!recordings.isEmpty()) {
                agent.awaitBroker();
                recordings.forEach(playing -> playing.radio().arrive(playing.recording()));
            }
            if (!idle) {
                new DemoScript(agent, out()).play();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private StationConfig config(Path folder) throws ConfigException, UsageException {
        StationConfig.Broker chosen;
        try {
            chosen = broker == null
                    ? new StationConfig.Embedded(MqttReader.LOOPBACK, port("--mqtt-port", mqttPort, MqttReader.PORT))
                    : new StationConfig.Outside(MqttReader.address(broker), null);
        } catch (IllegalArgumentException e) {
            throw new UsageException("--broker: " + e.getMessage());
        }
        String text = DemoConfig.withPacket(DemoConfig.text(folder, idle));
        if (!idle && SpeechFeature.installed()) {
            text = DemoConfig.speaking(text);
        }
        if (rigctldPort != null) {
            text = DemoConfig.sharing(text, port("--rigctld-port", rigctldPort, rigctldPort));
        }
        return ConfigReader.parse(text, Path.of("demo"))
                .reachedAs(STATION, new StationConfig.Mqtt(chosen, null), port("--http-port", httpPort, HTTP_PORT));
    }

    /** A port that was asked for must be free; a usual one that is taken gives way to 0, which means any. */
    static int port(String option, @Nullable Integer asked, int usual) throws UsageException {
        int port = asked == null ? usual : asked;
        if (port < 0 || port > 65_535) {
            throw new UsageException(option + " " + port + " is no port; use 1 to 65535");
        }
        try (var probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return port;
        } catch (IOException e) {
            if (asked != null) {
                throw new UsageException(
                        "cannot listen on port " + port + " (" + e.getMessage() + "); give " + option + " another");
            }
            return 0;
        }
    }

    private static Playing open(String play, Map<String, SimRadio> radios) throws UsageException, IOException {
        String[] parts = play.split("=", 2);
        SimRadio radio = radios.get(parts[0]);
        if (radio == null || parts.length < 2 || parts[1].isEmpty()) {
            throw new UsageException("--play cannot be " + Payload.quote(play) + "; write hf=FILE or vhf=FILE");
        }
        try {
            Path path = Path.of(parts[1]);
            AudioReader file = AudioReader.open(path);
            boolean choice = file.channels() > 1 && !file.quadrature() && Files.isRegularFile(path);
            int channel = choice ? SignalFinder.channelOf(path) : 0;
            return new Playing(radio, new Recording(file, channel, e -> Logger.error("{}", e.getMessage())));
        } catch (InvalidPathException e) {
            throw new UsageException(Payload.quote(parts[1]) + " is no path here; rename the file");
        }
    }
}
