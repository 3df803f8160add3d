package radio.shackhand.agent.mail;

import java.time.InstantSource;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.Backoff;
import radio.shackhand.agent.io.BoundedQueue;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.NamedWorker;
import radio.shackhand.agent.io.Sizes;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;
import radio.shackhand.mailbox.AmtorSession;
import radio.shackhand.mailbox.Draft;
import radio.shackhand.mailbox.MailEvent;
import radio.shackhand.mailbox.MailException;
import radio.shackhand.mailbox.Mailbox;
import radio.shackhand.mailbox.Message;
import radio.shackhand.mailbox.OwnersTray;
import radio.shackhand.mailbox.Turn;

/** Owns the store and the dialogue, so that a slow disk delays a reply and never a burst or an unkey. */
final class MailWorker extends NamedWorker {
    /** A turn, and the number of the contact that it belongs to. */
    record Answer(int contact, Turn turn) {}

    /** Work for this thread, and the text that it keeps in memory until then. */
    private record Job(Runnable work, int textBytes) {
        int bytes() {
            return JOB_BYTES + textBytes;
        }
    }

    @FunctionalInterface
    private interface Change {
        void make(Mailbox mailbox) throws MailException;
    }

    private static final String SHUT = "the mailbox is not open; see the faults";
    private static final String LINK = "amtor";
    private static final int TICK_MS = 1000;

    /** How soon a change made from the shell shows. */
    private static final int LOOK_MS = 5000;

    /** A failure in a contact may leave no other trace, so its fault is held open long enough to be seen. */
    private static final int SHOWN_MS = 60_000;

    /** A check reads the whole file, and a link may go on meeting damage that the check does not find. */
    private static final int DOUBT_MS = 60_000;

    private static final int JOB_BYTES = 128;

    /** Ten minutes of a link. */
    private static final int LINK_BYTES = 4096 * JOB_BYTES;

    /** About 125 of the longest messages, or 3,000 short ones. */
    private static final int ORDER_BYTES = 2 << 20;

    private static final Turn GIVE_UP = new Turn("", Turn.Then.ABORT);

    private final StationConfig.Mailbox settings;
    private final Events events;
    private final InstantSource wallClock;
    private final Clock clock;
    private final Backoff backoff = new Backoff();
    private final BoundedQueue<Job> steps = new BoundedQueue<>(LINK_BYTES, Job::bytes);

    /** Apart from the steps, so that a flood of posts cannot break a contact. */
    private final BoundedQueue<Job> orders = new BoundedQueue<>(ORDER_BYTES, Job::bytes);

    private final BoundedQueue<Answer> answers =
            new BoundedQueue<>(LINK_BYTES, answer -> Sizes.of(answer.turn().text()));
    private @Nullable Mailbox mailbox;
    private @Nullable AmtorSession session;
    private int contact;

    /** For the sender of the post that is being stored. */
    private @Nullable String warning;

    private long shownToMs = Long.MIN_VALUE;

    /** The store has failed, and is to be checked by opening it afresh. */
    private boolean suspect;

    private long nextLookMs = Long.MIN_VALUE;

    private long nextDoubtMs = Long.MIN_VALUE;
    private volatile boolean doubted;
    private volatile MailState state = MailState.UNKNOWN;
    private volatile long forOwner = -1;
    private boolean countsForOwner;
    private volatile @Nullable String trouble;
    private volatile @Nullable String replaced;

    MailWorker(StationConfig.Mailbox settings, Events events, InstantSource wallClock, Clock clock) {
        super("mailbox");
        this.settings = settings;
        this.events = events;
        this.wallClock = wallClock;
        this.clock = clock;
    }

    /** These return false if too much is waiting. {@code partner} is null unless we are the caller. */
    boolean begin(int number, @Nullable String partner) {
        return queue(steps, 0, () -> converse(number, partner));
    }

    boolean step(BiFunction<AmtorSession, Long, Turn> step) {
        return queue(steps, 0, () -> take(step));
    }

    boolean end() {
        return queue(steps, 0, this::hangUp);
    }

