package radio.shackhand.agent.station;

import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.tape.Tape;

/** Wires a station so that features can check what names its topics, such as steps. Nothing is opened, started or carried out. */
public final class Rehearsal {
    /** Marks a feature's settings that need a rehearsal, as scenes do. */
    @ApiStatus.Internal
    public interface Needed {}

    /** Takes what is wrong at a line of the file. */
    @ApiStatus.Internal
    public interface Problems {
        void add(int line, String message);
    }

    /** A feature shares these as it wires. {@code subject} is such as "the scene stow". */
    @ApiStatus.Internal
    public record Check(String subject, Consumer<Problems> action) {}

    private Rehearsal() {}

    /** {@code file} labels the messages. */
    public static void check(StationConfig config, String file) throws ConfigException {
        if (config.scenes().isEmpty() && config.others().stream().noneMatch(Needed.class::isInstance)) {
            return;
        }
        var parts = new Parts(
                config,
                new SimDevices(config.devices(), Clock.SYSTEM),
                new Outlet(InstantSource.system()),
                Clock.SYSTEM,
                Tape.NONE);
        new Wiring(parts);
        List<String> problems = new ArrayList<>();
        for (Check check : parts.take(Check.class)) {
            check.action.accept(
                    (line, message) -> problems.add(file + ":" + line + ": in " + check.subject + ", " + message));
        }
        if (!problems.isEmpty()) {
            throw new ConfigException(problems.stream().distinct().toList());
        }
    }
}
