package radio.shackhand.mailbox;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds a new store from what can be read of a damaged one and of its backup, and says what that leaves missing. */
final class Salvage {
    // How far a copy of a message is trusted. A sound one ranks above these, by its revision.
    private static final long GARBLED = -2;
    private static final long UNCHECKED = -1;

    private static final List<String> OTHER_TABLES = List.of("setting", "route", "partner", "heard", "bid");
    private static final List<String> COUNTERS = List.of("bid_spent", "tries", "refusals", "day");

    private static final int PARCEL_COLUMNS = 3;

    private final Database fresh;
    private final Receipt receipt;

    /** Whether the receipt may itself be behind, so that it shows only the least that there was. */
    private final boolean doubted;

    private long fromBackup;

    private Salvage(Database fresh, Receipt receipt, boolean doubted) {
        this.doubted = doubted;
        this.fresh = fresh;
        this.receipt = receipt;
    }

    /** Call it under the folder's lock. The notice is on disk before any file is moved. */
    static void rebuild(Path folder) throws IOException, MailException {
        Path file = StoreFile.in(folder);
        if (!Disk.hasRoom(folder, Math.max(Disk.size(file), Disk.size(Backups.in(folder))))) {
            throw new MailException(
                    MailException.Kind.FULL,
                    "mail may have been lost: " + file + " is damaged, and there is no room to rebuild it;"
                            + " free some disk");
        }
        Path aside = StoreFile.all(folder).nextAside();
        String found = Files.exists(file) ? " was damaged, and is now " + aside.getFileName() : " had gone";
        Database fresh = StoreFile.createPart(folder);
        try (fresh) {
            var salvage = new Salvage(
                    fresh,
                    Objects.requireNonNullElse(Receipt.read(folder), Receipt.BLANK),
                    DamageNotice.doubtsReceipt(folder));
            DamageNotice.raise(folder, salvage.fill(file, Backups.in(folder), file + found));
        }
        StoreFile.all(folder).setAside(aside);
        AtomicFile.publish(fresh.file(), file);
        if (Receipt.read(folder) == null) {
            Receipt.BLANK.write(folder, true);
        }
    }

    static String count(long messages) {
        return messages + (messages == 1 ? " message" : " messages");
    }

    /** Returns the notice. */
    private String fill(Path file, Path backup, String what) throws IOException, MailException {
        copyOtherTables(backup);
        boolean ours = copyOtherTables(file);
        Receipt saved = Backups.contents(backup);
        return fresh.write(() -> {
            try {
                PageScan.scan(file, this::take);
                PageScan.scan(backup, values -> fromBackup += take(values) ? 1 : 0);
            } catch (IOException e) {
                throw Disk.unusable("cannot read " + file + " or its backup", e);
            }
            holdThoseWithoutParcels();
            fresh.update("UPDATE setting SET value = max(value, (SELECT ifnull(max(revision), 0) FROM message))"
                    + " WHERE name = 'changes'");
            receipt.passTo(fresh);
            return notice(what, ours && !receipt.blank(), saved);
        });
    }

    /** Each table is copied whole or not at all. Returns false if the file is plainly another mailbox's. */
    private boolean copyOtherTables(Path file) {
        if (Disk.size(file) == 0
                || !attempt("ATTACH ? AS old", file.toAbsolutePath().toString())) {
            return true;
        }
        try {
            for (String table : OTHER_TABLES) {
                attempt("REPLACE INTO main." + table + " SELECT * FROM old." + table
                        + (table.equals("setting") ? " WHERE name NOT IN ('id', 'changes', 'backup_bytes')" : ""));
            }
            // The scan reads the file alone, so whatever is still in the log goes there first.
            attempt("PRAGMA old.wal_checkpoint");
            return fresh.number("SELECT value FROM old.setting WHERE name = 'id'") == receipt.store();
        } catch (MailException e) {
            return true;
        } finally {
            attempt("DETACH old");
        }
    }

    private boolean attempt(String sql, Object... values) {
        try {
            fresh.update(sql, values);
            return true;
        } catch (MailException e) {
            return false;
        }
    }

