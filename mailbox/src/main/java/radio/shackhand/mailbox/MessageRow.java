package radio.shackhand.mailbox;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A row of the table of messages, with its checksum. SQLite checks its own structure, and never a row's contents. */
final class MessageRow {
    /** In the table's order. A row of the first release ends at {@code text}, and a later one of version 1 at {@code checksum}. */
    static final List<String> COLUMNS = List.of(
            "number",
            "state",
            "kind",
            "recipient",
            "address",
            "sender",
            "bid",
            "bid_spent",
            "source",
            "partner",
            "tries",
            "refusals",
            "reason",
            "created",
            "changed",
            "day",
            "title",
            "headers",
            "text",
            "original",
            "revision",
            "checksum",
            "parcel",
            "heading",
            "extras");

    private static final int CHECKSUM = COLUMNS.indexOf("checksum");

    private static final int PAGE = 50;

    private final @Nullable String[] values;

    MessageRow(@Nullable String[] values) {
        this.values = Arrays.copyOf(values, COLUMNS.size());
    }

    static MessageRow read(ResultSet row) throws SQLException {
        @Nullable String[] values = new String[row.getMetaData().getColumnCount()];
        for (int i = 0; i < values.length; i++) {
            values[i] = row.getString(i + 1);
        }
        return new MessageRow(values);
    }

    /** Gives a checksum to each row that was added or changed. Call it inside a write. */
    static void addChecksums(Database database) throws MailException {
        String unchecked = "SELECT * FROM message WHERE checksum IS NULL LIMIT " + PAGE;
        for (List<MessageRow> rows = database.query(unchecked, MessageRow::read);
                !rows.isEmpty();
                rows = database.query(unchecked, MessageRow::read)) {
            long revision = new Settings(database).number("changes");
            for (MessageRow row : rows) {
                row.values[COLUMNS.indexOf("revision")] = String.valueOf(revision);
                String sql = "UPDATE message SET revision = ?, checksum = ? WHERE number = ? AND checksum IS NULL";
                if (database.update(sql, revision, row.checksum(), row.get("number")) != 1) {
                    throw database.damaged("an index does not match the messages");
                }
            }
        }
    }

    @Nullable
    String get(String column) {
        return values[COLUMNS.indexOf(column)];
    }

    long number(String column) {
        return Long.parseLong(text(column));
    }

    /** A row that the first release or another program wrote has none until our next write. */
    boolean hasChecksum() {
        return get("checksum") != null;
    }

    boolean matchesChecksum() {
        return String.valueOf(checksum()).equals(get("checksum"));
    }

    /** @throws IllegalArgumentException if it is not as it was written */
    Message checked() {
        if (hasChecksum() && !matchesChecksum()) {
            throw new IllegalArgumentException("message " + get("number") + " fails its checksum");
        }
        return message();
    }

    /** @throws IllegalArgumentException if it is no message */
    Message message() {
        var envelope = new Envelope(text("recipient"), get("address"), text("sender"), get("bid"));
        var kind = Schema.parse(Draft.Kind.class, text("kind"));
        return new Message(
                number("number"),
                new Draft(envelope, kind, text("title"), text("headers"), text("text")),
                Schema.parse(Message.State.class, text("state")),
                get("partner"),
                get("source"),
                text("reason"),
                time("created"),
                time("changed"),
                get("original"),
                get("parcel") == null ? null : new Message.Parcel(text("parcel"), text("heading"), text("extras")));
    }

    private Instant time(String column) {
        long seconds = number(column);
        if (seconds < Instant.MIN.getEpochSecond() || seconds > Instant.MAX.getEpochSecond()) {
            throw new IllegalArgumentException(column + " is no time");
        }
        return Instant.ofEpochSecond(seconds);
    }

    private String text(String column) {
        String value = get(column);
        if (value == null) {
            throw new IllegalArgumentException(column + " is missing");
        }
        return value;
    }

    /** Version 2's columns count only once one of them is set, so that a migrated row keeps its checksum. */
    private long checksum() {
        boolean second = Arrays.stream(values, CHECKSUM + 1, values.length).anyMatch(Objects::nonNull);
        return Disk.crc(IntStream.range(0, second ? values.length : CHECKSUM)
                .filter(column -> column != CHECKSUM)
                .mapToObj(column -> values[column])
                .map(value -> value == null ? "-" : value.length() + ":" + value)
                .collect(Collectors.joining()));
    }
}
