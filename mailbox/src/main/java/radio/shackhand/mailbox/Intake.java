package radio.shackhand.mailbox;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Stores what a packet BBS forwards. A BBS takes NO to mean that we have the message, and forgets it. So what AMTOR
 * would refuse is taken here, and held for the operator.
 */
record Intake(Mailbox mailbox, String source, PacketCharset charset) {
    /** The envelope to store a message under, and why it must be held, or empty. */
    record Verdict(Envelope envelope, String objection) {}

    /** What each part of a message repeats, raw. */
    private record Head(Draft.Kind kind, String title, String headers) {}

    /**
     * False if this station has given us the message before. From another it may have looped, which its text will show.
     * Throws if there is no room.
     */
    boolean wants(Offer offer) throws MailException {
        Envelope envelope = offer.envelope();
        if (envelope != null && mailbox.sorter.givenBy(envelope, source)) {
            return false;
        }
        mailbox.checkRoom();
        return true;
    }

    /** {@code body} is the title, any route headers and a blank line, and the text, all raw. */
    void take(Offer offer, String body) throws MailException {
        List<String> lines = body.lines().toList();
        String title = lines.isEmpty() ? "" : lines.get(0).replace('\t', ' ').strip();
        int next = Math.min(1, lines.size());
        var headers = new StringBuilder();
        boolean room = true;
        for (; next < lines.size() && RouteHeaders.isHeader(lines.get(next)); next++) {
            room &= headers.length() + lines.get(next).length() < Draft.LONGEST_HEADERS;
            if (room) {
                headers.append(lines.get(next)).append('\n');
            }
        }
        if (next < lines.size() && lines.get(next).isBlank()) {
            next++;
        }
        String text = String.join("\n", lines.subList(next, lines.size())).stripTrailing();
        var head = new Head(
                Objects.requireNonNull(offer.kind()), title, headers.toString().stripTrailing());
        mailbox.database.write(() -> {
            store(offer, head, text);
            return true;
        });
    }

    /**
     * Call it inside a write.
     *
     * @param objection what is known against the message already, or empty
     */
    Verdict judge(Envelope envelope, String objection) throws MailException {
        try {
            mailbox.sorter.check(envelope);
            return new Verdict(envelope, objection);
        } catch (MailException e) {
            return switch (e.kind()) {
                case NO_ROUTE -> new Verdict(envelope, "no route to " + envelope.at());
                case BID_TAKEN ->
                    new Verdict(withoutBid(envelope), "its BID, " + envelope.bid() + ", belongs to another message");
                default -> throw e;
            };
        }
    }

    private void store(Offer offer, Head head, String text) throws MailException {
        Envelope offered = offer.envelope();
        Verdict verdict = offered != null
                ? judge(offered, "")
                : judge(
                        new Envelope("SYSOP", null, source, null),
                        "cannot read the offer " + Names.quote(offer.line()));
        Envelope envelope = verdict.envelope();
        String objection = verdict.objection();
        List<String> parts = read(text).length() > Draft.LONGEST_TEXT ? parts(text) : List.of(text);
        if (mailbox.sorter.knows(envelope) || (objection.isEmpty() && parts.size() == 1)) {
            mailbox.sorter.accept(
                    draft(envelope, head, parts.get(0), parts.size() == 1), source, original(head, parts.get(0)));
            return;
        }
        for (int i = 0; i < parts.size(); i++) {
            String part = parts.size() == 1 ? "" : "too long: part " + (i + 1) + " of " + parts.size();
            mailbox.sorter.acceptHeld(
                    draft(i == 0 ? envelope : withoutBid(envelope), head, parts.get(i), parts.size() == 1),
                    source,
                    original(head, parts.get(i)),
                    objection + (objection.isEmpty() || part.isEmpty() ? "" : "; ") + part);
        }
    }

    /** A title that has to be cut is given again above the text, if that is whole and has room. */
    private Draft draft(Envelope envelope, Head head, String text, boolean whole) {
        String title = charset.read(head.title()).strip();
        String fitted = title.isEmpty() ? "(no title)" : start(title, Draft.LONGEST_TITLE);
        String titled = "Subject: " + title + "\n\n" + read(text);
        boolean repeat = whole && title.length() > Draft.LONGEST_TITLE && titled.length() <= Draft.LONGEST_TEXT;
        return new Draft(envelope, head.kind(), fitted, read(head.headers()), repeat ? titled : read(text));
    }

    /** Null for ASCII with a title that fits, which the draft itself gives back. */
    private static @Nullable String original(Head head, String text) {
        String title = head.title().isEmpty() ? "(no title)" : head.title();
        String raw = PacketText.form(title, head.headers(), text.stripTrailing());
        return title.length() <= Draft.LONGEST_TITLE && raw.chars().allMatch(each -> each < 0x80) ? null : raw;
    }

    /** By lines, since each BBS on the way has added one in a code page of its own. */
    private String read(String raw) {
        return raw.lines().map(charset::read).collect(Collectors.joining("\n"));
    }

    private static Envelope withoutBid(Envelope envelope) {
        return new Envelope(envelope.to(), envelope.at(), envelope.from(), null);
    }

    private static List<String> parts(String text) {
        List<String> parts = new ArrayList<>();
        int start = 0;
        while (text.length() - start > Draft.LONGEST_TEXT) {
            int limit = start + Draft.LONGEST_TEXT;
            // A character of UTF-8 has up to three bytes after its first, and is not to be parted.
            for (int back = 0; back < 3 && (text.charAt(limit) & 0xc0) == 0x80; back++) {
                limit--;
            }
            int lineEnd = text.lastIndexOf('\n', limit - 1);
            int end = lineEnd > start + Draft.LONGEST_TEXT / 2 ? lineEnd + 1 : limit;
            parts.add(text.substring(start, end));
            start = end;
        }
        parts.add(text.substring(start));
        return parts;
    }

    /** At most that many characters, without parting a surrogate pair. */
    static String start(String text, int length) {
        return text.length() <= length
                ? text
                : text.substring(0, Character.isHighSurrogate(text.charAt(length - 1)) ? length - 1 : length);
    }
}
