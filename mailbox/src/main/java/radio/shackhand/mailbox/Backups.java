package radio.shackhand.mailbox;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Copies of the store: those that the owner asks for, and the automatic one that salvage falls back on. */
final class Backups {
    /** What a day's automatic backups may write to an SD card. The first of a day is made whatever its size. */
    private static final long BYTES_A_DAY = 20_000_000;

    private final Path folder;
    private final Database database;
    private final Settings settings;

    /** The store as the automatic backup has it, or null until that has been read. */
    private @Nullable Receipt saved;

    Backups(Path folder, Database database, Settings settings) {
        this.folder = folder;
        this.database = database;
        this.settings = settings;
    }

    /** In a folder of its own, so that it outlives {@code rm mailbox*}. */
    static Path in(Path folder) {
        return folder.resolve("backups").resolve("mail.db");
    }

    /** Saves the automatic backup from being overwritten by a store that may hold less. Returns a clause that says so. */
    static String keep(Path folder) throws IOException {
        if (!Files.exists(in(folder))) {
            return "";
        }
        for (int serial = 1; ; serial++) {
            Path kept = in(folder).resolveSibling("kept-" + serial);
            if (!Files.exists(kept)) {
                Files.move(in(folder), StoreFile.in(Folders.giveToFolderOwner(Files.createDirectory(kept))));
                return "; the last automatic backup is kept in " + kept;
            }
        }
    }

    /** The way back to an earlier release, if it can be written. One from an earlier upgrade lacks the mail since. */
    static void keepVersionOne(Path folder, Database database) throws MailException {
        try {
            if (Disk.hasRoom(folder, Disk.size(database.file()))) {
                copy(database, newPart(folder), in(folder).resolveSibling("version-1.db"));
            }
        } catch (IOException e) {
            // The mail must go on. The automatic backup meets the same trouble, and reports it.
        } catch (MailException e) {
            if (e.kind() == MailException.Kind.DAMAGED) {
                throw e;
            }
        }
    }

    /** What a backup holds; blank if it is missing or damaged. */
    static Receipt contents(Path file) throws IOException {
        try (var copy = Database.existing(file)) {
            StoreCheck.whole(copy);
            return Receipt.of(copy);
        } catch (MailException e) {
            return Receipt.BLANK;
        }
    }

    void writeTo(Path target) throws MailException {
        if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
            throw new MailException(
                    MailException.Kind.WRONG_REQUEST, target + " exists already; give the backup a new name");
        }
        try {
            copy(database, Files.createTempFile(target.toAbsolutePath().getParent(), "mailbox", ".part"), target);
        } catch (IOException e) {
            throw Disk.unusable("cannot write " + target, e);
        }
    }

    /** Has the next {@link #refresh} read the automatic backup through, in case it has been damaged. */
    void doubt() {
        saved = null;
    }

    /** Renews the automatic backup if the mail has changed since, and the day's allowance is not spent. */
    void refresh(long date) throws MailException {
        FolderLock.hold(folder, () -> {
            Path file = in(folder);
            if (saved == null || !Files.exists(file) || saved.stamp() != Receipt.stampOf(file)) {
                saved = contents(file);
            }
            Receipt now = Receipt.of(database);
            long bytes = Disk.size(database.file());
            long spent = settings.number("backup_date") == date ? settings.number("backup_bytes") : 0;
            if (saved.follows(now) || (spent > 0 && spent + bytes > BYTES_A_DAY && Files.exists(file))) {
                return false;
            }
            if (!Disk.hasRoom(folder, bytes)) {
                throw new MailException(
                        MailException.Kind.FULL,
                        "the disk of " + folder + " has no room for a backup; free some of it");
            }
            database.write(() -> {
                settings.set("backup_date", date);
                settings.set("backup_bytes", spent + bytes);
                return true;
            });
            copy(database, newPart(folder), file);
            saved = now.withStamp(Receipt.stampOf(file));
            return true;
        });
    }

    private static Path newPart(Path folder) throws IOException {
        Path part = Disk.beside(in(folder), ".new");
        Folders.giveToFolderOwner(Files.createDirectories(folder.resolve("backups")));
        Files.deleteIfExists(part);
        Files.deleteIfExists(Disk.beside(part, "-journal"));
        return Folders.giveToFolderOwner(Files.createFile(part));
    }

    /** The copy is checked before it gets its name, so that a bad one never replaces a good one. */
    private static void copy(Database database, Path part, Path target) throws IOException, MailException {
        try {
            database.update("VACUUM INTO ?", part.toString());
            StoreCheck.whole(part);
            AtomicFile.publish(part, target);
        } catch (MailException e) {
            throw e.kind() == MailException.Kind.DAMAGED
                    ? database.damaged("no sound copy can be made of it")
                    : new MailException(e.kind(), "cannot write " + target + "; check that its disk has room");
        } finally {
            Files.deleteIfExists(part);
        }
    }
}
