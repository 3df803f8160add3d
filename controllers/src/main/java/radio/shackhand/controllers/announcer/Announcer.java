package radio.shackhand.controllers.announcer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.modem.ArqLink;
import radio.shackhand.controllers.modem.Over;
import radio.shackhand.controllers.modem.Playout;
import radio.shackhand.controllers.radio.Dial;
import radio.shackhand.controllers.transmitter.Holder;
import radio.shackhand.controllers.transmitter.Transmitter;

/** Sends one radio's answers to the keypad, and its callsign whenever no text has carried that. */
public final class Announcer implements Controller {
    /** The sound card's side. */
    @FunctionalInterface
    public interface Sounds {
        Over prepare(List<Phrase> phrases) throws Refusal;
    }

    /**
     * When the callsign is sent.
     *
     * @param everyMs the longest time without it while transmissions go on; 0 for never
     * @param afterMs the silence that is taken for the end of a contact
     */
    public record Settings(String callsign, int everyMs, int afterMs) {}

    /** The longest transmission of speech. */
    @ApiStatus.Internal
    public static final int LONGEST_SPEECH_MS = 30_000;

    private static final int MOST_ANSWERS = 8;

    /** If its speech is not made this long after the command, the tones answer. */
    private static final int SPEECH_PATIENCE_MS = 2000;

    /** By now the operator has stopped waiting, and would take the answer for that of a later command. */
    private static final int STALE_MS = 20_000;

    /** A link has a known end, and the scanner waits for its identification. */
    private static final int AFTER_LINK_MS = 1000;

    /** Doppler tracking retunes by less than this at a time, and a change of channel by more. */
    private static final int DRIFT_HZ = 500;

    /** After a reload the radio may take this long to be fit to send again, which cancels no callsign. */
    private static final int RESTART_MS = 5000;

    private final Settings settings;
    private final Transmitter transmitter;
    private final Sounds sounds;
    private final Events events;
    private final Playout playout;
    private final IdTimer clock;
    private final List<Phrase> answers = new ArrayList<>();
    private final List<LongPredicate> others = new ArrayList<>();
    private transient @Nullable Dial dial;
    private transient @Nullable ArqLink link;
    private transient @Nullable Voice voice;
    private transient Phrase callsign;
    private transient String spoken = "";
    private transient boolean callsignSpoken;
    private transient int stopsAtAnswer;
    private long answersAtMs;
    private long sentOnHz;
    private long restartingToMs = Long.MIN_VALUE;
    private int stops;
    private int trips;
    private boolean wasHeld;
    private boolean lastHolder;
    private boolean afterLink;
    private boolean identifying;
    private String answering = "";

    /** Set by whatever must not be followed by a key. The callsign then waits for the next transmission. */
    private boolean silenced;

    public Announcer(Settings settings, Transmitter transmitter, Sounds sounds, Events events) {
        this(settings, transmitter, sounds, null, null, events);
    }

    /**
     * A callsign that is owed on one frequency is not sent on another, but it follows a {@code dial} that drifts. It breaks
     * into the {@code link} when the callsign is due.
     */
    public Announcer(
            Settings settings,
            Transmitter transmitter,
            Sounds sounds,
            @Nullable Dial dial,
            @Nullable ArqLink link,
            Events events) {
        this.dial = dial;
        this.link = link;
        this.settings = settings;
        this.transmitter = transmitter;
        this.sounds = sounds;
        this.events = events;
        callsign = Phrase.morse(settings.callsign());
        playout = new Playout(transmitter, Holder.ANNOUNCER);
        clock = new IdTimer(settings.callsign(), settings.everyMs());
        transmitter.overhear(clock::said);
        transmitter.announceFirstWhen(nowMs -> owes() && clock.due(nowMs));
    }

    /** It does not talk over someone who is {@code talking} at the time given, unless the callsign is due. */
    public void yieldTo(LongPredicate talking) {
        others.add(talking);
    }

    /** Whether any of those that it yields to is talking. */
    public boolean hearsOthers(long nowMs) {
        return others.stream().anyMatch(other -> other.test(nowMs));
    }

