package radio.shackhand.mailbox;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lists, reads and removes what waits here for one caller. Mail that the caller has sent is left out, since anyone can
 * give a sender's name.
 */
final class OwnMail {
    static final int LISTED = 20;
    private static final int MOST_LISTED = 100;
    private static final int MOST_READ = 10;

    private final Mailbox mailbox;
    private final String caller;

    /** A waiting message's reason once it has been read. */
    private final String readMark;

    private final Set<Long> shown = new HashSet<>();
    private final List<Long> unmarked = new ArrayList<>();
    private long lastShown;

    OwnMail(Mailbox mailbox, String caller) {
        this.mailbox = mailbox;
        this.caller = caller;
        readMark = "read by " + caller;
    }

    String caller() {
        return caller;
    }

    String list(long most) throws MailException {
        var text = new StringBuilder(Replies.count(mailbox.messages.countWaitingFor(caller)) + " FOR YOU");
        for (long number : numbers("ORDER BY number DESC LIMIT " + Math.min(most, MOST_LISTED))) {
            Message message = mailbox.get(number);
            text.append('\n')
                    .append(Replies.listed(message))
                    .append(message.reason().equals(readMark) ? " (READ)" : "");
        }
        return text.toString();
    }

    String read(long number) throws MailException {
        Message message = find(number);
        return message == null ? notYours(number) : show(message);
    }

    /** Goes on from where it stopped earlier in this contact. */
    String readAll() throws MailException {
        List<Long> left = new ArrayList<>(numbers("ORDER BY number"));
        left.removeAll(shown);
        var text = new StringBuilder();
        int count = 0;
        while (count < Math.min(left.size(), MOST_READ) && text.length() < Draft.LONGEST_TEXT) {
            text.append(show(mailbox.get(left.get(count++)))).append("\n\n");
        }
        if (count == 0) {
            return shown.isEmpty() ? "NO MESSAGES" : "NO MORE MESSAGES";
        }
        return text + "END OF " + Replies.count(count) + ". SEND KM TO REMOVE"
                + (count < left.size() ? ", OR RM FOR " + (left.size() - count) + " MORE" : "");
    }

    /** Call it at the caller's next line, so that a text which a lost link cut short does not count as read. */
    void markRead() throws MailException {
        if (unmarked.isEmpty()) {
            return;
        }
        try {
            mailbox.database.write(() -> {
                for (long number : unmarked) {
                    if (find(number) != null) {
                        mailbox.messages.change(number, "reason = ?", readMark);
                    }
                }
                return true;
            });
        } catch (MailException e) {
            // A full disk must not keep callers from reading their mail.
            if (e.kind() != MailException.Kind.FULL) {
                throw e;
            }
        }
        unmarked.clear();
    }

    String kill(long number) throws MailException {
        return find(number) == null ? notYours(number) : remove(List.of(number));
    }

    String killRead() throws MailException {
        List<Long> read = numbers("AND reason = 'read by ' || recipient");
        long unread = mailbox.messages.countWaitingFor(caller) - read.size();
        return remove(read) + (unread > 0 ? ". " + unread + " NOT YET READ: SEND RM, OR K AND A NUMBER" : "");
    }

    /** The message of that number if it is the caller's, or with 0 the one last read. */
    @Nullable
    Message toAnswer(long number) throws MailException {
        long wanted = number == 0 ? lastShown : number;
        return shown.contains(wanted) ? mailbox.messages.find(wanted).orElse(null) : find(wanted);
    }

    /** The same whether or not someone else has such a message. */
    static String notYours(long number) {
        return "ERROR: NO MESSAGE " + number + " FOR YOU. SEND LM FOR THE NUMBERS";
    }

    private String remove(List<Long> numbers) throws MailException {
        return Replies.count(mailbox.deliveries.collected(numbers, caller, false)) + " REMOVED";
    }

    private String show(Message message) {
        shown.add(message.number());
        unmarked.add(message.number());
        lastShown = message.number();
        return Replies.message(message);
    }

    private @Nullable Message find(long number) throws MailException {
        return numbers("AND number = " + number).isEmpty() ? null : mailbox.get(number);
    }

    private List<Long> numbers(String more) throws MailException {
        return mailbox.database.query(
                "SELECT number FROM message WHERE state = 'waiting' AND recipient = ? " + more,
                row -> row.getLong(1),
                caller);
    }
}
