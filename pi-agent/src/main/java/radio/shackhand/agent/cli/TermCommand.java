package radio.shackhand.agent.cli;

import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.MqttReader;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.config.StationConfig.Embedded;
import radio.shackhand.agent.config.StationConfig.Login;
import radio.shackhand.agent.config.StationConfig.Outside;
import radio.shackhand.agent.log.Logs;
import radio.shackhand.agent.mqtt.MqttDoor;
import radio.shackhand.agent.mqtt.Remote;
import radio.shackhand.agent.term.Macros;
import radio.shackhand.agent.term.Term;
import radio.shackhand.controllers.Payload;

@Command(name = "term", description = "A split-screen keyboard terminal on a running station's modem.")
final class TermCommand extends Subcommand {
    @Mixin
    ConfigOption file = new ConfigOption();

    @Option(
            names = "--broker",
            paramLabel = "tcp://HOST:PORT",
            description = "The station's broker; by default the configuration's, or else port 1883 here.")
    @Nullable
    String broker;

    @Option(names = "--station", paramLabel = "NAME", description = "Needed only if several are online.")
    @Nullable
    String station;

    @Option(names = "--callsign", paramLabel = "CALL", description = "For macros; by default the configuration's.")
    @Nullable
    String callsign;

    @Option(names = "--macro", paramLabel = "N=TEXT", description = "Puts a text under the key F1 to F8.")
    Map<Integer, String> macros = new TreeMap<>();

    @Override
    public Integer call() throws ConfigException, UsageException, IOException, InterruptedException {
        if (!macros.keySet().stream().allMatch(key -> key >= 1 && key <= Macros.KEYS)) {
            throw new UsageException("--macro takes a key from 1 to " + Macros.KEYS + ", such as --macro '5=QRZ?'");
        }
        Logs.start("off", null);
        Thread.setDefaultUncaughtExceptionHandler((thread, e) -> {
            if (!MqttDoor.survives(thread, e)) {
                err().println("shackhand: " + Main.internalError(e));
            }
        });
        // A file that merely lies here must not lend its login to some other broker.
        StationConfig config = file.file != null || (broker == null && file.present()) ? file.read() : null;
        Outside address = address(config);
        Login login = config == null ? null : config.mqtt().login();
        String name = find(address, login, config);
        Map<Integer, String> texts = new TreeMap<>();
        String call = name.equals(DemoCommand.STATION) ? DemoCommand.CALLSIGN : null;
        if (config != null && config.site().name().equals(name)) {
            texts.putAll(config.macros());
            call = config.site().callsign();
        }
        texts.putAll(macros);
        String unsent = new Term(address, login, name, new Macros(callsign == null ? call : callsign, texts)).run();
        if (!unsent.isBlank()) {
            err().println("typed but not sent:");
            out().println(unsent);
        }
        return 0;
    }

    private Outside address(@Nullable StationConfig config) throws UsageException {
        StationConfig.Broker named = config == null
                ? new Embedded(MqttReader.LOOPBACK, MqttReader.PORT)
                : config.mqtt().broker();
        try {
            if (broker != null) {
                return new Outside(
                        MqttReader.address(broker), named instanceof Outside outside ? outside.caFile() : null);
            }
        } catch (IllegalArgumentException e) {
            throw new UsageException("--broker: " + e.getMessage());
        }
        if (named instanceof Embedded own) {
            String host = own.bind().matches("[0.:]+") ? MqttReader.LOOPBACK : own.bind();
            return new Outside(
                    MqttReader.address("tcp://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + own.port()),
                    null);
        }
        if (named instanceof Outside outside) {
            return outside;
        }
        throw new UsageException("term reaches the station over MQTT, which its configuration turns off; set a broker");
    }

    /** Only a station that is online is taken, so a name is never anything but a part of a real topic. */
    private String find(Outside address, @Nullable Login login, @Nullable StationConfig config)
            throws IOException, InterruptedException, UsageException {
        Set<String> online;
        try (var remote = new Remote(address, login)) {
            online = remote.stations();
        }
        String wanted =
                station != null ? station : config != null ? config.site().name() : null;
        if (wanted == null ? online.size() == 1 : online.contains(wanted)) {
            return wanted == null ? online.iterator().next() : wanted;
        }
        if (online.isEmpty()) {
            throw new UsageException("no station is online at " + address.uri() + "; start one with run or demo");
        }
        throw new UsageException(
                (wanted == null ? "several stations are online" : Payload.quote(wanted) + " is not online")
                        + "; choose with --station among " + Payload.quote(String.join(", ", online)));
    }
}
