package radio.shackhand.mailbox;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import radio.shackhand.mailbox.fbb.B2Message;
import radio.shackhand.mailbox.fbb.EncodedWords;
import radio.shackhand.mailbox.fbb.Malformed;

/** What a B2F message says, in the store's terms. */
final class B2Reading {
    /** Stands for a sender or an addressee that no envelope can hold. */
    static final String INTERNET = "SMTP";

    private static final int LONGEST_HEADING = 4000;
    private static final Pattern CHARSET = Pattern.compile("(?i)charset=\"?([\\w.:+-]{1,40})");
    private static final Pattern MAILBOX = Pattern.compile("(?i)(SMTP:)?([^@:]++)(?:@WINLINK\\.ORG|@(.*))?");

    private final B2Message message;
    private final PacketCharset unmarked;
    private final List<B2Message.File> files;
    private final String body;
    private final @Nullable String decoded;

    /** {@code unmarked} reads what does not name its character set. */
    B2Reading(String raw, PacketCharset unmarked) throws Malformed {
        this.unmarked = unmarked;
        message = B2Message.read(raw);
        List<B2Message.File> parts = message.parts();
        files = parts.subList(1, parts.size());
        body = parts.get(0).raw();
        decoded = decode(body, message.first("Content-Type"), unmarked);
    }

    /** The files, and whatever else of a parcel a listing cannot show. */
    static List<Attachment> attachments(String raw) {
        try {
            var reading = new B2Reading(raw, PacketCharset.USUAL);
            List<Attachment> all = new ArrayList<>();
            reading.files.forEach(file -> all.add(new Attachment(reading.line(file.name()), file.raw())));
            if (reading.textTrouble() != null) {
                all.add(new Attachment("whole-text.txt", reading.body));
            }
            if (reading.heading().length() > LONGEST_HEADING) {
                all.add(new Attachment("message.b2f", raw));
            }
            return all;
        } catch (Malformed e) {
            return List.of(new Attachment("message.b2f", raw));
        }
    }

    /**
     * {@code K1ABC}, {@code K1ABC@winlink.org} or {@code K1ABC@K1BBS.MA.USA}, which Pat marks as SMTP like anything with
     * an @. Null for what can only be an Internet address.
     */
    static @Nullable Envelope envelope(String addressee, String from) {
        Matcher parts = MAILBOX.matcher(addressee);
        try {
            Envelope envelope = parts.matches()
                    ? new Envelope(Offer.withoutSsid(parts.group(2)), parts.group(3), from, null)
                    : null;
            return envelope != null && (parts.group(1) == null || isPacket(envelope)) ? envelope : null;
        } catch (IllegalArgumentException e) {
            return null;
        }
    }

    static boolean isInternet(String addressee) {
        return envelope(addressee, INTERNET) == null;
    }

    /** Many Internet addresses start with a callsign too, as k1abc@arrl.net does, but they go on with no BBS's. */
    private static boolean isPacket(Envelope envelope) {
        String[] place = Objects.requireNonNullElse(envelope.at(), "").split("\\.", -1);
        return (Names.isCallsign(envelope.to()) || envelope.to().equals("SYSOP"))
                && (place.length == 1 || Names.isCallsign(place[0]));
    }

    List<String> addressees() {
        return B2Form.addressees(message);
    }

    String from() {
        Envelope sender = envelope(message.first("From"), INTERNET);
        return sender == null ? INTERNET : sender.to();
    }

    boolean bulletin() {
        return message.first("Type").equalsIgnoreCase("Bulletin");
    }

    Draft draft(Envelope envelope) {
        var headers = new StringBuilder();
        for (String each : message.all(B2Form.ROUTE)) {
            String header = EncodedWords.read(each, unmarked::read);
            if (headers.length() + header.length() >= Draft.LONGEST_HEADERS) {
                break;
            }
            headers.append(header).append('\n');
        }
        return new Draft(
                envelope,
                message.first("Type").matches("(?i)Traffic|NTS") ? Draft.Kind.TRAFFIC : Draft.Kind.PERSONAL,
                subject().isEmpty() ? "(no title)" : Intake.start(subject(), Draft.LONGEST_TITLE),
                headers.toString(),
                Intake.start(text(), Draft.LONGEST_TEXT));
    }

    static Message.Parcel parcel(byte[] bytes, PacketCharset unmarked) {
        String digest = Parcels.digest(bytes);
        try {
            return new B2Reading(PacketCharset.raw(bytes), unmarked).parcel(digest);
        } catch (Malformed e) {
            return new Message.Parcel(digest, "", "contents");
        }
    }

    private Message.Parcel parcel(String digest) {
        List<String> extras = new ArrayList<>();
        if (!files.isEmpty()) {
            extras.add(files.size() == 1 ? "attachment" : files.size() + " attachments");
        }
        String heading = heading();
        if (heading.length() > LONGEST_HEADING) {
            extras.add("long header");
        }
        String textTrouble = textTrouble();
        if (textTrouble != null) {
            extras.add(textTrouble);
        }
        return new Message.Parcel(digest, Intake.start(heading, LONGEST_HEADING), String.join(" and ", extras));
    }

    private @Nullable String textTrouble() {
        if (decoded == null) {
            return "text in an unknown character set";
        }
        String heading = heading();
        return text().length() + (heading.isEmpty() ? 0 : heading.length() + 2) > Draft.LONGEST_TEXT
                ? "text of over " + Draft.LONGEST_TEXT + " characters"
                : null;
    }

    private String heading() {
        List<String> lines = new ArrayList<>();
        String sender = line(message.first("From"));
        if (!sender.isEmpty() && !sender.equalsIgnoreCase(from())) {
            lines.add("From: " + sender);
        }
        B2Message written = B2Form.asWritten(message);
        for (String field : B2Form.ADDRESSEES) {
            if (B2Form.needsList(written) && !written.all(field).isEmpty()) {
                lines.add(field + ": " + line(String.join(", ", written.all(field))));
            }
        }
        if (subject().length() > Draft.LONGEST_TITLE) {
            lines.add("Subject: " + subject());
        }
        return String.join("\n", lines);
    }

    private String subject() {
        return line(message.first("Subject"));
    }

    private String text() {
        return Draft.lines(decoded != null ? decoded : unmarked.read(body));
    }

    private String line(String raw) {
        return EncodedWords.read(raw, unmarked::read).replaceAll("\\p{Cc}", " ").strip();
    }

    /** Null unless every byte can be read. */
    private static @Nullable String decode(String body, String contentType, PacketCharset unmarked) {
        Matcher named = CHARSET.matcher(contentType);
        try {
            if (!named.find()) {
                String text = unmarked.read(body);
                return text.contains("\ufffd") ? null : text;
            }
            // Windows programs give that name to their own set, which has signs in place of its controls.
            Charset charset = Charset.forName(named.group(1));
            return (charset.equals(StandardCharsets.ISO_8859_1) ? PacketCharset.WINDOWS : charset)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(PacketCharset.bytes(body)))
                    .toString();
        } catch (IllegalArgumentException | CharacterCodingException e) {
            return null;
        }
    }
}
