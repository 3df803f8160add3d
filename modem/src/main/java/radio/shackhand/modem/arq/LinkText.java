package radio.shackhand.modem.arq;

import java.util.Arrays;
import java.util.stream.Collectors;
import radio.shackhand.modem.TextSink;
import radio.shackhand.modem.amtor.AmtorCode;
import radio.shackhand.modem.amtor.AmtorPrinter;
import radio.shackhand.modem.amtor.AmtorText;

/** The text side of a link: what to send next, what a received block says, and whether we want to send or to end. */
final class LinkText {
    private static final int WHO_ARE_YOU = AmtorCode.ofLetter('D');

    private final Outbox queue;
    private final Outbox answerback;
    private final String answerbackOver;
    private final TextSink received;
    private AmtorPrinter printer;
    private char lastPrinted;
    private boolean wantsLink;
    private boolean answerbackDue;
    private boolean endAsked;
    private boolean endBySeizing;
    private boolean endWhenIdle;
    private boolean blanks;

    LinkText(int capacity, String answerbackText, TextSink received, TextSink acknowledged) {
        queue = new Outbox(capacity, acknowledged);
        answerbackOver = answerbackText + Outbox.PAUSE + Outbox.PAUSE + "+?";
        answerback = new Outbox(answerbackOver.length(), character -> {});
        this.received = received;
        printer = new AmtorPrinter(this::note);
    }

    Outbox queue() {
        return queue;
    }

    void carryBlanks() {
        blanks = true;
    }

    String fold(String text) {
        String blank = String.valueOf(AmtorText.BLANK);
        return blanks
                ? Arrays.stream(text.split(blank, -1)).map(AmtorText::fold).collect(Collectors.joining(blank))
                : AmtorText.fold(text);
    }

    void breakIn() {
        wantsLink = true;
    }

    void end() {
        endAsked = true;
    }

    void seizeAndEnd() {
        endAsked = true;
        endBySeizing = true;
    }

    void endWhenIdle(boolean end) {
        endWhenIdle = end;
    }

    /** Stays true until our first block is made, so that a changeover cut short by an outage is asked for again. */
    boolean wantsLink() {
        return wantsLink || answerbackDue || endBySeizing;
    }

    void print(int block) {
        for (int position = 0; position < 3; position++) {
            int code = Burst.code(block, position);
            answerbackDue |= code == WHO_ARE_YOU && printer.inFigures();
            if (blanks && code == AmtorCode.BLANK && !printer.inFigures()) {
                received.print(AmtorText.BLANK);
            }
            printer.print(code);
        }
    }

    int nextBlock() {
        if (answerbackDue) {
            answerbackDue = false;
            answerback.add(answerbackOver);
        }
        if (!answerback.drained()) {
            return answerback.nextBlock(true);
        }
        wantsLink = false;
        boolean ending = endAsked || endWhenIdle;
        return ending && queue.drained() ? Burst.END : queue.nextBlock(ending);
    }

    void acknowledge() {
        answerback.acknowledge();
        queue.acknowledge();
    }

    void endOver() {
        answerback.clear();
        queue.endOver();
    }

    /** Readies everything for another contact, and returns the text that this one did not deliver. */
    String reset() {
        String unsent = queue.unacknowledged();
        queue.clear();
        answerback.clear();
        printer = new AmtorPrinter(this::note);
        lastPrinted = 0;
        wantsLink = false;
        answerbackDue = false;
        endAsked = false;
        endBySeizing = false;
        return unsent;
    }

    private void note(char character) {
        wantsLink |= lastPrinted == '+' && character == '?';
        lastPrinted = character;
        received.print(character);
    }
}
