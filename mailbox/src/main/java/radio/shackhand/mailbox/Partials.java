package radio.shackhand.mailbox;

/**
 * The starts of messages that a lost link cut short, so that they can resume. None has been acknowledged, so to lose
 * one costs only air time. They have no checksum here: check the whole message once it is complete.
 */
record Partials(Database database, Messages messages) {
    private static final int MOST = 20;

    /**
     * Empty if there is none.
     *
     * @param name tells the message and its coding from any other that the station may send
     */
    byte[] load(String station, String name) throws MailException {
        return database
                .query(
                        "SELECT bytes FROM partial WHERE station = ? AND name = ?",
                        row -> row.getBytes(1),
                        station,
                        name)
                .stream()
                .findFirst()
                .orElse(new byte[0]);
    }

    /** One write. The oldest makes way. */
    void save(String station, String name, byte[] start) throws MailException {
        if (start.length == 0) {
            drop(station, name);
            return;
        }
        database.write(() -> {
            database.update("REPLACE INTO partial VALUES (?, ?, ?, ?)", station, name, messages.now(), start);
            return database.update(
                    "DELETE FROM partial WHERE rowid NOT IN (SELECT rowid FROM partial ORDER BY rowid DESC LIMIT ?)",
                    MOST);
        });
    }

    /** One write, or none if there is nothing to drop. */
    void drop(String station, String name) throws MailException {
        if (database.number("SELECT 1 FROM partial WHERE station = ? AND name = ?", station, name) == 1) {
            database.write(() -> database.update("DELETE FROM partial WHERE station = ? AND name = ?", station, name));
        }
    }
}
