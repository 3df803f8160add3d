package radio.shackhand.controllers.access;

import java.time.InstantSource;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Entity;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.SimpleCommand;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.StopAndRest;

/** Whether the keypad is unlocked, and for whom. No code is answered until the disk holds what it changed. */
public final class Access implements Controller {
    public static final int CODE_DIGITS = 6;

    /**
     * Who may unlock, and for how long.
     *
     * @param operators none if access is open
     */
    public record Settings(List<String> operators, long idleMs, long longestMs) {
        public boolean open() {
            return operators.isEmpty();
        }
    }

    /** The stored side of access. No method blocks. */
    public interface Store extends Shelf<Ledger> {
        Roll roll();

        /** As they stood at the start. */
        Guesses guesses();

        /** Why those could not be read, if so. */
        @Nullable
        String guessesLost();

        /** Told whose code has been heard, if anyone's. A replay has no codes, and gives the recorded answer. */
        default @Nullable Enrolment recognised(@Nullable Enrolment owner) {
            return owner;
        }
    }

    /** The published state. */
    public record State(
            String state, @Nullable String operator, boolean slowed, int wrongCodes, Map<String, Long> codesLeft) {}

    private enum Order {
        LOCK
    }

    private record Offer(CodeChecker.Verdict verdict, long atMs, Consumer<Optional<String>> outcome) {}

    private static final String GUESSING = "access/guessing";
    private static final String LOST = "access/unreadable";
    private static final int ALARMING = 5;
    private static final int REVIEW_MS = 1000;

    private final Settings settings;
    private final Store store;
    private final InstantSource wallClock;
    private final Faults faults;
    private final Events events;
    private final CodeChecker checker;
    private final DiskFault diskFault;
    private Ledger stored;
    private @Nullable String guessesLost;
    private transient @Nullable Offer waiting;
    private @Nullable Enrolment unlockedBy;
    private long unlockedAtMs;
    private long usedAtMs;
    private long nextReviewMs = Long.MIN_VALUE;
    private Map<String, Long> codesLeft = Map.of();

    public Access(Settings settings, Store store, InstantSource wallClock, Faults faults, Events events, long nowMs) {
        this.settings = settings;
        this.store = store;
        this.wallClock = wallClock;
        this.faults = faults;
        this.events = events;
        checker = new CodeChecker(store.guesses(), store::recognised, nowMs);
        stored = checker.ledger();
        guessesLost = store.guessesLost();
        diskFault = new DiskFault(store, faults, "access/disk", "no code can unlock the keypad");
    }

    /** Whether the keypad needs no code. */
    public boolean open() {
        return settings.open();
    }

    /** Who has unlocked it; nobody if it is locked, or open. */
    public Optional<String> operator() {
        return Optional.ofNullable(unlockedBy).map(Enrolment::operator);
    }

    /**
     * Tries a code. The outcome is told exactly once on the control loop, in this call or within 5 s: empty if the keypad
     * is unlocked, or else the reason, which never holds the code.
     */
    public void offer(String code, long nowMs, Consumer<Optional<String>> outcome) {
        if (open()) {
            outcome.accept(Optional.empty());
        } else if (code.length() != CODE_DIGITS || !code.chars().allMatch(key -> key >= '0' && key <= '9')) {
            refuse("a code is " + CODE_DIGITS + " digits", outcome);
        } else {
            var verdict = checker.check(code, store.roll().enrolments(), waiting != null, wallClock.instant(), nowMs);
            storeLedger();
            if (waiting == null) {
                waiting = new Offer(verdict, nowMs, outcome);
            } else {
                refuse(verdict.reason(), outcome);
            }
        }
    }

    /** Starts the idle time again, unless it has run out. */
    public void used(long nowMs) {
        expire(nowMs);
        usedAtMs = nowMs;
    }

    /** Ends the unlock, and one that still waits for the disk. */
    public void lock(String reason) {
        if (waiting != null && waiting.verdict().admitted() != null) {
            waiting = new Offer(new CodeChecker.Verdict(null, "locked: " + reason), waiting.atMs(), waiting.outcome());
        }
        endUnlock(reason);
    }

    @Override
    public List<Endpoint> endpoints() {
        return List.of(new Endpoint("access", this::state, this::parse)
                .with(new Entity.Words("", "state"), new Entity.Button("lock", "LOCK")));
    }

    @Override
    public void tick(long nowMs) {
        checker.tick(nowMs);
        storeLedger();
        diskFault.tick(nowMs);
        expire(nowMs);
        answer(nowMs);
        if (nowMs >= nextReviewMs) {
            nextReviewMs = nowMs + REVIEW_MS;
            review();
        }
    }

    @Override
    public void allOff(long nowMs) {
        // An operator who stops everything should not need another code to go on.
    }

    private void storeLedger() {
        if (!checker.ledger().equals(stored)) {
            stored = checker.ledger();
            store.put(stored);
            nextReviewMs = Long.MIN_VALUE;
        }
    }

