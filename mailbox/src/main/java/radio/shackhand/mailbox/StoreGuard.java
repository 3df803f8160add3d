package radio.shackhand.mailbox;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Watches over one open connection. SQLite goes on working from memory and from its open files whatever happens in the
 * folder, so this is what makes sure that a change is acknowledged only if the next start would find it.
 */
final class StoreGuard implements Database.Guard {
    private final Path folder;
    private final Database database;
    private final List<Object> identities;

    /** The latest that we have seen, in case its file is harmed together with the store. */
    private Receipt receipt;

    StoreGuard(Path folder, Database database, Receipt receipt) {
        this.folder = folder;
        this.database = database;
        this.receipt = receipt;
        identities = StoreFile.all(folder).identities();
    }

    @Override
    public void checkInPlace() throws MailException {
        StoreFile.dropShortIndex(folder);
        if (!StoreFile.all(folder).identities().equals(identities)) {
            throw database.damaged("it or its log was deleted, moved or replaced while in use");
        }
    }

    @Override
    public <T> T write(Database.Work<T> transaction) throws MailException {
        return FolderLock.hold(folder, () -> {
            verify(false);
            T result = transaction.run();
            record();
            return result;
        });
    }

    /** Reads the whole store if asked to, or if anything but a mailbox has written to it. */
    void check(boolean whole) throws MailException {
        FolderLock.hold(folder, () -> {
            verify(whole);
            record();
            return true;
        });
    }

    @Override
    public void closing() {
        try {
            StoreFile.dropShortIndex(folder);
            Receipt onDisk = Receipt.read(folder);
            if (onDisk == null || !onDisk.follows(receipt)) {
                FolderLock.hold(folder, this::latestReceipt);
            }
        } catch (IOException | MailException e) {
            // The next open reports a folder that cannot be used.
        }
    }

    private void verify(boolean whole) throws IOException, MailException {
        receipt = latestReceipt();
        checkInPlace();
        if (whole || receipt.stamp() != Receipt.stampOf(database.file())) {
            StoreCheck.whole(database.file());
            database.dropCache();
        }
        checkFollows(receipt);
    }

    private Receipt latestReceipt() throws IOException {
        Receipt onDisk = Receipt.read(folder);
        if (onDisk != null && onDisk.follows(receipt)) {
            return onDisk;
        }
        // What we remember is only the least that there was, since another process may have taken mail since.
        DamageNotice.doubtReceipt(folder);
        receipt.write(folder, true);
        return receipt;
    }

    /** Empties the log into the file, so that no mail depends on the log alone, and brings the receipt up to date. */
    void record() throws IOException, MailException {
        Receipt now = checkFollows(receipt);
        if (Disk.size(Disk.beside(database.file(), "-wal")) > 0) {
            database.checkpoint();
            database.dropCache();
            now = checkFollows(now);
        }
        now = now.withFault(receipt.fault() || Files.exists(DamageNotice.in(folder)));
        if (!now.equals(receipt)) {
            // A stamp that misses the disk costs only a check.
            now.write(folder, receipt.blank() || now.changes() != receipt.changes() || now.fault() != receipt.fault());
            receipt = now;
        }
    }

    private Receipt checkFollows(Receipt earlier) throws IOException, MailException {
        Receipt now = Receipt.of(database);
        if (!now.follows(earlier)) {
            throw database.damaged("it lacks changes that were acknowledged");
        }
        return now;
    }
}
