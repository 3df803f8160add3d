package radio.shackhand.mailbox;

import radio.shackhand.modem.amtor.AmtorText;

/**
 * Fits a dialogue to an ARQ link: cuts what is copied into overs at {@code +?}, spells what we say in the teleprinter
 * alphabet, and times out a station that is idle or endless. Queue the text of every turn on the link, in order, and
 * report what the link copies and acknowledges in the order that it does so. Times are milliseconds on any steady clock.
 */
public final class AmtorSession implements AutoCloseable {
    private static final long IDLE_MS = 2 * 60_000;
    private static final long CONTACT_MS = 60 * 60_000;

    /** Time enough to break in, say why, and end. */
    private static final long ENDING_MS = 45_000;

    /** Room for the longest message with its headers, and then some, so that one too long can be refused politely. */
    private static final int LONGEST_OVER = 16_000;

    /**
     * Text is given out this far ahead of the acknowledgements: about 4 s, which rides out a slow disk, and is all that
     * has still to go if the other station breaks in.
     */
    private static final int AHEAD = 24;

    private static final String OVER = "+?";

    private final Dialogue dialogue;
    private final long startMs;
    private final StringBuilder incoming = new StringBuilder();
    private final StringBuilder outgoing = new StringBuilder();
    private char lastPrinted;
    private int unacknowledged;
    private long activeMs;
    private long endedMs;
    private boolean ending;
    private boolean endDue;

    /** Make it as the link comes up or our call begins, and then call {@link #tick}. */
    public AmtorSession(Dialogue dialogue, long nowMs) {
        this.dialogue = dialogue;
        startMs = nowMs;
        activeMs = nowMs;
        take(dialogue.open(), nowMs);
    }

    /** Takes what was copied, {@code +?} too, in pieces of any size. It may wait for the disk. */
    public Turn received(CharSequence text, long nowMs) {
        for (int i = 0; i < text.length() && !ending; i++) {
            activeMs = nowMs;
            char character = text.charAt(i);
            boolean handedOver = lastPrinted == '+' && character == '?';
            lastPrinted = character == AmtorText.BLANK ? lastPrinted : character;
            int length = incoming.append(character).length();
            if (handedOver) {
                String over = incoming.substring(0, incoming.lastIndexOf("+"));
                incoming.setLength(0);
                hear(over, nowMs);
            } else if (length > LONGEST_OVER) {
                take(dialogue.abandon("the over is too long"), nowMs);
            }
        }
        return tick(nowMs);
    }

    /** The other station has acknowledged this many more of our characters. */
    public Turn acknowledged(int characters, long nowMs) {
        if (characters > 0) {
            unacknowledged = Math.max(0, unacknowledged - characters);
            activeMs = nowMs;
        }
        return tick(nowMs);
    }

    /** Call it about once a second. */
    public Turn tick(long nowMs) {
        if (!ending && nowMs - activeMs >= IDLE_MS) {
            take(dialogue.abandon("timed out"), nowMs);
        } else if (!ending && nowMs - startMs >= CONTACT_MS) {
            take(dialogue.abandon("time limit reached"), nowMs);
        } else if (!ending && !outgoing.isEmpty() && dialogue instanceof Contact contact && contact.textWithdrawn()) {
            // Any +? would have the partner store what it has so far, so the only way out is to end the link.
            dialogue.cutShort();
            take(dialogue.abandon("message withdrawn"), nowMs);
        }
        if (ending && nowMs - endedMs >= ENDING_MS) {
            return new Turn("", Turn.Then.ABORT);
        }
        if (endDue) {
            endDue = false;
            return Turn.last(giveOut(outgoing.length()));
        }
        if (outgoing.isEmpty() || unacknowledged >= AHEAD) {
            return Turn.NOTHING;
        }
        // The +? goes in one piece, so that a break-in cannot leave half of it behind.
        int room = AHEAD - unacknowledged;
        return Turn.say(giveOut(room >= outgoing.length() - 1 ? outgoing.length() : room));
    }

    /** The link is gone, or was never made. An over without its {@code +?} is never obeyed. */
    @Override
    public void close() {
        ending = true;
        if (dialogue instanceof Contact contact) {
            contact.keepUnfinished(incoming.toString());
        }
        incoming.setLength(0);
        dialogue.close();
    }

    private void hear(String over, long nowMs) {
        if (!outgoing.isEmpty() && !Contact.printed(over).isBlank()) {
            dialogue.cutShort();
        } else if (!outgoing.isEmpty() || unacknowledged > 0) {
            // Our last over resumes. A second +? queued behind its own would leave every later reply one over late, and
            // a late read-back vouches for the wrong SP. The other station repeats its command.
            return;
        }
        take(dialogue.hear(over), nowMs);
    }

    private void take(Turn turn, long nowMs) {
        String text = ExactSender.isPart(turn.text()) ? turn.text() : new Spelling(turn.text()).text();
        outgoing.setLength(0);
        if (turn.then() != Turn.Then.CARRY_ON) {
            ending = true;
            endDue = true;
            endedMs = nowMs;
            outgoing.append('\n').append(text);
        } else if (!text.isEmpty()) {
            outgoing.append('\n')
                    .append(text)
                    .append(text.endsWith("\n") ? "" : " ")
                    .append(OVER);
        }
    }

    private String giveOut(int count) {
        String text = outgoing.substring(0, count);
        outgoing.delete(0, count);
        unacknowledged += count;
        return text;
    }
}
