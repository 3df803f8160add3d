package radio.shackhand.hw.cat;

import java.io.IOException;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a radio would transmit, one question at a time, so that an order to unkey never waits for more than one
 * answer. Only the frequency must be answered. Any other question that is refused keeps its last answer, if it had one.
 */
@ApiStatus.Internal
public final class Survey {
    /**
     * What one round of questions found. The carrier would lie from {@code lowHz} to {@code highHz}, which differ only if
     * the radio has a transmit offset and cannot say whether it is on. Both are 0 if a radio in split does not tell.
     *
     * @param mode Hamlib's name for it, or empty if it cannot be read
     * @param split null if the radio does not tell
     * @param splitHz 0 unless it is in split and tells; {@code filterHz} is likewise 0 if unknown
     */
    public record Result(
            long askedMs,
            long hz,
            long lowHz,
            long highHz,
            @Nullable Boolean split,
            long splitHz,
            String mode,
            int filterHz) {}

    /** There is none for the mode in split: to answer {@code x}, Hamlib swaps the radio's VFOs, even while it transmits. */
    private enum Question {
        FREQUENCY("f", "", 1),
        /** Until it is asked this, Hamlib goes on reading VFO A of a radio that was put on B or on a memory. */
        VFO("v", "", 1),
        PTT("t", "", 1),
        SPLIT("s", "", 2),
        SPLIT_FREQUENCY("i", "", 1),
        MODE("m", "", 2),
        SHIFT("r", "", 1),
        SHIFT_SIZE("o", "", 1),
        OFFSET("z", "", 1),
        OFFSET_ON("u", " XIT", 1);

        final String command;
        final String argument;
        final int lines;

        Question(String command, String argument, int lines) {
            this.command = command;
            this.argument = argument;
            this.lines = lines;
        }
    }

    /** Hamlib tries a question that a Yaesu does not know for over two seconds, and nothing else can be sent meanwhile. */
    static final int SLOW_REFUSAL_MS = 300;

    private static final Question[] QUESTIONS = Question.values();

    private final Rig rig;
    private final boolean watchesPtt;
    private final LongSupplier clockMs;
    private final Map<Question, String> answers = new EnumMap<>(Question.class);
    private final Set<Question> given = EnumSet.noneOf(Question.class);
    private final Set<Question> givenUp = EnumSet.noneOf(Question.class);
    private int next;
    private long hz;
    private long startedMs;
    private long keyedAtMs = Long.MIN_VALUE;
    private @Nullable String refusal;

    public Survey(Rig rig, boolean watchesPtt, LongSupplier clockMs) {
        this.rig = rig;
        this.watchesPtt = watchesPtt;
        this.clockMs = clockMs;
    }

    /** Drops the round that is under way, and returns whether the radio took that frequency. */
    public boolean tune(long wantedHz) throws IOException {
        next = 0;
        try {
            return rig.tune(wantedHz);
        } catch (Refused refused) {
            return false;
        }
    }

    /** These three do as {@link #tune} does. A filter of 0 Hz is the mode's usual one, and -1 leaves it. */
    public boolean setMode(String mode, long filterHz) throws IOException {
        return set("M", mode + " " + filterHz);
    }

    public boolean setSplit(boolean on) throws IOException {
        return set("S", on ? "1 VFOB" : "0 VFOA");
    }

    public boolean tuneSplit(long wantedHz) throws IOException {
        return split() && set("I", Long.toString(wantedHz));
    }

    private boolean set(String command, String arguments) throws IOException {
        next = 0;
        return rig.set(command, arguments);
    }

    /** Forgets what the radio could tell, since another may come back in its place. */
    public void reset() {
        next = 0;
        answers.clear();
        given.clear();
        givenUp.clear();
    }

    /** Asks one question, and returns the result if that ended a round. It throws only if the connection is lost. */
    public @Nullable Result step() throws IOException {
        long askedMs = clockMs.getAsLong();
        if (next == 0) {
            try {
                hz = rig.frequencyHz();
            } catch (Refused refused) {
                refusal = refused.getMessage();
                givenUp.clear();
                return null;
            }
            refusal = null;
            startedMs = askedMs;
        } else {
            String vfo = text(Question.VFO);
            ask(QUESTIONS[next], askedMs);
            if (!vfo.equals(text(Question.VFO))) {
                next = 0;
                return null;
            }
        }
        while (++next < QUESTIONS.length) {
            if (applies(QUESTIONS[next])) {
                return null;
            }
            answers.remove(QUESTIONS[next]);
        }
        next = 0;
        return result();
    }

