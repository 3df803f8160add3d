package radio.shackhand.controllers;

import java.util.Locale;
import org.jetbrains.annotations.ApiStatus;

/** A command was not carried out. The message tells the operator why, and what to do. */
public final class Refusal extends Exception {
    /** The kind of cause, for a program to act on. Clients rely on the words; docs/reference/results.md explains them. */
    @ApiStatus.Internal
    public enum Code {
        OTHER,
        BAD_COMMAND,
        UNKNOWN_TOPIC,
        NOT_CONFIGURED,
        OUT_OF_RANGE,
        NOT_ALLOWED,
        LOCKED_OUT,
        INHIBITED,
        OUT_OF_BAND,
        SENSOR_ALARM,
        DEVICE_LOST,
        BUSY,
        WRONG_STATE,
        FLOOD,
        STALE,
        STOPPING,
        UNCONFIRMED;

        public String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    private final Code code;

    /** Its code is {@code other}. The station's own refusals all name a better one. */
    public Refusal(String reason) {
        this(Code.OTHER, reason);
    }

    @ApiStatus.Internal
    public Refusal(Code code, String reason) {
        // A flood must be cheap to refuse, so no stack trace is taken.
        super(reason, null, false, false);
        this.code = code;
    }

    @ApiStatus.Internal
    public Code code() {
        return code;
    }

    public String reason() {
        return String.valueOf(getMessage());
    }

    /** The same cause, with those words before its reason. */
    @ApiStatus.Internal
    public Refusal after(String lead) {
        return new Refusal(code, lead + reason());
    }
}