    private void answer(long nowMs) {
        Offer offer = waiting;
        if (offer == null) {
            return;
        }
        boolean late = nowMs - offer.atMs() >= DiskFault.PATIENCE_MS;
        if (!late && !store.synced()) {
            return;
        }
        waiting = null;
        Enrolment admitted = offer.verdict().admitted();
        if (late) {
            // The same for a right code as for a wrong one, so that a bad disk gives no free guesses.
            refuse("the code could not be recorded in time; see the faults, and send a new one", offer.outcome());
        } else if (admitted == null) {
            refuse(offer.verdict().reason(), offer.outcome());
        } else {
            unlock(admitted, nowMs);
            offer.outcome().accept(Optional.empty());
        }
    }

    private void unlock(Enrolment admitted, long nowMs) {
        unlockedBy = admitted;
        unlockedAtMs = nowMs;
        usedAtMs = nowMs;
        guessesLost = null;
        faults.clear(LOST);
        events.emit(Event.of("unlocked").with("operator", admitted.operator()));
    }

    private void refuse(String reason, Consumer<Optional<String>> outcome) {
        events.emit(Event.of("code-refused")
                .with("reason", reason)
                .with("wrong_codes", stored.guesses().wrong()));
        outcome.accept(Optional.of(reason));
    }

    private void expire(long nowMs) {
        if (unlockedBy == null) {
            return;
        }
        if (nowMs - unlockedAtMs >= settings.longestMs()) {
            endUnlock("it had been unlocked for its longest time, " + settings.longestMs() / 1000 + " s");
        } else if (nowMs - usedAtMs >= settings.idleMs()) {
            endUnlock("it had been idle for " + settings.idleMs() / 1000 + " s");
        }
    }

    private void endUnlock(String reason) {
        if (unlockedBy != null) {
            events.emit(
                    Event.of("locked").with("operator", unlockedBy.operator()).with("reason", reason));
            unlockedBy = null;
        }
    }

    /** Brings the faults and the counts up to date with the files and the clock. */
    private void review() {
        Roll roll = store.roll();
        Enrolment holder = unlockedBy;
        if (holder != null && roll.enrolments().stream().map(Enrolment::id).noneMatch(holder.id()::equals)) {
            endUnlock("the operator's enrolment was replaced or lost");
        }
        EnrolmentFaults.report(roll, stored, wallClock.instant(), faults);
        Map<String, Long> left = new TreeMap<>();
        roll.enrolments().stream()
                .filter(enrolment -> !enrolment.timed())
                .forEach(list -> left.put(list.operator(), stored.unused(list).left()));
        codesLeft = Collections.unmodifiableMap(left);
        if (guessesLost != null) {
            faults.raise(LOST, "the longest wait is assumed, because " + guessesLost + "; send two codes in a row");
        }
        if (stored.guesses().wrong() >= ALARMING) {
            faults.raise(
                    GUESSING,
                    "many wrong codes have reached the keypad, so guessing is slowed; if they are yours, check the"
                            + " clock, and send two new codes in a row");
        } else {
            faults.clear(GUESSING);
        }
    }

    private State state() {
        Guesses guesses = stored.guesses();
        String state = open() ? "open" : unlockedBy == null ? "locked" : "unlocked";
        return new State(state, operator().orElse(null), guesses.slowed(), guesses.wrong(), codesLeft);
    }

    private Command parse(Payload payload) throws Refusal {
        payload.wordAs("state").choice("state", Order.class);
        return StopAndRest.of(
                SimpleCommand.of("lock the keypad", this::lockByCommand).stopping(true), payload, "state");
    }

    @Override
    public Optional<String> busy(long nowMs) {
        return Optional.ofNullable(waiting).map(offer -> "a code awaits its answer");
    }

    @Override
    public void carry(Carry carry) {
        if (!open()) {
            Carry own = carry.of("access");
            checker.carry(own);
            unlockedBy = own.keepOrNull("unlockedBy", unlockedBy, Enrolment.class);
            unlockedAtMs = own.keep("unlockedAtMs", unlockedAtMs);
            usedAtMs = own.keep("usedAtMs", usedAtMs);
        }
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.kind("Access");
        snapshot.part("judge", checker);
        snapshot.part("watch", diskFault);
        guessesLost = snapshot.keepOrNull("guessesLost", guessesLost, String.class);
        unlockedAtMs = snapshot.keep("unlockedAtMs", unlockedAtMs);
        usedAtMs = snapshot.keep("usedAtMs", usedAtMs);
        nextReviewMs = snapshot.keep("nextReviewMs", nextReviewMs);
        stored = stored.keep(snapshot, "shelved");
        unlockedBy = Enrolment.keep(snapshot, "unlockedBy", unlockedBy);
        Map<String, Long> left = new TreeMap<>(codesLeft);
        snapshot.keepAll("codesLeft", left, Long.class);
        codesLeft = Collections.unmodifiableMap(left);
        snapshot.underWay(waiting != null);
    }

    private void lockByCommand(long nowMs) throws Refusal {
        if (open()) {
            throw new Refusal(
                    Code.NOT_CONFIGURED, "access is open, so there is no lock; name operators in access of [keypad]");
        }
        lock("a LOCK command");
    }
}
