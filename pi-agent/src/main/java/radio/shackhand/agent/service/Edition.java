package radio.shackhand.agent.service;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.memory.HeapNeed;
import radio.shackhand.agent.station.Rehearsal;

/** One reading of the station's file. What is checked is what runs, however the file changes meanwhile. */
@ApiStatus.Internal
public record Edition(String text, StationConfig config, List<String> warnings) {
    /** Makes every check that {@code check} makes. */
    static Edition checked(String text, Path file) throws ConfigException {
        Edition edition = unrehearsed(text, file);
        Rehearsal.check(edition.config, file.toString());
        return edition;
    }

    /** Leaves out the rehearsal, which takes as much memory as a station. */
    static Edition unrehearsed(String text, Path file) throws ConfigException {
        StationConfig config = ConfigReader.parse(text, file);
        List<String> warnings = new ArrayList<>(config.warnings());
        HeapNeed.check(config, file.toString()).ifPresent(warnings::add);
        return new Edition(text, config, List.copyOf(warnings));
    }

    /** The text may hold passwords. */
    @Override
    public String toString() {
        return config.site().name();
    }
}
