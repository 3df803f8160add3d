package radio.shackhand.mailbox;

import java.util.List;
import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/** The mailbox as its owner sees it in a mail program: what is unread, what was posted, and where to reply. */
@ApiStatus.Internal
public final class OwnersTray {
    private static final String READ = "read ";
    private static final String OWN =
            "state = 'waiting' AND recipient IN ('SYSOP', (SELECT value FROM setting WHERE name = 'callsign'))";

    private final Database database;
    private final Settings settings;
    private final Messages messages;

    public OwnersTray(Mailbox mailbox) {
        database = mailbox.database;
        settings = mailbox.messages.settings();
        messages = mailbox.messages;
    }

    /** The title and text as AMTOR sends them to a station without exact mail. */
    public static String onAmtor(Draft draft) {
        return TextForm.write(draft).stripTrailing();
    }

    /** The numbers of the unread messages that wait for the mailbox's callsign or for SYSOP, the newest first. */
    public List<Long> unread() throws MailException {
        // From the index alone: left to itself, SQLite reads every waiting message, and one may be damaged.
        return database.query(
                "SELECT number FROM message INDEXED BY message_waiting WHERE " + OWN
                        + " AND NOT EXISTS (SELECT 1 FROM setting WHERE name = ? || number) ORDER BY number DESC",
                row -> row.getLong(1),
                READ);
    }

    /** Whether it is one that can be unread. */
    public boolean owns(Message message) throws MailException {
        return database.number("SELECT 1 FROM message WHERE number = ? AND " + OWN, message.number()) == 1;
    }

    /** Throws if there is no such message. */
    public void mark(long number, boolean read) throws MailException {
        database.write(() -> {
            messages.get(number);
            database.update(
                    "DELETE FROM setting WHERE name GLOB ? || '*' AND (value = ?"
                            + " OR NOT EXISTS (SELECT 1 FROM message WHERE number = value))",
                    READ,
                    number);
            if (read) {
                settings.set(READ + number, number);
            }
            return true;
        });
    }

    /** The message that was posted here with that BID, if one was. */
    public Optional<Message> posted(String bid) throws MailException {
        return messages.find(
                database.number("SELECT message FROM bid WHERE bid = ? AND source = ''", Names.bidOnAir(bid)));
    }

    /** The mailbox that it started from, or else the partner that brought it. Null if it was written here. */
    public @Nullable String replyAddress(Message message) throws MailException {
        String origin = RouteHeaders.origin(message.content().headers());
        String source = message.source();
        if (origin != null || source == null) {
            return origin;
        }
        return database.number("SELECT 1 FROM partner WHERE callsign = ?", source) == 1 ? source : null;
    }
}
