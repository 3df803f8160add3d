package radio.shackhand.agent.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.doctor.Doctor;
import radio.shackhand.agent.doctor.Host;
import radio.shackhand.agent.doctor.Probes;
import radio.shackhand.agent.doctor.Report;
import radio.shackhand.agent.doctor.Visit;
import radio.shackhand.agent.feature.Feature;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.service.StationLock;
import radio.shackhand.agent.shell.ShellClient;

@Command(
        name = "doctor",
        description = "Tests each part in turn and says what to mend; with no configuration, lists what it finds.")
final class DoctorCommand extends Subcommand {
    private static final int PATIENCE_MS = 5000;

    @Mixin
    StationOptions where = new StationOptions();

    @Option(
            names = "--seconds",
            paramLabel = "N",
            description = "Listens to each sound card for this long (${DEFAULT-VALUE}).")
    int seconds = 5;

    @Option(
            names = "--tune",
            description =
                    "Sets the synthesizer to see it lock, and switches its devices' other outputs off unless they are kept.")
    boolean tune;

    @Option(
            names = "--loopback",
            description = "Plays chirps on the modem's card. Unplug the radio, and join output to input.")
    boolean loopback;

    @Option(names = "--test-alerts", description = "Sends a test to each alert of the configuration.")
    boolean testAlerts;

    @Option(names = "--list", description = "Lists what the computer has, even if there is a configuration.")
    boolean list;

    @Override
    public Integer call() throws ConfigException, UsageException, IOException, InterruptedException {
        if (seconds < 3 || seconds > 600) {
            throw new UsageException("--seconds must be from 3 to 600");
        }
        if (testAlerts && (list || where.broker != null || where.station != null || !where.file.present())) {
            throw new UsageException("--test-alerts reads the alerts from a file; give --config FILE alone");
        }
        StationOptions.quieten(err());
        var report = new Report(out()::println);
        var host = new Host(Path.of("/"), report);
        if (list) {
            Doctor.survey(host);
        } else if (where.broker != null || where.station != null) {
            StationOptions.Found found = where.find(err());
            new Visit(report).ask(found.address(), found.login(), found.name());
        } else if (where.file.present()) {
            StationConfig config = where.file.read();
            var simulated = new SimDevices(config.devices(), Clock.SYSTEM);
            new Doctor(config, simulated, host, new Doctor.Leave(seconds, tune, loopback))
                    .examineBeside(
                            StationLock.holder(config, where.file.path()).orElse(null),
                            new ShellClient(where.file.path())
                                    .askIfRunning("get", Map.of(), PATIENCE_MS)
                                    .orElse(null));
            Feature.with(Probes.Servers.class).forEach(feature -> feature.probe(config, testAlerts, report));
        } else {
            Doctor.survey(host);
        }
        out().println(report.faults() == 0 ? "nothing to mend" : report.faults() + " to mend");
        return report.faults() == 0 ? 0 : Main.FAILED;
    }
}
