package radio.shackhand.agent.config;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jetbrains.annotations.ApiStatus;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;
import radio.shackhand.agent.feature.Feature;

/** Turns the TOML file into a {@link StationConfig}, or into every reason why it is not one. */
public final class ConfigReader {
    private ConfigReader() {}

    /** The commented configuration that {@code init} writes, and that the demo builds on. */
    public static String starter() {
        return resource("starter.toml");
    }

    static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(ConfigReader.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static StationConfig read(Path file) throws ConfigException {
        return parse(ConfigText.read(file), file);
    }

    /** The text that {@link #read} would parse. */
    @ApiStatus.Internal
    public static String text(Path file) throws ConfigException {
        return ConfigText.read(file);
    }

    /** {@code file} labels the messages, and relative paths start from its folder. */
    public static StationConfig parse(String text, Path file) throws ConfigException {
        var findings = new Findings(file);
        var reading = new Reading(toml(text, file, findings), text, file, findings);
        Feature.with(ReadsConfig.class).forEach(feature -> feature.read(reading));
        return reading.conclude();
    }

    static TomlParseResult toml(String text, Path file, Findings findings) throws ConfigException {
        try {
            TomlParseResult toml = Toml.parse(text);
            toml.errors()
                    .forEach(
                            error -> findings.syntax(error.position().line(), "not valid TOML: " + error.getMessage()));
            return toml;
        } catch (StackOverflowError | AssertionError | RuntimeException e) {
            // The parser recurses, and trips over some malformed input instead of reporting it.
            throw new ConfigException(List.of(file
                    + ": not valid TOML; look for an unclosed bracket or quote, or compare it with `shackhand init`"));
        }
    }
}