    boolean post(Draft draft) {
        int bytes = Sizes.of(draft.title()) + Sizes.of(draft.headers()) + Sizes.of(draft.text());
        return queue(orders, bytes + Sizes.of(draft.envelope().toString()), () -> store(draft));
    }

    boolean kill(long number) {
        return queue(orders, 0, () -> change(number, open -> moved("removed", open.kill(number))));
    }

    boolean restore(long number, @Nullable String address) {
        int bytes = address == null ? 0 : Sizes.of(address);
        return queue(orders, bytes, () -> change(number, open -> moved("restored", open.restore(number, address))));
    }

    boolean mark(long number, boolean read) {
        return queue(orders, 0, () -> change(number, open -> new OwnersTray(open).mark(number, read)));
    }

    boolean clearDamage() {
        return queue(orders, 0, this::clear);
    }

    void doubt() {
        doubted = true;
        bell.ring();
    }

    @Nullable
    Answer poll() {
        return answers.poll();
    }

    /** Whether an answer has found no room since this was last asked. */
    boolean missedAnswer() {
        return answers.takeMissed() > 0;
    }

    /** Call it before the thread starts. */
    LongSupplier watchOwnersMail() {
        countsForOwner = true;
        return () -> state.available() ? forOwner : -1;
    }

    MailState state() {
        return state;
    }

    /** Why mail cannot be taken now. */
    @Nullable
    String trouble() {
        return trouble;
    }

    /** What became of a damaged store, until the owner clears it. */
    @Nullable
    String replaced() {
        return replaced;
    }

    private boolean queue(BoundedQueue<Job> jobs, int textBytes, Runnable work) {
        boolean taken = jobs.offer(new Job(work, textBytes));
        bell.ring();
        return taken;
    }

    @Override
    public long service() {
        if (doubted && clock.ms() >= nextDoubtMs) {
            doubted = false;
            nextDoubtMs = clock.ms() + DOUBT_MS;
            suspect = true;
        }
        if (suspect && session == null) {
            suspect = false;
            release();
        }
        if (mailbox == null && backoff.waitMs(clock.ms()) == 0) {
            open();
        }
        runJobs();
        take(AmtorSession::tick);
        if (mailbox != null && clock.ms() >= nextLookMs) {
            nextLookMs = clock.ms() + LOOK_MS;
            look(mailbox);
        }
        return TICK_MS;
    }

    private void runJobs() {
        while (!orders.isEmpty() || !steps.isEmpty()) {
            runNext(orders);
            runNext(steps);
        }
    }

    private static void runNext(BoundedQueue<Job> jobs) {
        Job job = jobs.poll();
        if (job != null) {
            job.work().run();
        }
    }

    private void open() {
        try {
            mailbox = Mailbox.openOrReplace(settings.folder(), wallClock, this::report);
            readDamage();
            mailbox.configure(settings.routes());
            mailbox.guard(settings.secrets());
            mailbox.onWrongProof(callsign -> events.emit(MailEvents.wrongProof(callsign, LINK)));
            mailbox.setQuota(settings.quota());
            nextLookMs = Long.MIN_VALUE;
        } catch (MailException | IllegalArgumentException e) {
            close(e);
            readDamage();
        }
    }

    private void look(Mailbox open) {
        try {
            open.checkStore();
            readDamage();
            forOwner = countsForOwner ? open.countWaitingFor(settings.routes().callsign()) : -1;
            state = MailState.of(open, replaced);
            // A backup may take seconds, which a caller would have to wait.
            if (session == null) {
                open.keepHouse();
            }
            open.checkRoom();
            if (clock.ms() >= shownToMs) {
                trouble = null;
            }
        } catch (MailException e) {
            trouble = e.getMessage();
            if (e.kind() == MailException.Kind.DAMAGED) {
                close(e);
            }
        }
    }

    private void readDamage() {
        try {
            replaced = Mailbox.damage(settings.folder()).orElse(null);
        } catch (MailException e) {
            // What was last known stands, and the folder has a fault of its own.
        }
    }

