package radio.shackhand.agent.config;

import java.nio.file.Path;
import java.util.List;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlTable;

/**
 * The places that a configuration names. It need only be valid TOML, so that a mistake elsewhere in it, or a password
 * that this user may not read, does not put the data out of reach.
 *
 * @param secrets its passwords, tokens, keys and certificates
 */
@ApiStatus.Internal
public record ConfigPaths(@Nullable Path data, List<Path> secrets) {

    public static ConfigPaths of(Path file) throws ConfigException {
        return of(file, file);
    }

    /** Those that {@code source} would name if it stood at {@code file}. */
    public static ConfigPaths of(Path source, Path file) throws ConfigException {
        var findings = new Findings(file);
        String text = ConfigText.read(source);
        TomlTable toml = ConfigReader.toml(text, file, findings);
        var root = new Section(toml, text, findings);
        Section station = root.section("station");
        Path data = Installed.data(station == null ? null : station.path("data"), file);
        List<Path> secrets = toml.dottedKeySet().stream()
                .filter(key -> key.matches(".*_file|http\\.(certificate|key)") && toml.isString(key))
                .map(key -> findings.folder()
                        .resolve(String.valueOf(toml.getString(key)))
                        .normalize())
                .distinct()
                .sorted()
                .toList();
        findings.conclude();
        return new ConfigPaths(data == null ? null : data.normalize(), secrets);
    }
}
