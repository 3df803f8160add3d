package radio.shackhand.controllers;

/** A command was not carried out. The message tells the operator why, and what to do. */
public final class Refusal extends Exception {
    public Refusal(String reason) {
        // A flood must be cheap to refuse, so no stack trace is taken.
        super(reason, null, false, false);
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
