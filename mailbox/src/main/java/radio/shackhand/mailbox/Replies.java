package radio.shackhand.mailbox;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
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
        Draft content = message.plain();
        String more = message.needsB2f();
        return heading(message)
                + content.title()
                + (content.text().isEmpty() ? "" : "\n" + content.text())
                + (more == null
                        ? ""
                        : "\n(" + more.toUpperCase(Locale.ROOT) + ". FETCH IT WITH PAT, OR ASK THE OPERATOR)");
    }

    /** For AMTOR, on which signs spelt out could otherwise outlast the contact. */
    static String spelt(Message message) {
        Draft content = message.plain();
        String text = new Spelling(content.text()).text();
        String end = message.needsB2f() == null && Spelling.objection(content) == null
                ? ""
                : "\n(AMTOR CANNOT SEND ALL OF THIS. THE OPERATOR WILL KEEP IT FOR YOU)";
        return heading(message)
                + new Spelling(content.title()).text()
                + (text.isEmpty() ? "" : "\n")
                + text.substring(0, Math.min(text.length(), Draft.LONGEST_TEXT))
                + end;
    }

    private static String heading(Message message) {
        return "NR " + message.number() + " FROM "
                + message.content().envelope().from() + " " + TIME.format(message.created()) + "\n";
    }

    static String heard(List<Heard> stations) {
        var text = new StringBuilder(stations.isEmpty() ? "NO STATIONS HEARD" : "STATIONS HEARD");
        for (Heard each : stations) {
            text.append('\n').append(each.callsign() + " " + TIME.format(each.last()) + " " + each.link());
        }
        return text.toString();
    }

    static String listed(Message message) {
        Envelope envelope = message.content().envelope();
        return message.number() + " TO " + envelope.to() + " FROM " + envelope.from() + ": "
                + message.content().title();
    }
}
