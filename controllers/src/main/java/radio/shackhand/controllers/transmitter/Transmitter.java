package radio.shackhand.controllers.transmitter;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Output;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.Snapshot;

/** Decides who may key one radio, and for how long. There is one holder at a time, always on a lease. */
public final class Transmitter implements Snapshot.Part {
    /**
     * A radio's times.
     *
     * @param leadMs from PTT closing to the first audio
     * @param tailMs from the last audio played to PTT opening
     * @param timeOutMs the longest transmission, however often its lease is renewed
     * @param restMs how long keying is refused after a time-out
     */
    public record Timing(int leadMs, int tailMs, int timeOutMs, int restMs) {}

    /** A reason not to transmit, asked at every tick. */
    @FunctionalInterface
    public interface Inhibit {
        Optional<String> reason();

        /** The same, with its code. */
        @ApiStatus.Internal
        default Optional<Refusal> refusal() {
            return reason().map(reason -> new Refusal(Code.INHIBITED, reason));
        }

        @ApiStatus.Internal
        default Inhibit or(Inhibit other) {
            return coded(() -> refusal().or(other::refusal));
        }

        @ApiStatus.Internal
        static Inhibit of(Code code, Inhibit plain) {
            return coded(() -> plain.reason().map(reason -> new Refusal(code, reason)));
        }

        @ApiStatus.Internal
        static Inhibit coded(Supplier<Optional<Refusal>> cause) {
            return new Inhibit() {
                @Override
                public Optional<String> reason() {
                    return refusal().map(Refusal::reason);
                }

                @Override
                public Optional<Refusal> refusal() {
                    return cause.get();
                }
            };
        }
    }

    /** Hears the text that has gone out on the air. */
    @FunctionalInterface
    public interface Overhearer {
        void said(char character, long nowMs);
    }

    /** Relays that follow the transmit frequency. */
    @ApiStatus.Internal
    public interface Follower {
        /** Whether a carrier there would need a relay to move, or would have no antenna. */
        boolean movesAt(long hz);

        /** How long they would hold PTT back now, if the devices answer at once. */
        int delayMs();

        /** Has them follow from now on, if a start or an all-off has left them open. */
        void call();

        /** Whether they are on their way to where the frequency wants them. */
        boolean moving();
    }

    /** The name of {@link Holder#ANNOUNCER}. */
    public static final String ANNOUNCER = "an announcement";

    /** Who has keyed a radio that transmits though the station has not keyed it. */
    @ApiStatus.Internal
    public static final String SOMEONE_ELSE = "another program or a person";

    /** A shorter gap does not restart the time-out, or a client could hold the frequency by blinking. */
    public static final int FRESH_START_MS = 1000;

    /** How long a device may take to confirm an unkey before the radio counts as stuck. */
    private static final int CONFIRM_MS = 1000;

    /** Far longer than any burst. PTT that has not been seen open for this long is stuck, or is being misused. */
    private static final int LONGEST_BURST_MS = 1000;

    private static final long NEVER = Long.MIN_VALUE / 2;

    private final String name;
    private final Timing timing;
    private final Output ptt;
    private final Faults faults;
    private final Events events;
    private final List<Inhibit> inhibits = new ArrayList<>();
    private final List<Inhibit> forOthers = new ArrayList<>();
    private final List<LongPredicate> awaited = new ArrayList<>();
    private final transient List<Follower> followers = new ArrayList<>();
    private Inhibit onlyAnswer = Optional::empty;
    private Inhibit noTones = Optional::empty;
    private Inhibit attendedOnly = Optional::empty;
    private Overhearer overhearer = (character, nowMs) -> {};
    private LongPredicate announcementDue = nowMs -> false;
    private BooleanSupplier elsewhere = () -> false;
    private long longBurstToMs = NEVER;
    private Sequencer sequencer = new Sequencer(List.of());
    private boolean cleared;

    private long hotAtMs = NEVER;

    private @Nullable Holder holder;
    private long leaseEndsMs;
    private long timeOutAtMs;
    private long closedAtMs = NEVER;
    private long unkeyedAtMs = NEVER;
    private long restEndsMs = NEVER;
    private int tripsAtKeyUp;
    private int unkeys;
    private boolean stuck;
    private boolean bursting;
    private long heldAtMs;
    private long longestHoldMs;
    private long openAtMs;
    private String lastUnkey = "";

