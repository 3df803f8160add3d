package radio.shackhand.agent.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import radio.shackhand.agent.Agent;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.log.Logs;
import radio.shackhand.agent.service.LastGood;
import radio.shackhand.agent.service.Reload;
import radio.shackhand.agent.service.Seat;
import radio.shackhand.agent.service.StationLock;
import radio.shackhand.agent.service.Supervision;
import radio.shackhand.agent.shell.ShellServer;

@Command(name = "run", description = "Runs a station. Each device is real or simulated, as the file says.")
final class RunCommand extends Subcommand {
    private record Host(@Nullable Path data, ShellDoor door, Supervision supervision, Foreground foreground)
            implements Reload.Host {
        @Override
        public void forget() {
            door.forget();
        }

        @Override
        public void prepare(Agent agent) {
            agent.station().doorFault("data", Optional.ofNullable(data).map(Foreground::prepare));
            supervision.report(agent);
            door.serve(agent, agent.config());
        }

        @Override
        public void giveUp(String why) {
            foreground.giveUp(why);
        }
    }

    @Mixin
    ConfigOption file = new ConfigOption();

    @Option(
            names = "--last-good",
            paramLabel = "COPY",
            description = "Keeps the last configuration that ran in this file, and runs that if the station's is bad.")
    @Nullable
    Path copy;

    @Override
    public Integer call() throws ConfigException, UsageException, IOException, InterruptedException {
        // Started in a method of its own, so that nothing here holds on to the first agent after a reload.
        return start(file.required()).await();
    }

    private Foreground start(Path path) throws ConfigException, IOException, InterruptedException {
        var lastGood = new LastGood(path, copy);
        LastGood.Choice first = lastGood.choose();
        StationConfig config = first.edition().config();
        StationLock lock = StationLock.take(config, path);
        Path data = config.site().data();
        // A bad disk must not cost control of the station.
        String trouble = data == null ? null : Foreground.prepare(data);
        Logs.start("info", trouble == null ? data : null);
        lastGood.trying(first.edition());

        Agent agent = new Agent(config, line -> {});
        var seat = new Seat(agent);
        var supervision = new Supervision(seat, lock);
        var shell = new ShellServer();
        var foreground = new Foreground(seat, data, () -> {
            supervision.stopped();
            shell.close();
        });
        var host = new Host(data, new ShellDoor(shell), supervision, foreground);
        var started = new CountDownLatch(1);
        var reload = new Reload(path, first, seat, lock, lastGood, host);
        shell.on(Reload.NAME, request -> {
            started.await();
            return reload.run(request);
        });
        shell.open(path);
        host.prepare(agent);
        agent.station().doorFault(Reload.NAME, first.fault());

        foreground.start(out());
        supervision.ready();
        first.edition().warnings().forEach(warning -> Logger.warn("{}", warning));
        if (first.fault().isEmpty() && agent.station().ticking()) {
            lastGood.cameUp(first.edition());
        }
        started.countDown();
        return foreground;
    }
}
