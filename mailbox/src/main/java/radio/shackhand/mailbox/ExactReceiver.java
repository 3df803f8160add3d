package radio.shackhand.mailbox;

import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts one exact message together from its parts, over as many contacts as it takes, and stores it if it checks. */
final class ExactReceiver {
    private static final int LONGEST =
            ExactText.GROWTH * (Draft.LONGEST_TITLE + Draft.LONGEST_HEADERS + Draft.LONGEST_TEXT + 2);

    /** Not only at the start of an over: after a false changeover, the rest of the last one comes first. */
    private static final Pattern HEAD = Pattern.compile("PART ([0-9]{1,6})\n");

    private static final Pattern CHECK = Pattern.compile(ExactOffer.CHECK);
    private static final Pattern CUT_CHECK = Pattern.compile("\n[A-P]{0,8} ?\\+?\\z");

    /** In what is kept, it parts the checked text from the rest. The coding has none. */
    private static final char UNCHECKED = '|';

    private final Mailbox mailbox;
    private final String station;
    private final ExactOffer offer;
    private String copied;

    /** How much of it came in parts that checked. The rest is what a lost link left, for the sender to judge. */
    private int checked;

    private boolean stored;

    /** Throws if the message would be refused. */
    ExactReceiver(Mailbox mailbox, String station, ExactOffer offer) throws MailException {
        this.mailbox = mailbox;
        this.station = station;
        this.offer = offer;
        mailbox.check(offer.envelope());
        stored = mailbox.sorter.givenBy(offer.envelope(), station);
        String kept = new String(mailbox.partials.load(station, name()), StandardCharsets.ISO_8859_1);
        checked = Math.max(0, kept.indexOf(UNCHECKED));
        copied = kept.replace(String.valueOf(UNCHECKED), "");
    }

    /** Null unless the over holds one. Its check may be missing. */
    static Request.@Nullable Part parse(String over) {
        Matcher head = HEAD.matcher(over);
        return head.find() ? new Request.Part(Integer.parseInt(head.group(1)), over.substring(head.end())) : null;
    }

    /** The answer to the offer. */
    String open() {
        return reply(0);
    }

    /** @throws IllegalArgumentException if the parts check, but make no message */
    String take(Request.Part part) throws MailException {
        int lastLine = part.rest().lastIndexOf('\n');
        if (stored || lastLine < 0 || part.from() > copied.length()) {
            return reply(checked);
        }
        String text = copied.substring(0, part.from()) + part.rest().substring(0, lastLine);
        Matcher check = CHECK.matcher(part.rest().substring(lastLine + 1));
        if (!check.lookingAt() || !check.group().equals(offer.checkOf(text))) {
            return reply(part.from());
        }
        if (text.length() > LONGEST) {
            throw new IllegalArgumentException("the message is too long");
        }
        if (offer.isWhole(text)) {
            mailbox.post(offer.decode(text), station);
            stored = true;
            mailbox.partials.drop(station, name());
        } else if (!copied.startsWith(text)) {
            keep(text, text.length());
        } else if (text.length() > checked) {
            keep(copied, text.length());
        }
        return reply(text.length());
    }

    /** The link was lost in the middle of this part. */
    void keepUnfinished(Request.Part part) throws MailException {
        if (!stored && part.from() >= checked && part.from() <= copied.length()) {
            keep(
                    copied.substring(0, part.from())
                            + CUT_CHECK.matcher(part.rest()).replaceFirst(""),
                    part.from());
        }
    }

    private void keep(String text, int good) throws MailException {
        copied = text;
        checked = good;
        String kept = text.substring(0, good) + UNCHECKED + text.substring(good);
        mailbox.partials.save(station, name(), kept.getBytes(StandardCharsets.ISO_8859_1));
    }

    /** Also gives the point that the sender has reached, so that it gets on even if all that we kept is damaged. */
    private String reply(int reached) {
        return stored
                ? offer.receipt()
                : IntStream.of(copied.length(), checked, reached)
                        .distinct()
                        .mapToObj(length -> "HAVE " + length + " " + offer.checkOf(copied.substring(0, length)))
                        .collect(Collectors.joining("\n"));
    }

    private String name() {
        return "amtor:" + offer.line();
    }
}
