package radio.shackhand.agent.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.station.Rehearsal;

/** The {@code --config} option, and where the file is looked for without it. */
final class ConfigOption {
    private static final Path HERE = Path.of("shackhand.toml");
    private static final Path INSTALLED = Path.of("/etc/shackhand/shackhand.toml");

    @Option(
            names = {"-c", "--config"},
            paramLabel = "FILE",
            description = "The station's file; by default ./shackhand.toml, or else /etc/shackhand/shackhand.toml.")
    @Nullable
    Path file;

    /** Whether a file was named, or lies in one of the usual places. */
    boolean present() {
        return file != null || Files.exists(HERE) || Files.exists(INSTALLED);
    }

    StationConfig read() throws ConfigException, UsageException {
        return read(required());
    }

    /** The same as {@link #path}, but it throws if none was named or found. */
    Path required() throws UsageException {
        if (file == null && Files.notExists(HERE) && Files.notExists(INSTALLED)) {
            throw new UsageException("there is no " + HERE + " here and no " + INSTALLED
                    + "; name one with --config, or write one with `shackhand init " + HERE + "`");
        }
        return path();
    }

    /** The file that is meant, whether or not it is there. */
    Path path() {
        return file != null ? file : Files.exists(HERE) ? HERE : INSTALLED;
    }

    private static StationConfig read(Path path) throws ConfigException {
        StationConfig config = ConfigReader.read(path);
        Rehearsal.check(config, path.toString());
        return config;
    }
}
