package radio.shackhand.mailbox;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A connection to the store, opened only once the store has been compared with its receipt. */
record Store(Database database, StoreGuard guard) {
    /** Whether there is a store, or a sign that there should be. */
    static boolean expected(Path folder) {
        if (Files.exists(StoreFile.in(folder)) || StoreFile.all(folder).hasLog() || Files.exists(Backups.in(folder))) {
            return true;
        }
        try {
            Receipt receipt = Receipt.read(folder);
            return receipt != null
                    ? !receipt.blank()
                    : Files.exists(Receipt.in(folder)) || Files.exists(FolderLock.in(folder));
        } catch (IOException e) {
            return true;
        }
    }

    /** @param repaired if not null, the whole file is checked, and this is told when a damaged one has been rebuilt */
    static Store open(Path folder, @Nullable Consumer<String> repaired) throws MailException {
        return FolderLock.hold(folder, () -> {
            try {
                return connect(folder, repaired != null);
            } catch (MailException e) {
                if (repaired == null || e.kind() != MailException.Kind.DAMAGED) {
                    throw e;
                }
                Salvage.rebuild(folder);
                repaired.accept(Objects.requireNonNull(DamageNotice.read(folder)));
                return connect(folder, false);
            }
        });
    }

    private static Store connect(Path folder, boolean thorough) throws IOException, MailException {
        Path file = StoreFile.in(folder);
        if (!expected(folder) && Files.notExists(file, LinkOption.NOFOLLOW_LINKS)) {
            Database part = StoreFile.createPart(folder);
            part.close();
            AtomicFile.publish(part.file(), file);
        }
        StoreFile.dropShortIndex(folder);
        var database = Database.existing(file);
        try {
            Schema.check(database);
            Receipt receipt = Receipt.read(folder);
            if (thorough || receipt == null || receipt.stamp() != Receipt.stampOf(file)) {
                StoreCheck.whole(database);
            }
            receipt = receipt != null ? receipt : replaceReceipt(folder, database);
            // The first release left mail in the log alone, and no receipt tells how much.
            if (!Schema.extended(database) && StoreFile.logIsBroken(database)) {
                DamageNotice.raise(folder, "mail may have been lost: the log of " + file + " was damaged");
            }
            // A write-ahead log lets the shell read while the station writes. A backup comes without one.
            database.query("PRAGMA journal_mode = WAL", row -> true);
            // So that salvage finds no old copy of a message in a free page.
            database.query("PRAGMA secure_delete = ON", row -> true);
            if (!Schema.current(database)) {
                Backups.keepVersionOne(folder, database);
                Schema.migrate(database);
            }
            if (!StoreFile.all(folder).allPresent()) {
                throw new MailException(
                        MailException.Kind.UNAVAILABLE, "the log of " + file + " was deleted while in use; try again");
            }
            if (!Receipt.of(database).follows(receipt)) {
                acceptOlder(folder, database, receipt);
            }
            var guard = new StoreGuard(folder, database, receipt);
            guard.record();
            database.guardWith(guard);
            return new Store(database, guard);
        } catch (IOException | MailException e) {
            database.close();
            throw e;
        }
    }

    private static Receipt replaceReceipt(Path folder, Database database) throws IOException, MailException {
        // The first release kept none.
        if (Schema.extended(database)) {
            DamageNotice.raise(
                    folder,
                    "mail may have been lost: " + Receipt.in(folder) + " was missing or damaged, so nothing shows"
                            + " whether the store, which is sound, is the latest" + Backups.keep(folder));
        }
        Receipt.BLANK.write(folder, true);
        return Receipt.BLANK;
    }

    /** A sound store is used as it is, since the owner may have put it there. */
    private static void acceptOlder(Path folder, Database database, Receipt receipt) throws IOException, MailException {
        Receipt found = Receipt.of(database);
        long missing = receipt.highest() - found.highest();
        String what = found.store() != receipt.store()
                ? " is not the store that was here, which had " + Salvage.count(receipt.messages())
                : " has gone back to an earlier time, and lacks "
                        + (missing > 0 ? "the last " + Salvage.count(missing) : "the latest changes");
        boolean certain = found.store() == receipt.store() && missing > 0;
        DamageNotice.raise(
                folder,
                (certain ? "mail was lost: " : "mail may have been lost: ")
                        + database.file()
                        + what
                        + Backups.keep(folder));
        database.write(() -> {
            receipt.passTo(database);
            return true;
        });
    }
}