    /** @deprecated give it to the constructor */
    @Deprecated
    public void follow(Dial dial) {
        this.dial = dial;
    }

    /** @deprecated give it to the constructor */
    @Deprecated
    public void interrupt(ArqLink arq) {
        link = arq;
    }

    /** Has it say whatever has words. The callsign stays in Morse if {@code callsignWords} is empty. */
    @ApiStatus.Internal
    public void speakWith(Voice given, String callsignWords) {
        voice = given;
        callsign = callsign.saying(callsignWords);
        order(callsign);
    }

    /** Queues an answer. The latest few are kept. */
    public void answer(Phrase phrase, long nowMs) {
        dropIfStopped(nowMs);
        if (answers.size() == MOST_ANSWERS) {
            answers.remove(0);
        }
        answers.add(phrase);
        answersAtMs = nowMs;
        order(phrase);
        // It may have to follow, and this keeps it in the cache.
        order(callsign);
    }

    /** Queues words that no key has asked for, and for which there are no tones. */
    @ApiStatus.Internal
    public void say(String words, long nowMs) throws Refusal {
        transmitter.checkFreeFor(Holder.ANNOUNCER, nowMs);
        dropIfStopped(nowMs);
        if (answers.size() == MOST_ANSWERS) {
            throw new Refusal(Refusal.Code.BUSY, transmitter.name() + " has much to say already; wait for that");
        }
        // The answers before it grow no younger.
        long sinceMs = answers.isEmpty() ? nowMs : answersAtMs;
        answer(Phrase.of(Phrase.Cue.NONE).saying(words), nowMs);
        answersAtMs = sinceMs;
    }

    private void order(Phrase phrase) {
        if (voice != null && !phrase.words().isEmpty()) {
            voice.order(phrase.words());
        }
    }

    /** Whatever would have cut speech short also cancels that which has yet to start. */
    private void dropIfStopped(long nowMs) {
        if (voice != null && !answers.isEmpty()) {
            if (transmitter.stops() != stopsAtAnswer) {
                drop("it was stopped before it began");
            } else if (!hearsOthers(nowMs) || transmitter.attendedOnly().isPresent()) {
                // A passing cause, such as the tuning that was asked for, may be over when the operator unkeys.
                transmitter.inhibit(nowMs).ifPresent(this::drop);
            }
        }
        stopsAtAnswer = transmitter.stops();
    }

    private void drop(String reason) {
        answers.clear();
        failed(reason);
    }

    /** Whether the radio is on the air for an announcement, or is about to be for what it was told to {@link #say}. */
    public boolean speaking() {
        return (lastHolder && transmitter.keyedHere()) || saying();
    }

    /** Whether something that it was told to {@link #say} has yet to start. */
    @ApiStatus.Internal
    public boolean saying() {
        return voice != null && !answers.stream().allMatch(Phrase::hasTones);
    }

    /** Whether the callsign is about to go out, so that the radio should stay on its frequency. */
    public boolean owes() {
        return clock.owed() && !silenced;
    }

    @Override
    public List<Endpoint> endpoints() {
        return List.of();
    }

    @Override
    public void tick(long nowMs) {
        if (restartingToMs == Long.MAX_VALUE) {
            restartingToMs = nowMs + RESTART_MS;
        }
        if (nowMs < restartingToMs && transmitter.inhibit(nowMs).isPresent()) {
            return;
        }
        restartingToMs = Long.MIN_VALUE;
        Playout.Result result = playout.tick(nowMs);
        if (result == Playout.Result.SENT && !(answering.isEmpty() && spoken.isEmpty())) {
            Event answered =
                    Event.of("answered").with("radio", transmitter.name()).with("answer", answering);
            // A replay has no mail store, and measures the keys a little differently.
            events.emit(
                    spoken.isEmpty()
                            ? answered
                            : answered.with("spoken", spoken).redacting("spoken", "in words"));
        }
        if (result == Playout.Result.SENT && identifying) {
            identified(callsignSpoken, nowMs);
        }
        if (result == Playout.Result.CUT) {
            silence(transmitter.lastUnkey());
        }
        watch(nowMs);
        dropIfStopped(nowMs);
        if (nowMs - answersAtMs >= STALE_MS) {
            if (saying()) {
                failed("the radio was not free within " + STALE_MS / 1000 + " s");
            }
            answers.clear();
        }
        if (link != null && transmitter.heldForBursts()) {
            if (link.morseSent()) {
                identified(false, nowMs);
            } else if (clock.due(nowMs) && link.answered()) {
                link.sendMorse(settings.callsign(), nowMs);
            }
        } else if (transmitter.idle() && (!answers.isEmpty() || owes())) {
            speakIfTime(nowMs);
        }
    }