    private boolean applies(Question question) {
        return !givenUp.contains(question)
                && switch (question) {
                    case FREQUENCY, VFO, SPLIT, MODE, OFFSET -> true;
                    case PTT -> watchesPtt;
                    case SPLIT_FREQUENCY -> split();
                    case SHIFT -> !split() && mode().contains("FM");
                    case SHIFT_SIZE -> shiftSign() != 0;
                    case OFFSET_ON -> number(Question.OFFSET) != 0;
                };
    }

    private void ask(Question question, long askedMs) throws IOException {
        String answer = rig.read(question.command, question.argument, question.lines);
        if (answer != null) {
            answers.put(question, answer);
            given.add(question);
            if (question == Question.PTT) {
                keyedAtMs = number(question) != 0 ? askedMs : Long.MIN_VALUE;
            }
        } else if (!given.contains(question) && clockMs.getAsLong() - askedMs > SLOW_REFUSAL_MS) {
            givenUp.add(question);
        }
    }

    private Result result() {
        long sendsHz = split() ? number(Question.SPLIT_FREQUENCY) : hz + shiftSign() * number(Question.SHIFT_SIZE);
        // Hamlib 4.5 gives B's frequency for the transmitter's, even where the radio listens on B and sends on A.
        boolean reversed = "1\nVFOA".equals(answers.get(Question.SPLIT))
                && text(Question.VFO).equals("VFOB");
        if (sendsHz <= 0 || (reversed && sendsHz == hz)) {
            return result(0, 0, 0);
        }
        long offsetHz = number(Question.OFFSET);
        boolean on = number(Question.OFFSET_ON) != 0;
        long oneHz = sendsHz + (on ? offsetHz : 0);
        long otherHz = answers.containsKey(Question.OFFSET_ON) ? oneHz : sendsHz + offsetHz;
        return result(Math.min(oneHz, otherHz), Math.max(oneHz, otherHz), split() ? sendsHz : 0);
    }

    private Result result(long lowHz, long highHz, long splitHz) {
        String filter = answers.getOrDefault(Question.MODE, "");
        filter = filter.substring(filter.indexOf('\n') + 1);
        return new Result(
                startedMs,
                hz,
                lowHz,
                highHz,
                answers.containsKey(Question.SPLIT) ? split() : null,
                splitHz,
                mode(),
                (int) Math.max(0, Math.min(Integer.MAX_VALUE, Rig.number(filter).orElse(0))));
    }

    private boolean split() {
        return number(Question.SPLIT) != 0;
    }

    private String mode() {
        return switch (text(Question.MODE)) {
            case "None" -> "";
            case "FM-D" -> "PKTFM";
            default -> text(Question.MODE);
        };
    }

    /** The first line of its last answer. */
    private String text(Question question) {
        return answers.getOrDefault(question, "").lines().findFirst().orElse("");
    }

    private int shiftSign() {
        return switch (text(Question.SHIFT)) {
            case "+" -> 1;
            case "-" -> -1;
            default -> 0;
        };
    }

    private long number(Question question) {
        return Rig.number(text(question)).orElse(0);
    }

    /** Why the frequency was not given, if it was not when last asked. */
    public @Nullable String refusal() {
        return refusal;
    }

    /** When the radio was last asked about its PTT, if it then said that it was keyed; otherwise {@code Long.MIN_VALUE}. */
    public long keyedAtMs() {
        return keyedAtMs;
    }

    /** Sends one order to unkey, if the radio reports its PTT. Only the next readings tell whether it worked. */
    public void unkey() throws IOException {
        try {
            if (given.contains(Question.PTT) || keyedAtMs != Long.MIN_VALUE) {
                rig.order(false, false);
            }
        } catch (Refused refused) {
            // The caller repeats it for as long as the radio reads as keyed.
        }
    }
}
