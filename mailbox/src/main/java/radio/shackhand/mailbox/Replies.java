package radio.shackhand.mailbox;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** The wording of the longer answers, all within the teleprinter alphabet. */
final class Replies {
    /** Marks a refusal that is no fault of the message. */
    static final String TRY_LATER = "TRY LATER";

    static final String SP_FORM = "SP CALL (AT ADDRESS) (FROM CALL) (BID ID)";

    static final String HELP = "HELP\n" + SP_FORM + ": START A MESSAGE\n" + """
            TEXT: AFTER SP. A TITLE LINE, THEN THE MESSAGE
            QTC: READ YOUR MESSAGES
            QSL: STRAIGHT AFTER QTC, REMOVE THOSE READ
            LIST: MESSAGES WAITING HERE
            INFO (NAME): INFORMATION FILES
            OVER: FOR FORWARDING MAILBOXES
            BYE: END THE LINK
            IF A READ-BACK IS WRONG, SEND THE COMMAND AGAIN""";

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HHmm'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private Replies() {}

    static String count(long messages) {
        return (messages == 0 ? "NO" : String.valueOf(messages)) + (messages == 1 ? " MESSAGE" : " MESSAGES");
    }

    static String message(Message message) {
        Draft content = message.content();
        return "NR " + message.number() + " FROM " + content.envelope().from() + " " + TIME.format(message.created())
                + "\n" + content.title() + (content.text().isEmpty() ? "" : "\n" + content.text());
    }

    static String listed(Message message) {
        Envelope envelope = message.content().envelope();
        return message.number() + " TO " + envelope.to() + " FROM " + envelope.from() + ": "
                + message.content().title();
    }
}
