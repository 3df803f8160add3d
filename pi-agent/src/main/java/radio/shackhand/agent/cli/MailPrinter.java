package radio.shackhand.agent.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Option;
import radio.shackhand.mailbox.Attachment;
import radio.shackhand.mailbox.Draft;
import radio.shackhand.mailbox.Envelope;
import radio.shackhand.mailbox.Message;

/** Shows messages as text or as JSON. Either way nothing in one can work the terminal. */
final class MailPrinter {
    interface Listing {
        void add(Message message) throws IOException;

        void finish() throws IOException;
    }

    @Option(names = "--json", description = "Prints JSON.")
    boolean json;

    /** Controls, and the marks that reorder text, become ?. */
    static String safe(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cf}&&[^\n\t]]", "?");
    }

    Listing listing(PrintWriter out) {
        if (json) {
            return new MailJson(out);
        }
        return new Listing() {
            @Override
            public void add(Message message) {
                out.println(safe(line(message)));
            }

            @Override
            public void finish() {
                out.flush();
            }
        };
    }

    void whole(Message message, List<Attachment> attachments, PrintWriter out) throws IOException {
        if (json) {
            out.println(MailJson.object(message, attachments, null));
            return;
        }
        Draft content = message.content();
        Envelope envelope = content.envelope();
        out.println(safe("Number: " + message.number()
                + "\nState:  " + state(message) + (message.reason().isEmpty() ? "" : " (" + message.reason() + ")")
                + "\nTo:     " + addressee(envelope)
                + "\nFrom:   " + envelope.from()
                + (envelope.bid() == null ? "" : "\nBID:    " + envelope.bid())
                + "\nDate:   " + message.created()
                + "\nTitle:  " + content.title()
                + extraLines(message, attachments)
                + (content.headers().isEmpty() ? "" : "\n" + content.headers())
                + "\n\n" + content.text()));
    }

    private static String extraLines(Message message, List<Attachment> attachments) {
        Message.Parcel parcel = message.parcel();
        var lines = new StringBuilder(parcel == null || parcel.heading().isEmpty() ? "" : "\n" + parcel.heading());
        for (int i = 0; i < attachments.size(); i++) {
            Attachment each = attachments.get(i);
            lines.append("\nAttachment " + (i + 1) + ": " + each.name() + ", "
                    + each.raw().length() + " bytes");
        }
        return lines.toString();
    }

    private static String line(Message message) {
        Envelope envelope = message.content().envelope();
        return String.format(
                Locale.ROOT,
                "%5d  %s  %-17s  %-20s  from %-6s  %s%s",
                message.number(),
                message.created(),
                state(message),
                addressee(envelope),
                envelope.from(),
                message.content().title(),
                message.state() == Message.State.HELD ? "  (" + message.reason() + ")" : "");
    }

    private static String state(Message message) {
        return MailJson.word(message.state()) + (message.partner() == null ? "" : " " + message.partner());
    }

    private static String addressee(Envelope envelope) {
        return envelope.to() + (envelope.at() == null ? "" : " @ " + envelope.at());
    }
}
