package radio.shackhand.mailbox;

import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The table of messages. Whatever changes it must be called inside a write. */
record Messages(Database database, Settings settings, InstantSource clock, Consumer<MailEvent> events) {
    long now() {
        return clock.instant().getEpochSecond();
    }

    Optional<Message> find(long number) throws MailException {
        return select("number = ?", number).stream().findFirst();
    }

    Message get(long number) throws MailException {
        return find(number)
                .orElseThrow(() -> new MailException(
                        MailException.Kind.WRONG_REQUEST,
                        "there is no message " + number + "; list the mail to see the numbers"));
    }

    List<Message> after(long number, int limit) throws MailException {
        return select("number > ? ORDER BY number LIMIT ?", number, limit);
    }

    List<Message> waitingFor(String recipient, int limit) throws MailException {
        return select("state = 'waiting' AND recipient = ? ORDER BY number LIMIT ?", recipient, limit);
    }

    long countWaitingFor(String recipient) throws MailException {
        return database.number("SELECT count(*) FROM message WHERE state = 'waiting' AND recipient = ?", recipient);
    }

    List<Message> newest(Message.State state, long below, int limit) throws MailException {
        return select("state = ? AND number < ? ORDER BY number DESC LIMIT ?", state, below, limit);
    }

    /** Those tried least come first, so that one which always fails cannot block the rest. */
    List<Message> queuedFor(String partner, int limit) throws MailException {
        return select("state = 'queued' AND partner = ? ORDER BY tries, number LIMIT ?", partner, limit);
    }

    List<Message> waitingLeastTried(String recipient, int limit) throws MailException {
        return select("state = 'waiting' AND recipient = ? ORDER BY tries, number LIMIT ?", recipient, limit);
    }

    long tries(long number) throws MailException {
        return database.number("SELECT tries FROM message WHERE number = ?", number);
    }

    /** One that had no BID may have been given one here. */
    boolean holdsCopyOf(Message message) throws MailException {
        Draft content = message.content();
        Message.Parcel parcel = message.parcel();
        return database.number(
                        "SELECT 1 FROM message WHERE created = ? AND recipient = ? AND sender = ? AND title = ?"
                                + " AND text = ? AND address IS ? AND bid IS coalesce(?, bid)"
                                + " AND parcel IS coalesce(?, parcel) LIMIT 1",
                        message.created().getEpochSecond(),
                        content.envelope().to(),
                        content.envelope().from(),
                        content.title(),
                        content.text(),
                        content.envelope().at(),
                        content.envelope().bid(),
                        parcel == null ? null : parcel.digest())
                > 0;
    }

    long count(Message.State state) throws MailException {
        return database.number("SELECT messages FROM tally WHERE state = ?", state);
    }

    /** It starts as waiting, and is moved on within the same write. */
    long insert(Draft draft, @Nullable String source, @Nullable String original, long created) throws MailException {
        Envelope envelope = draft.envelope();
        database.update(
                "INSERT INTO message (state, kind, recipient, address, sender, bid, source, reason, created, changed,"
                        + " day, title, headers, text, original)"
                        + " VALUES ('waiting', ?, ?, ?, ?, ?, ?, '', ?, ?, ?, ?, ?, ?, ?)",
                draft.kind(),
                envelope.to(),
                envelope.at(),
                envelope.from(),
                envelope.bid(),
                source,
                created,
                now(),
                settings.day(),
                draft.title(),
                draft.headers(),
                draft.text(),
                original);
        return database.number("SELECT last_insert_rowid()");
    }

    void attach(long number, Message.@Nullable Parcel parcel) throws MailException {
        if (parcel != null) {
            change(number, "parcel = ?, heading = ?, extras = ?", parcel.digest(), parcel.heading(), parcel.extras());
        }
    }

    void move(long number, Message.State state, @Nullable String partner, String reason) throws MailException {
        change(
                number,
                "state = ?, partner = ?, reason = ?, changed = ?, day = ?, tries = 0, refusals = 0",
                state,
                partner,
                reason,
                now(),
                settings.day());
    }

    /** The row is read first, or a damaged one would be given a new checksum and pass for sound. */
    void change(long number, String assignments, @Nullable Object... values) throws MailException {
        if (find(number).isPresent()) {
            database.update("UPDATE message SET " + assignments + " WHERE number = " + number, values);
        }
    }

    void hold(long number, String reason) throws MailException {
        move(number, Message.State.HELD, null, reason);
        tell(MailEvent.Type.HELD, number, reason);
    }

    void tell(MailEvent.Type type, long number, String detail) {
        database.afterCommit(() -> events.accept(new MailEvent(type, number, detail)));
    }

    private List<Message> select(String condition, Object... values) throws MailException {
        return database.query(
                "SELECT * FROM message WHERE " + condition,
                row -> MessageRow.read(row).checked(),
                values);
    }
}
