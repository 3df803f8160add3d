package radio.shackhand.agent.backup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.access.AccessBackup;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigPaths;
import radio.shackhand.agent.feature.Feature;
import radio.shackhand.agent.feature.Stores;
import radio.shackhand.agent.service.StationLock;
import radio.shackhand.mailbox.AtomicFile;
import radio.shackhand.mailbox.Folders;

/** Puts a backup back. The configuration goes last, and a restore that was cut off can be run again. */
@ApiStatus.Internal
public final class Restore {
    private final Path backup;
    private final Path config;
    private final Consumer<String> notes;

    public Restore(Path backup, Path config, Consumer<String> notes) {
        this.backup = backup;
        this.config = config;
        this.notes = notes;
    }

    @SuppressWarnings("try")
    public void run() throws IOException, ConfigException {
        if (!Files.isRegularFile(backup)) {
            throw new IOException("there is no file " + backup + "; name one that `shackhand backup` wrote");
        }
        try (var zip = BackupZip.open(backup);
                var scratch = Scratch.in(Files.createDirectories(Backup.folderOf(config)))) {
            zip.unpack(scratch.path(), "(?!" + BackupZip.DATA + "/).*");
            Path station = scratch.path().resolve(BackupZip.STATION);
            ConfigPaths paths = ConfigPaths.of(station, config);
            Path data = paths.data();
            refuseAnotherDataFolder(data);
            Set<Path> before = data == null ? Set.of() : ownedByRoot(Files.createDirectories(data));
            try (StationLock lock = StationLock.takeForRestore(config, data)) {
                if (data != null) {
                    restoreData(zip, data);
                }
                for (Path secret : paths.secrets()) {
                    restoreSecret(scratch.path(), secret);
                }
                put(station, config);
                if (Files.exists(scratch.path().resolve(BackupZip.LAST_GOOD))) {
                    notes.accept("this configuration had not run when the backup was made; if it fails, unzip "
                            + BackupZip.LAST_GOOD + " from the backup, and use that");
                }
            } finally {
                if (data != null) {
                    handOver(data, before);
                }
            }
        }
    }

    /** Going over to another folder would leave the present inhibit and the count of used codes behind. */
    private void refuseAnotherDataFolder(@Nullable Path wanted) throws IOException {
        Path present;
        try {
            present = ConfigPaths.of(config).data();
        } catch (ConfigException absentOrBroken) {
            return;
        }
        if (present != null && !present.equals(wanted) && Files.isDirectory(present)) {
            throw new IOException(config + " keeps its data in " + present + ", and the backup's station "
                    + (wanted == null ? "has none; move that folder away" : "in " + wanted + "; move the folder there")
                    + ", and restore again");
        }
    }

    private void restoreData(BackupZip zip, Path data) throws IOException {
        try (var scratch = Scratch.in(data)) {
            zip.unpack(scratch.path(), BackupZip.DATA + "/.*");
            Path copy = Files.createDirectories(scratch.path().resolve(BackupZip.DATA));
            AccessBackup.restore(copy, data, Instant.now(), notes);
            for (Stores feature : Feature.with(Stores.class)) {
                feature.restore(copy, data, notes);
            }
        }
    }

    /** Nothing is written outside the configuration's folder, since such a file is often another program's. */
    private void restoreSecret(Path unpacked, Path secret) throws IOException {
        Path place = Backup.placeOf(secret, config);
        if (!Files.exists(unpacked.resolve(place))) {
            return;
        }
        if (place.startsWith(BackupZip.SECRETS)) {
            put(unpacked.resolve(place), secret);
        } else if (Files.notExists(secret)) {
            notes.accept(secret + " lies outside the configuration's folder; unzip it yourself from " + place);
        }
    }

    /** A file that differs is kept beside the new one, which gets its owner and mode. */
    private void put(Path saved, Path named) throws IOException {
        boolean replaces = Files.exists(named);
        Path file = replaces ? named.toRealPath() : named;
        if (replaces && Files.mismatch(saved, file) < 0) {
            return;
        }
        Files.createDirectories(Backup.folderOf(file));
        PosixFileAttributes old = replaces ? Files.readAttributes(file, PosixFileAttributes.class) : null;
        if (replaces) {
            int serial = 1;
            while (Files.exists(Path.of(file + ".before-restore-" + serial), LinkOption.NOFOLLOW_LINKS)) {
                serial++;
            }
            Path kept = Files.createLink(Path.of(file + ".before-restore-" + serial), file);
            notes.accept("what was in " + named + " is now in " + kept);
        }
        Path part = Path.of(file + ".part");
        AtomicFile.Content content = out -> {
            var view = Files.getFileAttributeView(part, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
            view.setPermissions(old == null ? PosixFilePermissions.fromString("rw-r-----") : old.permissions());
            if (old != null && Folders.isRoots(part)) {
                view.setOwner(old.owner());
                view.setGroup(old.group());
            }
            Files.copy(saved, out);
        };
        AtomicFile.replace(file, part, content, AtomicFile.OWNER_ONLY);
    }

    /** What root has made goes to the data folder's owner, who is the station's user. */
    private static void handOver(Path data, Set<Path> before) throws IOException {
        for (Path file : ownedByRoot(data)) {
            if (!before.contains(file)) {
                Folders.giveToOwnerOf(data, file);
            }
        }
    }

    /** Root's files in the folder, and in the folders just inside it. Nobody else can give a file away. */
    private static Set<Path> ownedByRoot(Path data) throws IOException {
        Set<Path> roots = new HashSet<>();
        if (!System.getProperty("user.name", "").equals("root")) {
            return roots;
        }
        try (Stream<Path> all = Files.walk(data.toRealPath(), 2)) {
            for (Path file : all.toList()) {
                if (Folders.isRoots(file)) {
                    roots.add(file);
                }
            }
        }
        return roots;
    }
}
