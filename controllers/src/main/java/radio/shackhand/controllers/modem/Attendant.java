package radio.shackhand.controllers.modem;

import org.jspecify.annotations.Nullable;

/** Works links in place of an operator. No call blocks. */
public interface Attendant {
    /** What is to become of the link once a reply's text is queued. */
    enum Then {
        CARRY_ON,
        END,
        ABORT
    }

    /** Text to queue, which may be empty. */
    record Reply(String text, Then then) {}

    /** Calls go unanswered while it is not. */
    boolean available();

    /** {@code partner} is the station that we are calling, or null if we were called. */
    void began(@Nullable String partner);

    void received(char character);

    /** The blank code, which prints nothing, has been copied. */
    default void receivedBlank() {}

    void acknowledged();

    void ended();

    /** The next reply for the link under way, if one is ready. */
    @Nullable
    Reply poll();
}
