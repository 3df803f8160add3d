package radio.shackhand.controllers.modem;

import org.jspecify.annotations.Nullable;

/** What has become of one text. The control loop writes it, and any thread may read it. */
final class Receipt {
    private String unsent;
    private int from;
    private @Nullable String reason;

    Receipt(String text) {
        unsent = text;
    }

    /** That much of the text has gone. */
    synchronized void reached(String text, int characters) {
        unsent = characters == text.length() ? "" : text;
        from = Math.min(characters, unsent.length());
    }

    synchronized void returned(String text, String why) {
        reached(text, 0);
        reason = why;
    }

    synchronized boolean waiting() {
        return reason == null && !unsent.isEmpty();
    }

    synchronized int size() {
        return unsent.length();
    }

    synchronized Receipts.Fate fate() {
        return new Receipts.Fate(unsent.substring(from), reason);
    }
}