    public Transmitter(String name, Timing timing, Output ptt, Faults faults, Events events) {
        this.name = name;
        this.timing = timing;
        this.ptt = ptt;
        this.faults = faults;
        this.events = events;
    }

    public void inhibitWhen(Inhibit inhibit) {
        inhibits.add(inhibit);
    }

    @ApiStatus.Internal
    public void inhibitWhen(Code code, Inhibit inhibit) {
        inhibitWhen(Inhibit.of(code, inhibit));
    }

    /** A reason for which a transmission that the station did not start is ended too. */
    @ApiStatus.Internal
    public void forbidOthersWhen(Inhibit reason) {
        forOthers.add(reason);
    }

    /** Why nobody else may transmit now. The inhibit and the lock-out, which make it attended-only, are such reasons. */
    @ApiStatus.Internal
    public Optional<String> forbidsOthers() {
        return attendedOnly()
                .or(() -> forOthers.stream()
                        .flatMap(inhibit -> inhibit.reason().stream())
                        .findFirst());
    }

    /** While that holds the radio is {@link #live}, and cannot be taken. It is never {@link #stuck} for that. */
    @ApiStatus.Internal
    public void keyedElsewhereWhen(BooleanSupplier keyed) {
        elsewhere = keyed;
    }

    @ApiStatus.Internal
    public boolean keyedElsewhere() {
        return !keyedHere() && elsewhere.getAsBoolean();
    }

    /** Whether it is held, or its device has not confirmed the unkey. */
    @ApiStatus.Internal
    public boolean keyedHere() {
        return holder != null || ptt.mayBeOn();
    }

    /** Whether PTT may be closed, whoever closed it. A holder's wait, and the gap between bursts, do not count. */
    @ApiStatus.Internal
    public boolean underPower() {
        return ptt.mayBeOn() || keyedElsewhere();
    }

    /** PTT does not close until {@code steady} holds at the time given. The holder waits, on its lease. */
    public void waitFor(LongPredicate steady) {
        awaited.add(steady);
    }

    @ApiStatus.Internal
    public void followedBy(Follower relays) {
        followers.add(relays);
    }

    /** Whether moving the carrier to {@code hz} would need a relay to move, or would leave it with no antenna. */
    @ApiStatus.Internal
    public boolean movesRelayAt(long hz) {
        return followers.stream().anyMatch(relays -> relays.movesAt(hz));
    }

    /** Says that the radio has been told to tune, or must listen before it sends, and so needs its antenna. */
    @ApiStatus.Internal
    public void callFollowers() {
        followers.forEach(Follower::call);
    }

    /** Whether the receiver's antenna is yet to come. */
    @ApiStatus.Internal
    public boolean followersMoving() {
        return followers.stream().anyMatch(Follower::moving);
    }

    /** Has these done in order before PTT closes, and for the whole of a {@link #hold}. */
    public void sequence(List<Step> steps) {
        sequencer = new Sequencer(steps);
    }

    /** While there is such a reason only {@link #hold} and {@link #keyToAnswer} take the radio. */
    public void onlyAnswerWhen(Inhibit reason) {
        onlyAnswer = reason;
    }

    /** A reason not to send the modem's tones, which lie away from the dial. It leaves {@link #key} alone. */
    public void refuseTonesWhen(Inhibit reason) {
        noTones = reason;
    }

    /** While there is such a reason the radio is not {@link #free}, so the station starts nothing by itself. */
    public void attendedOnlyWhen(Inhibit reason) {
        attendedOnly = reason;
    }

    public Optional<String> attendedOnly() {
        return attendedOnly.reason();
    }

    /** The same, with its code. */
    @ApiStatus.Internal
    public Optional<Refusal> refusalUnattended() {
        return attendedOnly.refusal();
    }

    public void announceFirstWhen(LongPredicate due) {
        announcementDue = due;
    }

    /** Whether the next of several overs must let the callsign go first. */
    public boolean announcementDue(long nowMs) {
        return announcementDue.test(nowMs);
    }

    /** Whether the holder's relays are all in place, so that PTT may close. */
    public boolean cleared() {
        return cleared;
    }

    /** Grows with every fault that unkeys. */
    public int trips() {
        return faults.trips();
    }

