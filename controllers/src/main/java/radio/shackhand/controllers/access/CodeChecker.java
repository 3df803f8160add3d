package radio.shackhand.controllers.access;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Snapshot;

/**
 * Decides which codes unlock. A right code is used up whenever it is heard, even if it is refused: otherwise a listener
 * could start a wait, record the operator's code, and play it as the wait ended.
 */
final class CodeChecker implements Snapshot.Part {
    /** Whom a code admits, or else why nobody. */
    record Verdict(@Nullable Enrolment admitted, String reason) {}

    /** No keypad is faster. It bounds the odds of guessing a pair. */
    static final int LEAST_GAP_MS = 500;

    /** During a wait, a second right code unlocks if it comes within so many tries and this time. */
    static final int PAIR_TRIES = 3;

    static final int PAIR_MS = 120_000;

    /** A list's code this far ahead does not unlock, but the station finds its place again. */
    static final int LIST_SEARCH = 20;

    private final UnaryOperator<@Nullable Enrolment> witness;
    private Ledger ledger;
    private long lastWrongMs;
    private long lastTriedMs = Long.MIN_VALUE / 2;
    private String pairId = "";
    private int pairTries;
    private long pairEndsMs;
    private @Nullable Enrolment ahead;
    private int aheadTries;

    /** A wait that a restart cut short starts again, since no clock can say how much of it has passed. */
    CodeChecker(Guesses stored, long nowMs) {
        this(stored, owner -> owner, nowMs);
    }

    CodeChecker(Guesses stored, UnaryOperator<@Nullable Enrolment> witness, long nowMs) {
        this.witness = witness;
        ledger = new Ledger(Map.of(), stored);
        lastWrongMs = nowMs;
    }

    Ledger ledger() {
        return ledger;
    }

    void tick(long nowMs) {
        Guesses guesses = ledger.guesses();
        if (guesses.wrong() > 0 && nowMs - lastWrongMs >= Guesses.LONGEST_WAIT_MS) {
            lastWrongMs = nowMs;
            ledger = ledger.with(guesses.forgive(1));
        } else if (guesses.slowed() && waitMs(nowMs) == 0) {
            ledger = ledger.with(guesses.forgive(0));
        }
    }

    /** What is left of the wait. */
    long waitMs(long nowMs) {
        Guesses guesses = ledger.guesses();
        return guesses.slowed() ? Math.max(0, lastWrongMs + guesses.waitMs() - nowMs) : 0;
    }

    /** @param busy whether an earlier code still awaits its answer */
    Verdict check(String code, List<Enrolment> enrolments, boolean busy, Instant now, long nowMs) {
        tick(nowMs);
        Enrolment right = witness.apply(useUp(code, enrolments, now, false));
        if (busy || nowMs - lastTriedMs < LEAST_GAP_MS) {
            return new Verdict(null, "it came too soon after the last code; send a new one");
        }
        lastTriedMs = nowMs;
        if (right == null && ledger.guesses().slowed()) {
            right = findPlace(code, enrolments, now);
        }
        if (ledger.guesses().slowed() && !completesPair(right, nowMs)) {
            return new Verdict(
                    null,
                    "guessing is being slowed; send two new codes in a row, or one in " + (waitMs(nowMs) + 999) / 1000
                            + " s");
        }
        pairTries = 0;
        if (right != null) {
            ledger = ledger.with(ledger.guesses().forgive(Guesses.SLIPS));
            return new Verdict(right, "");
        }
        useUp(code, enrolments, now, true);
        lastWrongMs = nowMs;
        ledger = ledger.with(ledger.guesses().plus(code));
        return new Verdict(null, "the code is wrong, or was sent before; send a new one");
    }

    /**
     * During a wait it takes two codes in a row to move a list far ahead, or a flood of guesses would use it up. The
     * second then counts as the first of a pair.
     */
    private @Nullable Enrolment findPlace(String code, List<Enrolment> enrolments, Instant now) {
        Enrolment suspected = aheadTries > 0 ? ahead : null;
        aheadTries = Math.max(0, aheadTries - 1);
        long next = suspected == null
                ? Enrolment.NO_MATCH
                : ledger.unused(suspected).match(code, now, Enrolment.WINDOW);
        if (suspected != null && next != Enrolment.NO_MATCH) {
            ledger = ledger.using(suspected, next);
            aheadTries = 0;
            pairTries = 0;
            return suspected;
        }
        for (Enrolment stored : enrolments) {
            long counter =
                    stored.timed() ? Enrolment.NO_MATCH : ledger.unused(stored).match(code, now, LIST_SEARCH);
            if (counter != Enrolment.NO_MATCH) {
                ahead = stored.from(counter + 1);
                aheadTries = PAIR_TRIES;
            }
        }
        return null;
    }

    /** Two right codes are too hard to guess to need slowing, so a guesser cannot keep an operator waiting. */
    private boolean completesPair(@Nullable Enrolment right, long nowMs) {
        if (right == null) {
            pairTries = Math.max(0, pairTries - 1);
            return false;
        }
        if (pairTries > 0 && nowMs < pairEndsMs && right.id().equals(pairId)) {
            return true;
        }
        pairId = right.id();
        pairTries = PAIR_TRIES;
        pairEndsMs = nowMs + PAIR_MS;
        return false;
    }

    /** Tries every enrolment, whichever matches, and returns one that does. */
    private @Nullable Enrolment useUp(String code, List<Enrolment> enrolments, Instant now, boolean farAhead) {
        boolean heard = ledger.guesses().heard().contains(code);
        Enrolment right = null;
        for (Enrolment stored : enrolments) {
            int span = farAhead && !stored.timed() ? LIST_SEARCH : Enrolment.WINDOW;
            long counter = ledger.unused(stored).match(code, now, span);
            if (counter != Enrolment.NO_MATCH) {
                ledger = ledger.using(stored, counter);
                right = heard ? right : stored;
            }
        }
        return right;
    }

    void carry(Carry carry) {
        carry.part("checker", this);
        // A replay's copy leaves out the wrong codes that were heard.
        ledger = carry.keep("ledger", ledger);
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        lastWrongMs = snapshot.keep("lastWrongMs", lastWrongMs);
        lastTriedMs = snapshot.keep("lastTriedMs", lastTriedMs);
        pairId = snapshot.keep("pairId", pairId);
        pairTries = snapshot.keep("pairTries", pairTries);
        pairEndsMs = snapshot.keep("pairEndsMs", pairEndsMs);
        aheadTries = snapshot.keep("aheadTries", aheadTries);
        ledger = ledger.keep(snapshot, "ledger");
        ahead = Enrolment.keep(snapshot, "ahead", ahead);
    }
}
