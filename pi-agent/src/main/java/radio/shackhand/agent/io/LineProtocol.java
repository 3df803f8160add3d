package radio.shackhand.agent.io;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/** A protocol of text lines, as spoken with one client. */
@ApiStatus.Internal
public interface LineProtocol {
    /** The reply to a line, which may be empty; null to hang up. */
    @Nullable
    String answer(String line);

    /** The reply to a line that was too long to keep, of which this is the start; null to hang up. */
    @Nullable
    String tooLong(String start);

    /** Whether to hang up now that the last reply has gone. */
    default boolean finished() {
        return false;
    }

    default boolean endsLine(byte last) {
        return last == '\r' || last == '\n';
    }

    /** Whether this is a whole command even with no line end, should the client say no more. */
    default boolean standsAlone(String line) {
        return false;
    }

    /** Whether the client holds something, so that it should be the last to lose its place. Any thread may ask. */
    default boolean holding() {
        return false;
    }

    /** The connection was open a moment ago. Told twice a second or more, even while an answer is awaited. */
    default void alive() {}

    /** The client has gone, or can no longer be watched. Told at once, while its last lines may still be unanswered. */
    default void gone() {}

    /** Nothing more will be answered. */
    default void close() {}
}
