package radio.shackhand.agent.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.tinylog.Logger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import radio.shackhand.agent.Agent;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.log.Logs;
import radio.shackhand.agent.memory.HeapNeed;
import radio.shackhand.agent.service.StationLock;
import radio.shackhand.agent.service.Supervision;
import radio.shackhand.agent.shell.ShellServer;

@Command(name = "run", description = "Runs a station. Each device is real or simulated, as the file says.")
final class RunCommand extends Subcommand {
    @Mixin
    ConfigOption file = new ConfigOption();

    @Override
    public Integer call() throws ConfigException, UsageException, IOException, InterruptedException {
        StationConfig config = file.read();
        Optional<String> tight = HeapNeed.check(config, file.path().toString());
        StationLock lock = StationLock.take(config, file.path());
        Path data = config.site().data();
        // A bad disk must not cost control of the station.
        String trouble = data == null ? null : Foreground.prepare(data);
        Logs.start("info", trouble == null ? data : null);
        Agent agent = new Agent(config, line -> {});
        agent.station().doorFault("data", Optional.ofNullable(trouble));
        var supervision = new Supervision(agent, lock);
        var shell = new ShellServer();
        var door = new ShellDoor(shell);
        shell.open(file.path());
        door.serve(agent, config);
        Foreground foreground = new Foreground(agent, data, () -> {
            supervision.stopped();
            shell.close();
        });
        foreground.start(out());
        supervision.ready();
        config.warnings().forEach(warning -> Logger.warn("{}", warning));
        tight.ifPresent(warning -> Logger.warn("{}", warning));
        return foreground.await();
    }
}
