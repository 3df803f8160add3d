package radio.shackhand.mailbox;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sends one exact message in parts, each from where the partner's copy last agrees with ours. */
final class ExactSender {
    /** Five minutes of AMTOR, which is the most that one error or one crash can waste. */
    static final int LONGEST_PART = 2000;

    private static final int SHORTEST_PART = 50;
    private static final String PART = "PART ";
    private static final Pattern HAVE = Pattern.compile("HAVE ([0-9]{1,6}) " + ExactOffer.CHECK);

    private final String coded;
    private final ExactOffer offer;
    private int partLength;

    /** The most that the partner has been seen to hold, or -1. */
    private int furthest = -1;

    // The last part that had text in it.
    private int start;
    private int end;

    /** @param partLength what suited the path for the message before */
    ExactSender(Draft draft, int partLength) {
        coded = ExactOffer.encode(draft);
        offer = ExactOffer.of(draft, coded);
        this.partLength = partLength;
    }

    /** Whether this over is one of our parts, which must go on the air just as it is. */
    static boolean isPart(String over) {
        return over.startsWith(PART);
    }

    String offer() {
        return offer.line();
    }

    int partLength() {
        return partLength;
    }

    int furthest() {
        return furthest;
    }

    /** Whether the last part ended the message. */
    boolean sentToEnd() {
        return end == coded.length();
    }

    boolean stored(String reply) {
        return reply.contains(offer.receipt());
    }

    /** How much of the message that reply shows the partner to hold without an error, or -1 if it shows nothing. */
    int held(String reply) {
        int held = -1;
        for (Matcher have = HAVE.matcher(reply); have.find(); ) {
            int length = Integer.parseInt(have.group(1));
            if (length <= coded.length() && have.group(2).equals(offer.checkOf(coded.substring(0, length)))) {
                held = Math.max(held, length);
            }
        }
        return held;
    }

    /** Parts halve after an error, so that some get through on any path, and grow again slowly. */
    String partFrom(int held) {
        if (held < end) {
            partLength = Math.max(SHORTEST_PART, (end - start) / 2);
        } else if (end - start == partLength) {
            partLength = Math.min(LONGEST_PART, partLength * 5 / 4);
        }
        furthest = Math.max(furthest, held);
        start = held;
        end = Math.min(coded.length(), held + partLength);
        return part(start);
    }

    /** An empty part, which draws the reply again without the cost of the text. */
    String askAgain() {
        return part(end);
    }

    private String part(int from) {
        return PART + from + "\n" + coded.substring(from, end) + "\n" + offer.checkOf(coded.substring(0, end));
    }
}
