package radio.shackhand.mailbox;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import radio.shackhand.mailbox.fbb.B2Message;
import radio.shackhand.mailbox.fbb.EncodedWords;
import radio.shackhand.mailbox.fbb.Malformed;

/**
 * A message as B2F has it. Each addressee's copy travels alone, so between mailboxes {@code To:} names only that one,
 * or the next would deliver to all of them again. The whole list goes with it, and is put back for a Winlink program.
 *
 * @param address our own, for the route header
 */
record B2Form(Mailbox mailbox, String address, Peer peer) {
    static final String ROUTE = "X-Route";
    static final List<String> ADDRESSEES = List.of("To", "Cc");

    private static final String LISTED = "X-Original-";
    private static final DateTimeFormatter DATE =
            DateTimeFormatter.ofPattern("uuuu/MM/dd HH:mm", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** With the addressees as its writer gave them. */
    static B2Message asWritten(B2Message message) {
        if (ADDRESSEES.stream().allMatch(field -> message.all(LISTED + field).isEmpty())) {
            return message;
        }
        B2Message written = message;
        for (String field : ADDRESSEES) {
            written = written.with(field, message.all(LISTED + field)).with(LISTED + field, List.of());
        }
        return written;
    }

    static List<String> addressees(B2Message message) {
        return ADDRESSEES.stream().flatMap(field -> message.all(field).stream()).toList();
    }

    /** Whether a copy's envelope says less than the message does of whom it is for. */
    static boolean needsList(B2Message message) {
        List<String> all = addressees(message);
        return all.size() > 1 || all.stream().anyMatch(B2Reading::isInternet);
    }

    /** The message must have a BID. */
    B2Message of(Message message) throws MailException, Malformed {
        Message.Parcel parcel = message.parcel();
        Envelope envelope = message.content().envelope();
        B2Message whole = parcel == null
                ? composed(message)
                : asWritten(B2Message.read(PacketCharset.raw(mailbox.parcel(parcel))));
        // Pat makes a file name of it.
        whole = whole.with("Mid", String.valueOf(envelope.bid()).replace('/', '-'));
        if (!isDate(whole.first("Date"))) {
            // Pat would end every contact at this message.
            whole = whole.with("Date", DATE.format(message.created()));
        }
        if (peer.client()) {
            return whole.with(ROUTE, List.of());
        }
        if (needsList(whole)) {
            for (String field : ADDRESSEES) {
                whole = whole.with(LISTED + field, whole.all(field));
            }
        }
        Stream<String> route = Stream.concat(
                Stream.of(RouteHeaders.ours(message, address)),
                message.content().headers().lines());
        return whole.with("To", to(envelope))
                .with("Cc", List.of())
                .with(ROUTE, route.map(EncodedWords::write).toList());
    }

    private static boolean isDate(String text) {
        try {
            return DATE.format(DATE.parse(text)).equals(text);
        } catch (DateTimeException e) {
            return false;
        }
    }

    private String to(Envelope envelope) {
        boolean arrived =
                envelope.at() == null || (peer.client() && envelope.to().equals(peer.station()));
        return envelope.to() + (arrived ? "" : "@" + envelope.at());
    }

    private B2Message composed(Message message) {
        Draft draft = message.content();
        String text = (draft.text() + "\n").replace("\n", "\r\n");
        // The first is what every Winlink program reads.
        Charset charset = text.chars().allMatch(each -> each < 0x80 || (each >= 0xa0 && each <= 0xff))
                ? StandardCharsets.ISO_8859_1
                : StandardCharsets.UTF_8;
        String body = PacketCharset.raw(text.getBytes(charset));
        return new B2Message(List.of(), body)
                .with("Mid", "")
                .with("Date", DATE.format(message.created()))
                .with("Type", draft.kind() == Draft.Kind.TRAFFIC ? "Traffic" : "Private")
                .with("From", draft.envelope().from())
                .with("To", to(draft.envelope()))
                .with("Subject", EncodedWords.write(draft.title()))
                .with("Mbo", address.split("\\.", -1)[0])
                .with("Content-Type", "text/plain; charset=" + charset.name())
                .with("Body", String.valueOf(body.length()));
    }
}