    private void watch(long nowMs) {
        boolean held = transmitter.holder().isPresent();
        boolean cut = wasHeld && !held && transmitter.stops() != stops;
        wasHeld = held;
        if (held && silenced) {
            // An old debt would otherwise fall due in the first second of a new contact.
            clock.forgive();
        }
        clock.tick(held, nowMs);
        if (held) {
            lastHolder = transmitter.heldBy(Holder.ANNOUNCER);
            trips = transmitter.trips();
            silenced = false;
            afterLink = transmitter.heldForBursts();
            sentOnHz = dialHz();
            stops = transmitter.stops();
        } else if (owes()) {
            long hz = dialHz();
            if (cut) {
                silence(transmitter.lastUnkey());
            } else if (transmitter.trips() != trips) {
                silence("a fault unkeyed the station");
            } else if (!tuning()) {
                transmitter.inhibit(nowMs).ifPresent(this::silence);
            }
            if (Math.abs(hz - sentOnHz) >= DRIFT_HZ) {
                silence("the radio has left " + Dial.khz(sentOnHz) + " kHz");
            }
            sentOnHz = hz;
        }
    }

    private long dialHz() {
        return dial == null ? 0 : dial.carrier().lowHz();
    }

    private boolean tuning() {
        return dial != null && dial.fine() && dial.frequencyHz() != 0 && !dial.settled();
    }

    private void silence(String reason) {
        if (owes()) {
            events.emit(
                    Event.of("not-identified").with("radio", transmitter.name()).with("reason", reason));
        }
        silenced = true;
    }

    private void speakIfTime(long nowMs) {
        boolean due = clock.due(nowMs);
        boolean talking = hearsOthers(nowMs);
        if (!answers.isEmpty() && !talking) {
            // Without a gap one text after another would add up to a time-out, and the keypad could not break in.
            if (!saying() || transmitter.rested(nowMs)) {
                speak(answers, due, nowMs);
            }
        } else if (owes() && (due || answers.isEmpty()) && transmitter.rested(nowMs)) {
            boolean ended = !talking && clock.quietForMs(nowMs) >= (afterLink ? AFTER_LINK_MS : settings.afterMs());
            if (tuning()) {
                return;
            }
            if (!transmitter.free(nowMs)) {
                silence(transmitter.attendedOnly().orElse("its tones would be out of band"));
            } else if (due || ended) {
                speak(answers, true, nowMs);
            }
        }
    }

    /** {@code batch} is the queue of answers, or a view of part of it. What is sent leaves the queue. */
    private void speak(List<Phrase> batch, boolean identify, long nowMs) {
        List<Phrase> phrases = new ArrayList<>(batch);
        if (identify) {
            phrases.add(callsign);
        }
        Optional<Over> speech = Optional.empty();
        if (voice != null && phrases.stream().anyMatch(phrase -> !phrase.words().isEmpty())) {
            try {
                boolean tonesWait = batch.stream().anyMatch(Phrase::hasTones);
                boolean mayWait = tonesWait ? nowMs - answersAtMs < SPEECH_PATIENCE_MS : !batch.isEmpty();
                speech = speech(voice, phrases, mayWait);
                if (speech.isEmpty()) {
                    return;
                }
            } catch (Refusal refusal) {
                int text = lastText(batch);
                if (text >= 0 && batch.size() > 1) {
                    // A text has no tones to fall back on, so it gets a transmission of its own before it is given up.
                    speak(text == 0 ? batch.subList(1, batch.size()) : batch.subList(0, text), identify, nowMs);
                    return;
                } else if (text >= 0) {
                    failed(refusal.reason());
                }
            }
        }
        answering = join(batch, Phrase::toString, ", ");
        spoken = speech.isPresent() ? join(batch, Phrase::words, "; ") : "";
        callsignSpoken = speech.isPresent() && !callsign.words().isEmpty();
        batch.clear();
        identifying = identify;
        if (speech.isEmpty() && phrases.stream().noneMatch(Phrase::hasTones)) {
            return;
        }
        try {
            playout.start(speech.isPresent() ? speech.get() : sounds.prepare(phrases), nowMs);
            watch(nowMs);
        } catch (Refusal refusal) {
            answers.clear();
            silenced = true;
            failed(refusal.reason());
        }
    }

