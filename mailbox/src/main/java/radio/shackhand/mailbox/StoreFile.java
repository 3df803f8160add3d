package radio.shackhand.mailbox;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;

/** The mail store's database file. */
final class StoreFile {
    private static final String NAME = "mailbox.db";
    private static final int LOG_HEADER_BYTES = 32;
    private static final int FRAME_HEADER_BYTES = 24;
    private static final int SALT_IN_FRAME = 8;

    private StoreFile() {}

    static Path in(Path folder) {
        return folder.resolve(NAME);
    }

    static SqliteFiles all(Path folder) {
        return new SqliteFiles(in(folder));
    }

    static void dropShortIndex(Path folder) throws MailException {
        try {
            all(folder).dropShortIndex();
        } catch (IOException e) {
            throw Disk.unusable("cannot keep mail in " + folder, e);
        }
    }

    /**
     * SQLite reads its log up to the first bad frame, and drops the rest without a word. A frame beyond those that it has
     * taken is either such a one, or dates from before the log last started over, and then has another salt.
     */
    static boolean logIsBroken(Database database) throws IOException, MailException {
        long taken =
                database.query("PRAGMA wal_checkpoint", row -> row.getLong(2)).get(0);
        long frameBytes = FRAME_HEADER_BYTES + database.number("PRAGMA page_size");
        Path file = Disk.beside(database.file(), "-wal");
        if (taken <= 0) {
            return Disk.size(file) > frameBytes;
        }
        // SQLite holds no lock on the log, so this handle drops none.
        try (var log = new RandomAccessFile(file.toFile(), "r")) {
            log.seek(LOG_HEADER_BYTES + SALT_IN_FRAME);
            long salt = log.readLong();
            for (long at = LOG_HEADER_BYTES + taken * frameBytes; at + frameBytes <= log.length(); at += frameBytes) {
                log.seek(at + SALT_IN_FRAME);
                if (log.readLong() == salt) {
                    return true;
                }
            }
            return false;
        }
    }

    /** An empty store under another name, to be published when it is whole. An empty file so always means damage. */
    static Database createPart(Path folder) throws IOException, MailException {
        Path part = Disk.beside(in(folder), ".new");
        Files.deleteIfExists(part);
        Files.deleteIfExists(Disk.beside(part, "-journal"));
        var database = new Database(Folders.giveToFolderOwner(Files.createFile(part)));
        try {
            Schema.create(database);
            return database;
        } catch (MailException e) {
            database.close();
            throw e;
        }
    }
}