    public void overhear(Overhearer who) {
        overhearer = who;
    }

    /** The holder reports each character that it has sent. */
    public void said(char character, long nowMs) {
        overhearer.said(character, nowMs);
    }

    /** Keys the radio for {@code leaseMs}, or renews the lease that {@code who} holds. */
    public void key(Holder who, long leaseMs, long nowMs) throws Refusal {
        tick(nowMs);
        check(who, onlyAnswer.refusal(), nowMs);
        take(who, leaseMs, false, nowMs);
    }

    /** As {@link #key}, for tones, and also on a channel where a scanner has paused. */
    public void keyToAnswer(Holder who, long leaseMs, long nowMs) throws Refusal {
        tick(nowMs);
        check(who, noTones.refusal(), nowMs);
        take(who, leaseMs, false, nowMs);
    }

    /**
     * Takes the radio as {@link #key} does, but leaves PTT to {@link #burst}. Bursts never reach the time-out, so the
     * hold has its own, {@code longestMs}.
     */
    public void hold(Holder who, long leaseMs, long longestMs, long nowMs) throws Refusal {
        tick(nowMs);
        check(who, noTones.refusal(), nowMs);
        take(who, leaseMs, true, nowMs);
        longestHoldMs = longestMs;
    }

    /** Closes or opens PTT if {@code who} has a {@link #hold}, and otherwise does nothing. */
    public void burst(Holder who, boolean on, long nowMs) {
        tick(nowMs);
        if (bursting && cleared && heldBy(who)) {
            ptt.set(on);
        }
    }

    /** Lets one burst of a {@link #hold} last until then, for a callsign in Morse. */
    public void allowLongBurst(long untilMs) {
        longBurstToMs = untilMs;
    }

    private void take(Holder who, long leaseMs, boolean forBursts, long nowMs) {
        if (holder == null) {
            if (nowMs - unkeyedAtMs >= FRESH_START_MS) {
                timeOutAtMs = nowMs + timing.timeOutMs();
            } else {
                timeOutAtMs += nowMs - unkeyedAtMs;
            }
            holder = who;
            closedAtMs = NEVER;
            tripsAtKeyUp = faults.trips();
            bursting = forBursts;
            heldAtMs = nowMs;
            openAtMs = nowMs;
            longBurstToMs = NEVER;
            advance(nowMs);
            events.emit(Event.of("keyed").with("radio", name).with("by", who.name()));
        }
        leaseEndsMs = nowMs + leaseMs;
    }

    /** Refuses if {@code who} may not start sending tones now. It keys nothing. */
    public void checkFreeFor(Holder who, long nowMs) throws Refusal {
        check(who, onlyAnswer.refusal().or(() -> refusal(nowMs)).or(noTones::refusal), nowMs);
    }

    private void check(Holder who, Optional<Refusal> objection, long nowMs) throws Refusal {
        Optional<Refusal> inhibit = objection.or(() -> refusal(nowMs));
        if (inhibit.isPresent()) {
            throw inhibit.get().after(name + " cannot transmit: ");
        }
        if (keyedElsewhere()) {
            throw new Refusal(Code.BUSY, name + " is keyed by " + SOMEONE_ELSE + "; wait, or end that with all-off");
        }
        if (holder != null && !holder.equals(who)) {
            throw new Refusal(Code.BUSY, name + " is keyed by " + holder + "; wait, or unkey it first");
        }
    }

    /** Whether the station could send tones on it now, unasked. */
    public boolean free(long nowMs) {
        return holder == null
                && !keyedElsewhere()
                && inhibit(nowMs).isEmpty()
                && noTones.reason().isEmpty()
                && attendedOnly().isEmpty();
    }

    /** Whether someone has a {@link #hold}. */
    public boolean heldForBursts() {
        return bursting;
    }

    /** Extends a lease, but never keys. Returns false if {@code who} has lost the radio. */
    public boolean renew(Holder who, long leaseMs, long nowMs) {
        tick(nowMs);
        if (heldBy(who)) {
            leaseEndsMs = nowMs + leaseMs;
        }
        return heldBy(who);
    }

    /** Unkeys at once, whoever holds the radio. */
    public void unkey(String reason, long nowMs) {
        unkeys++;
        release(reason, nowMs);
    }