    /** The place of the last that has only words; negative if there is none. */
    private static int lastText(List<Phrase> phrases) {
        int at = phrases.size() - 1;
        while (at >= 0 && phrases.get(at).hasTones()) {
            at--;
        }
        return at;
    }

    /** Empty while it is worth waiting for. */
    private Optional<Over> speech(Voice with, List<Phrase> phrases, boolean mayWait) throws Refusal {
        Optional<Over> over = with.speak(phrases, mayWait);
        int longestMs = Math.min(LONGEST_SPEECH_MS, transmitter.timing().timeOutMs());
        if (over.isPresent() && playout.neededMs(over.get()) > longestMs) {
            throw new Refusal(
                    Refusal.Code.OUT_OF_RANGE, "it would take more than " + longestMs / 1000 + " s to say; shorten it");
        }
        return over;
    }

    private static String join(List<Phrase> phrases, Function<Phrase, String> text, String between) {
        return phrases.stream().map(text).filter(one -> !one.isEmpty()).collect(Collectors.joining(between));
    }

    private void failed(String reason) {
        events.emit(Event.of("announcement-failed")
                .with("radio", transmitter.name())
                .with("reason", reason));
    }

    private void identified(boolean inWords, long nowMs) {
        clock.identified(nowMs);
        Event sent = Event.of("identified").with("radio", transmitter.name()).with("callsign", settings.callsign());
        events.emit(inWords ? sent.with("spoken", callsign.words()) : sent);
    }

    @Override
    public void allOff(long nowMs) {
        playout.stop("all off", nowMs);
        answers.clear();
        silence("all off");
    }

    @Override
    public Optional<String> busy(long nowMs) {
        return answers.isEmpty() ? Optional.empty() : Optional.of(transmitter.name() + " has an answer to send");
    }

    @Override
    public void carry(Carry carry) {
        Carry own = carry.of("announcer", transmitter.name(), settings.everyMs() > 0);
        own.part("clock", clock);
        sentOnHz = own.keep("sentOnHz", sentOnHz);
        afterLink = own.keep("afterLink", afterLink);
        silenced = own.keep("silenced", silenced);
        if (!own.restoring()) {
            // The debt is the next station's now, so the all-off that follows must not report it as lost.
            clock.forgive();
        } else if (owes()) {
            restartingToMs = Long.MAX_VALUE;
        }
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.kind("Announcer");
        snapshot.part("playout", playout);
        snapshot.part("clock", clock);
        answersAtMs = snapshot.keep("answersAtMs", answersAtMs);
        sentOnHz = snapshot.keep("sentOnHz", sentOnHz);
        restartingToMs = snapshot.keep("restartingToMs", restartingToMs);
        stops = snapshot.keep("stops", stops);
        trips = snapshot.keep("trips", trips);
        wasHeld = snapshot.keep("wasHeld", wasHeld);
        lastHolder = snapshot.keep("lastHolder", lastHolder);
        afterLink = snapshot.keep("afterLink", afterLink);
        identifying = snapshot.keep("identifying", identifying);
        answering = snapshot.keep("answering", answering);
        silenced = snapshot.keep("silenced", silenced);
        snapshot.keepAll("answers", answers, Phrase.class);
        snapshot.underWay(voice != null && !answers.isEmpty());
    }
}