    /** Returns whether that is a message, and the best copy of it so far. */
    private boolean take(@Nullable String[] values) throws MailException {
        if (values.length == PARCEL_COLUMNS) {
            takeParcel(values[1], values[2]);
            return false;
        }
        var row = new MessageRow(values);
        Message message;
        long rank;
        try {
            message = row.message();
            COUNTERS.forEach(row::number);
            rank = row.matchesChecksum() ? row.number("revision") : row.hasChecksum() ? GARBLED : UNCHECKED;
        } catch (IllegalArgumentException e) {
            return false;
        }
        long number = message.number();
        String better = "SELECT 1 FROM message WHERE number = ? AND (revision, changed) >= (?, ?)";
        if (number < 1
                || number > Integer.MAX_VALUE
                || fresh.number(better, number, rank, row.number("changed")) == 1) {
            return false;
        }
        List<@Nullable Object> columns = new ArrayList<>();
        MessageRow.COLUMNS.forEach(column -> columns.add(row.get(column)));
        columns.set(MessageRow.COLUMNS.indexOf("revision"), rank);
        columns.set(MessageRow.COLUMNS.indexOf("checksum"), null);
        fresh.update("DELETE FROM message WHERE number = ?", number);
        fresh.update("INSERT INTO message VALUES (" + "?, ".repeat(columns.size() - 1) + "?)", columns.toArray());
        if (rank == GARBLED && message.state().live()) {
            fresh.update(
                    "UPDATE message SET state = 'held', partner = NULL, reason = ? WHERE number = ?",
                    "the store was damaged, and some of this message may be wrong",
                    number);
        }
        String bid = message.content().envelope().bid();
        if (bid != null && rank != GARBLED) {
            fresh.update(
                    "INSERT INTO bid SELECT ?1, ifnull(source, ''), recipient, sender, number, created, day"
                            + " FROM message WHERE number = ?2 AND NOT EXISTS (SELECT 1 FROM bid WHERE bid = ?1)",
                    Names.bidOnAir(bid),
                    number);
        }
        return true;
    }

    private void takeParcel(@Nullable String digest, @Nullable String raw) throws MailException {
        if (raw != null && Parcels.digest(PacketCharset.bytes(raw)).equals(digest)) {
            new Parcels(fresh).keep(PacketCharset.bytes(raw));
        }
    }

    /** The text of each is left, and it counts as garbled. */
    private void holdThoseWithoutParcels() throws MailException {
        String orphan = " WHERE parcel IS NOT NULL AND parcel NOT IN (SELECT digest FROM parcel)";
        fresh.update("UPDATE message SET state = 'held', partner = NULL, reason = 'the store was damaged, and this"
                + " message has lost its ' || iif(extras = '', 'B2F header', extras)" + orphan
                + " AND state IN ('waiting', 'queued', 'held')");
        fresh.update("UPDATE message SET revision = ?, parcel = NULL, heading = NULL, extras = NULL" + orphan, GARBLED);
    }

    private String notice(String what, boolean countable, Receipt saved) throws MailException {
        long garbled = fresh.number("SELECT count(*) FROM message WHERE revision = ?", GARBLED);
        long kept = fresh.number("SELECT count(*) FROM message") - garbled;
        long sound =
                fresh.number("SELECT count(*) FROM message WHERE revision >= 0 AND number <= ?", receipt.highest());
        long missing = receipt.messages() - sound;
        // The backup may have brought back messages that were purged since, and they would hide as many missing ones.
        long hidden = Math.min(fromBackup, Math.max(0, receipt.purged() - saved.purged()));
        String verdict = countable && missing > 0
                ? "mail was lost (" + (hidden > 0 || doubted ? "at least " : "") + count(missing) + ")"
                : countable && !doubted && missing + hidden <= 0 ? "all mail was recovered" : "mail may have been lost";
        return String.join(
                "; ",
                Stream.of(
                                verdict + ": " + what,
                                "the new store has " + count(kept),
                                fromBackup > 0 ? fromBackup + " came from the backup, and may be delivered again" : "",
                                garbled > 0 ? "it also has " + garbled + " that may be garbled: see the held mail" : "")
                        .filter(part -> !part.isEmpty())
                        .toList());
    }
}
