package radio.shackhand.agent.backup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.function.Consumer;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.Version;
import radio.shackhand.agent.access.AccessBackup;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigPaths;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.feature.Feature;
import radio.shackhand.agent.feature.Stores;
import radio.shackhand.agent.json.Json;
import radio.shackhand.mailbox.AtomicFile;

/** Writes a station's configuration, secrets and data to one file. The station may be running. */
@ApiStatus.Internal
public final class Backup {

    private Backup() {}

    public static void write(Path config, Path target, Consumer<String> notes) throws IOException, ConfigException {
        if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
            throw new IOException(target + " exists already; give the backup a new name");
        }
        ConfigPaths paths = ConfigPaths.of(config);
        try (var scratch = Scratch.in(folderOf(target))) {
            Path copy = Files.createDirectory(scratch.path().resolve("copy"));
            var manifest = new BackupZip.Manifest(
                    BackupZip.VERSION,
                    Version.NUMBER,
                    Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
            Files.write(copy.resolve(BackupZip.MANIFEST), Json.write(manifest));
            Files.copy(config, copy.resolve(BackupZip.STATION));
            for (Path secret : paths.secrets()) {
                if (Files.notExists(secret) || Files.isDirectory(secret)) {
                    notes.accept(secret + " is not in the backup, because there is no such file");
                } else {
                    Path saved = copy.resolve(placeOf(secret, config));
                    Files.createDirectories(folderOf(saved));
                    Files.copy(secret, saved);
                }
            }
            if (paths.data() != null) {
                Path lastGood = paths.data().resolve(BackupZip.LAST_GOOD);
                if (Files.exists(lastGood) && !ConfigReader.text(lastGood).equals(ConfigReader.text(config))) {
                    Files.copy(lastGood, copy.resolve(BackupZip.LAST_GOOD));
                    notes.accept(config + " has not run as it now is; the text that last ran is in the backup too, as "
                            + BackupZip.LAST_GOOD);
                }
                Path data = Files.createDirectory(copy.resolve(BackupZip.DATA));
                AccessBackup.write(paths.data(), data);
                for (Stores feature : Feature.with(Stores.class)) {
                    feature.backUp(paths.data(), data, notes);
                }
            }
            AtomicFile.replace(
                    target, scratch.path().resolve("part"), out -> BackupZip.pack(copy, out), AtomicFile.OWNER_ONLY);
        }
    }

    /** Where a secret lies in the backup. */
    static Path placeOf(Path secret, Path config) {
        Path folder = folderOf(config);
        return secret.startsWith(folder)
                ? Path.of(BackupZip.SECRETS).resolve(folder.relativize(secret))
                : Path.of(BackupZip.ELSEWHERE, secret.toString());
    }

    static Path folderOf(Path file) {
        return Objects.requireNonNull(file.toAbsolutePath().normalize().getParent());
    }
}
