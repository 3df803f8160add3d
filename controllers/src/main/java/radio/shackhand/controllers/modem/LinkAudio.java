package radio.shackhand.controllers.modem;

import java.util.Locale;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Refusal;

/** The ARQ modem on its sound card. It makes no sound until it is permitted to. No call waits for I/O. */
public interface LinkAudio {
    /** What the operator can ask of a link, besides sending text. */
    enum Order {
        /** Hands the link over once the waiting text has gone. */
        OVER,
        /** Takes the link from the other station. */
        BREAK_IN,
        /** Asks for the other station's answerback. */
        WRU,
        /** Ends the link once the waiting text has gone, taking it first if need be. */
        END,
        /** Stops at once. */
        ABORT
    }

    /**
     * A link under way.
     *
     * @param state a word in lower case, such as {@code calling} or {@code sending}
     * @param unsent how many characters wait or are unacknowledged
     * @param calling whether the other station has yet to answer
     */
    record Status(
            String state,
            boolean master,
            @Nullable String other,
            @Nullable Integer snrDb,
            @Nullable Integer tuningErrorHz,
            double repeatRate,
            int unsent,
            boolean calling) {
        @Deprecated
        public Status(
                String state,
                boolean master,
                @Nullable String other,
                @Nullable Integer snrDb,
                @Nullable Integer tuningErrorHz,
                double repeatRate,
                int unsent) {
            this(state, master, other, snrDb, tuningErrorHz, repeatRate, unsent, state.equals("calling"));
        }
    }

    /** How a link ended. */
    @ApiStatus.Internal
    enum Outcome {
        CLEAN,
        LOST,
        NEVER_MADE,
        ABORTED;

        String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** Hears, in order, what has happened. */
    interface Listener {
        void received(char character, long nowMs);

        void acknowledged(char character, long nowMs);

        /** The blank code, which prints nothing, has been copied, or one of {@code ours} has been acknowledged. */
        default void blank(boolean ours) {}

        /** The outcome is {@code clean}, {@code lost}, {@code never-made} or {@code aborted}. */
        void ended(String outcome, String unsent, long nowMs);

        @ApiStatus.Internal
        default void ended(Outcome outcome, String unsent, long nowMs) {
            ended(outcome.word(), unsent, nowMs);
        }
    }

    /** This station's selcal. */
    String selcal();

    /** Starts calling a selcal, an identity or a callsign, with {@code text} waiting. */
    void call(String other, String text) throws Refusal;

    void send(String text) throws Refusal;

    /** The characters that are acknowledged as that text is delivered. */
    @ApiStatus.Internal
    default String fold(String text) {
        return text;
    }

    void order(Order order) throws Refusal;

    /** Ends any link at once. */
    void abort();

    /**
     * Sends that text in Morse in place of the next bursts. Returns how long that may take, or 0 if such a text is
     * under way already.
     */
    int interject(String text);

    /** True once, when the Morse has gone out whole. */
    boolean interjected();

    void answerCalls(boolean answer);

    void permit(boolean sound);

    /** Whether a link is under way, or its last burst is still playing. */
    boolean active(long nowMs);

    /** Whether a burst is on its way out of the card. */
    boolean inBurst(long nowMs);

    /** When {@link #inBurst} next changes, as far as is known; the greatest long if it is not. */
    long nextEdgeMs(long nowMs);

    /** How much audio has been heard, in any unit. It stands still if the card does. */
    long progress();

    /** Null in standby. */
    @Nullable
    Status status();

    void drain(Listener listener, long nowMs);
}