    private void clear() {
        try {
            if (mailbox != null) {
                mailbox.clearDamage();
                nextLookMs = Long.MIN_VALUE;
            }
        } catch (MailException e) {
            failed(String.valueOf(e.getMessage()), e.kind());
        }
    }

    private void converse(int number, @Nullable String partner) {
        hangUp();
        contact = number;
        try {
            session = mailbox == null
                    ? null
                    : new AmtorSession(
                            partner == null ? mailbox.answer(LINK) : mailbox.forward(partner, LINK), clock.ms());
        } catch (MailException e) {
            failed(String.valueOf(e.getMessage()), e.kind());
        }
        if (session == null) {
            answers.add(new Answer(contact, GIVE_UP));
        }
    }

    private void take(BiFunction<AmtorSession, Long, Turn> step) {
        Turn turn = session == null ? null : step.apply(session, clock.ms());
        if (turn != null && (!turn.text().isEmpty() || turn.then() != Turn.Then.CARRY_ON)) {
            answers.add(new Answer(contact, turn));
        }
    }

    private void hangUp() {
        if (session != null) {
            session.close();
            session = null;
            nextLookMs = Long.MIN_VALUE;
        }
    }

    private void store(Draft draft) {
        String reason = SHUT;
        try {
            if (mailbox != null) {
                warning = Mailbox.warning(draft).orElse(null);
                if (mailbox.post(draft, null).isPresent()) {
                    return;
                }
                reason = "a message with that BID was accepted before";
            }
        } catch (MailException e) {
            reason = reason(e);
        } finally {
            warning = null;
        }
        Event failure = Event.of("post-failed")
                .with("reason", reason)
                .with("to", draft.envelope().to())
                .with("title", draft.title())
                .with("text", draft.text());
        String bid = draft.envelope().bid();
        events.emit(bid == null ? failure : failure.with("bid", bid));
    }

    private void moved(String what, Message message) {
        events.emit(Event.of("mail")
                .with("what", what)
                .with("number", message.number())
                .with("detail", "it is now " + message.state().name().toLowerCase(Locale.ROOT)));
    }

    private void change(long number, Change change) {
        String reason = SHUT;
        try {
            if (mailbox != null) {
                change.make(mailbox);
                nextLookMs = Long.MIN_VALUE;
                return;
            }
        } catch (MailException e) {
            reason = reason(e);
        } catch (IllegalArgumentException e) {
            reason = String.valueOf(e.getMessage());
        }
        events.emit(Event.of("mail-failed").with("number", number).with("reason", reason));
    }

    private String reason(MailException e) {
        String reason = String.valueOf(e.getMessage());
        if (e.kind() == MailException.Kind.DAMAGED) {
            failed(reason, e.kind());
        }
        return reason;
    }

    private void report(MailEvent event) {
        nextLookMs = Long.MIN_VALUE;
        switch (event.type()) {
            case REPLACED -> replaced = event.detail();
            case FAULT -> failed(event.detail(), event.failure());
            case STORED ->
                events.emit(
                        warning == null
                                ? MailEvents.of(event)
                                : MailEvents.of(event).with("warning", warning));
            case FORWARDED, HELD -> events.emit(MailEvents.of(event));
        }
    }

    private void failed(String message, MailException.@Nullable Kind kind) {
        trouble = message;
        shownToMs = clock.ms() + SHOWN_MS;
        // Any other store is sound, and once closed it might not open again, as on a disk with no room at all.
        suspect |= kind == MailException.Kind.DAMAGED;
    }

    private void close(Exception cause) {
        trouble = String.valueOf(cause.getMessage());
        backoff.failed(clock.ms());
        if (session != null) {
            answers.add(new Answer(contact, GIVE_UP));
        }
        release();
    }

    private void release() {
        hangUp();
        state = MailState.UNKNOWN;
        if (mailbox != null) {
            mailbox.close();
            mailbox = null;
        }
    }

    /** Messages that were accepted for posting are stored first. */
    @Override
    public void stop() {
        runJobs();
        release();
    }
}