    /** Unkeys at the planned end of a transmission, which is no reason to drop what was to follow it. */
    public void release(String reason, long nowMs) {
        hotAtMs = hot() ? nowMs : hotAtMs;
        ptt.set(false);
        cleared = false;
        if (holder != null) {
            holder = null;
            timeOutAtMs += bursting ? nowMs - heldAtMs : 0;
            bursting = false;
            unkeyedAtMs = nowMs;
            lastUnkey = reason;
            events.emit(Event.of("unkeyed").with("radio", name).with("reason", reason));
        }
    }

    public void tick(long nowMs) {
        if (holder != null) {
            enforce(nowMs);
        }
        advance(nowMs);
        if (cleared && closedAtMs == NEVER && ptt.settled()) {
            closedAtMs = nowMs;
        }
        boolean stuckNow = holder == null && ptt.mayBeOn() && nowMs - unkeyedAtMs >= CONFIRM_MS && !ptt.switchingOff();
        if (stuckNow && !stuck) {
            faults.raise(
                    "radio/" + name,
                    name + " may still be keyed: its PTT device has not confirmed the unkey. The heartbeat is"
                            + " stopped until it does; check the device, or cut the radio's power");
        } else if (stuck && !stuckNow) {
            faults.clear("radio/" + name);
        }
        stuck = stuckNow;
    }

    private void advance(long nowMs) {
        hotAtMs = hot() ? nowMs : hotAtMs;
        sequencer.tick(holder != null, coldForMs(nowMs), nowMs);
        if (holder != null
                && !cleared
                && sequencer.ready(nowMs)
                && awaited.stream().allMatch(steady -> steady.test(nowMs))) {
            cleared = true;
            ptt.set(!bursting);
        }
    }

    private boolean hot() {
        return cleared || underPower();
    }

    /** How long PTT has been confirmed open, a {@link #hold} counting as closed; negative if it is not. */
    public long coldForMs(long nowMs) {
        return hot() ? -1 : nowMs - hotAtMs;
    }

    /** Whether it is off the air, with its sequence undone. */
    public boolean idle() {
        return !live() && sequencer.resting();
    }

    /** From keying to the first audio, if the devices answer at once. */
    public int startMs() {
        int followMs = followers.stream().mapToInt(Follower::delayMs).max().orElse(0);
        return Math.max(sequencer.totalMs(), followMs) + timing.leadMs();
    }

    private void enforce(long nowMs) {
        Optional<String> inhibit = inhibit(nowMs);
        if (!ptt.mayBeOn()) {
            openAtMs = nowMs;
        }
        if (nowMs >= (bursting ? heldAtMs + longestHoldMs : timeOutAtMs)) {
            restEndsMs = nowMs + Math.max(timing.restMs(), FRESH_START_MS);
            unkey("time-out after " + (bursting ? longestHoldMs : timing.timeOutMs()) / 1000 + " s", nowMs);
        } else if (bursting && nowMs - Math.max(openAtMs, longBurstToMs) >= LONGEST_BURST_MS) {
            unkey("PTT did not open between bursts", nowMs);
        } else if (inhibit.isPresent()) {
            unkey(inhibit.get(), nowMs);
        } else if (faults.trips() != tripsAtKeyUp) {
            unkey("a fault in " + faults.lastTrip(), nowMs);
        } else if (nowMs >= leaseEndsMs) {
            release("the lease ended", nowMs);
        }
    }

    /** Why the radio may not transmit now, if there is a reason. */
    public Optional<String> inhibit(long nowMs) {
        return refusal(nowMs).map(Refusal::reason);
    }

    private Optional<Refusal> refusal(long nowMs) {
        if (!ptt.available()) {
            return Optional.of(new Refusal(Code.DEVICE_LOST, "its PTT device is not working; see the faults"));
        }
        if (nowMs < restEndsMs) {
            return Optional.of(
                    new Refusal(Code.BUSY, "it rests for " + timing.restMs() / 1000 + " s after a time-out"));
        }
        for (Inhibit inhibit : inhibits) {
            Optional<Refusal> reason = inhibit.refusal();
            if (reason.isPresent()) {
                return reason;
            }
        }
        return Optional.empty();
    }

    public boolean heldBy(Holder who) {
        return who.equals(holder);
    }

