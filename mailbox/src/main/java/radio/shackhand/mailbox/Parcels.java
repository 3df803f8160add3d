package radio.shackhand.mailbox;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** B2F messages as they came, each kept once however many addressees it has. Change them only inside a write. */
record Parcels(Database database) {
    /** Of mail that someone has yet to get. Each start and each backup reads them all. */
    static final long MOST_BYTES = 50_000_000;

    static String digest(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }

    /** Returns its digest. */
    String keep(byte[] bytes) throws MailException {
        String digest = digest(bytes);
        database.update("INSERT OR IGNORE INTO parcel (digest, bytes) VALUES (?, ?)", digest, bytes);
        return digest;
    }

    boolean has(String digest) throws MailException {
        return database.number("SELECT 1 FROM parcel WHERE digest = ?", digest) == 1;
    }

    byte[] read(String digest) throws MailException {
        return database.query("SELECT bytes FROM parcel WHERE digest = ?", row -> row.getBytes(1), digest).stream()
                .filter(bytes -> digest(bytes).equals(digest))
                .findFirst()
                .orElseThrow(() -> database.damaged("a B2F message is missing, or fails its checksum"));
    }

    void checkRoom(int more) throws MailException {
        long used = database.number("SELECT sum(length(bytes)) FROM parcel WHERE digest IN (SELECT parcel FROM message"
                + " INDEXED BY message_parcel WHERE parcel IS NOT NULL AND state IN ('waiting', 'queued', 'held'))");
        if (used + more > MOST_BYTES) {
            throw new MailException(
                    MailException.Kind.FULL,
                    "undelivered B2F mail has reached " + MOST_BYTES / 1_000_000 + " MB; kill old messages");
        }
    }

    void dropUnused() throws MailException {
        database.update("DELETE FROM parcel WHERE digest NOT IN (SELECT parcel FROM message WHERE parcel IS NOT NULL)");
    }

    /** Throws unless every message's parcel is there and sound. */
    void check() throws MailException {
        for (String digest : database.query(
                "SELECT DISTINCT parcel FROM message WHERE parcel IS NOT NULL", row -> row.getString(1))) {
            read(digest);
        }
    }
}