    /** The name of its holder. */
    public Optional<String> holder() {
        return Optional.ofNullable(holder).map(Holder::name);
    }

    /** Whether the radio may be on the air, whoever keyed it. */
    public boolean live() {
        return keyedHere() || elsewhere.getAsBoolean();
    }

    /** Whether it is held, and its device has confirmed that PTT is closed. */
    @ApiStatus.Internal
    public boolean closed() {
        return holder != null && closedAtMs != NEVER;
    }

    /** Whether PTT has closed and the lead time has passed. */
    public boolean readyForAudio(long nowMs) {
        return closed() && nowMs - closedAtMs >= timing.leadMs();
    }

    /** Whether a transmission that starts now gets the whole time-out. */
    public boolean rested(long nowMs) {
        return holder == null && nowMs - unkeyedAtMs >= FRESH_START_MS;
    }

    /** Grows with every {@link #unkey} and every fault that would cause one, even while nobody holds the radio. */
    public int stops() {
        return unkeys + faults.trips();
    }

    public boolean stuck() {
        return stuck;
    }

    /** Why it was last unkeyed. */
    public String lastUnkey() {
        return lastUnkey;
    }

    public String name() {
        return name;
    }

    public Timing timing() {
        return timing;
    }

    @ApiStatus.Internal
    public void carry(Carry carry) {
        Carry own = carry.of("transmitter", name);
        restEndsMs = own.keep("restEndsMs", restEndsMs);
        // A reload may be over before a fresh start is due.
        Carry timed = own.of(timing.timeOutMs());
        unkeyedAtMs = timed.keep("unkeyedAtMs", unkeyedAtMs);
        timeOutAtMs = timed.keep("timeOutAtMs", timeOutAtMs);
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.part("sequencer", sequencer);
        longBurstToMs = snapshot.keep("longBurstToMs", longBurstToMs);
        cleared = snapshot.keep("cleared", cleared);
        hotAtMs = snapshot.keep("hotAtMs", hotAtMs);
        String held = snapshot.keepOrNull("holder", holder().orElse(null), String.class);
        holder = held == null ? null : new Holder(held);
        leaseEndsMs = snapshot.keep("leaseEndsMs", leaseEndsMs);
        timeOutAtMs = snapshot.keep("timeOutAtMs", timeOutAtMs);
        closedAtMs = snapshot.keep("closedAtMs", closedAtMs);
        unkeyedAtMs = snapshot.keep("unkeyedAtMs", unkeyedAtMs);
        restEndsMs = snapshot.keep("restEndsMs", restEndsMs);
        tripsAtKeyUp = snapshot.keep("tripsAtKeyUp", tripsAtKeyUp);
        unkeys = snapshot.keep("unkeys", unkeys);
        stuck = snapshot.keep("stuck", stuck);
        bursting = snapshot.keep("bursting", bursting);
        heldAtMs = snapshot.keep("heldAtMs", heldAtMs);
        longestHoldMs = snapshot.keep("longestHoldMs", longestHoldMs);
        openAtMs = snapshot.keep("openAtMs", openAtMs);
        lastUnkey = snapshot.keep("lastUnkey", lastUnkey);
    }

    // The released forms, which name the holder in words.

    @Deprecated
    public void key(String who, long leaseMs, long nowMs) throws Refusal {
        key(new Holder(who), leaseMs, nowMs);
    }

    @Deprecated
    public void keyToAnswer(String who, long leaseMs, long nowMs) throws Refusal {
        keyToAnswer(new Holder(who), leaseMs, nowMs);
    }

    @Deprecated
    public void hold(String who, long leaseMs, long longestMs, long nowMs) throws Refusal {
        hold(new Holder(who), leaseMs, longestMs, nowMs);
    }

    @Deprecated
    public void burst(String who, boolean on, long nowMs) {
        burst(new Holder(who), on, nowMs);
    }

    @Deprecated
    public void checkFreeFor(String who, long nowMs) throws Refusal {
        checkFreeFor(new Holder(who), nowMs);
    }

    @Deprecated
    public boolean renew(String who, long leaseMs, long nowMs) {
        return renew(new Holder(who), leaseMs, nowMs);
    }

    @Deprecated
    public boolean heldBy(String who) {
        return heldBy(new Holder(who));
    }
}
