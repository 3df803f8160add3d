package radio.shackhand.controllers.keypad;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.AllOff;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.CommandPath;
import radio.shackhand.controllers.Confirmable;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.Topics;
import radio.shackhand.controllers.access.Access;
import radio.shackhand.controllers.access.Lockout;
import radio.shackhand.controllers.announcer.Phrase;
import radio.shackhand.controllers.announcer.Phrase.Cue;
import radio.shackhand.controllers.channels.Channel;

/** Carries out what the keypad has understood, for those who may ask it, and chooses the answer. */
public final class Obeyer implements Snapshot.Part {
    /**
     * What it works with.
     *
     * @param answers given each answer and the time
     * @param strangersAllOff stands for all-off while the keypad is locked
     */
    public record Parts(
            Topics topics,
            CommandPath commands,
            Access access,
            Map<String, Channel> channels,
            ObjLongConsumer<Phrase> answers,
            Command strangersAllOff,
            Lockout lockout) {}

    /** Strangers can make the station transmit no more often than this. */
    private static final int STRANGER_MS = 10_000;

    private static final Phrase IN_DOUBT = Phrase.morse("?");

    private static final Set<String> OFF_WORDS = Set.of("OFF", "stopped");

    private final String radio;
    private final Parts parts;
    private final Events events;
    private final transient @Nullable Wording wording;
    private @Nullable Channel held;
    private long nextStrangerMs = Long.MIN_VALUE;
    private long nowMs;

    public Obeyer(String radio, Parts parts, Events events) {
        this(radio, parts, null, events);
    }

    /** With a {@code wording} its answers have words too. */
    @ApiStatus.Internal
    public Obeyer(String radio, Parts parts, @Nullable Wording wording, Events events) {
        this.wording = wording;
        this.radio = radio;
        this.parts = parts;
        this.events = events;
    }

    void tick(long timeMs) {
        nowMs = timeMs;
    }

    void heard(boolean startsCommand, double levelDb, double twistDb) {
        if (wording != null) {
            wording.heard(startsCommand, levelDb, twistDb);
        }
    }

    boolean locked() {
        return !parts.access().open() && parts.access().operator().isEmpty();
    }

    void obey(Entry entry, String digits) {
        Action action = entry.action();
        try {
            if (action instanceof Action.AllOff) {
                execute(action, locked() ? parts.strangersAllOff() : allOff(), allOff(), Phrase.of(Cue.OFF));
            } else if (action instanceof Action.Unlock) {
                unlock(digits);
            } else {
                parts.access().used(nowMs);
                if (locked()) {
                    // Its label would tell which digit of a mistimed code this was.
                    refuse("a key", new Refusal(Code.NOT_ALLOWED, "the keypad is locked; send a one-time code first"));
                    return;
                }
                carryOut(action, digits);
            }
        } catch (Refusal refusal) {
            refuse(entry.label(), refusal);
        }
    }

    void unlock(String code) {
        parts.access().offer(code, nowMs, refusal -> {
            if (refusal.isEmpty()) {
                done(new Action.Unlock(), Phrase.of(Cue.ON));
            } else {
                answer(Phrase.of(Cue.REFUSED));
            }
        });
    }

    private void carryOut(Action action, String digits) throws Refusal {
        if (action instanceof Action.Word word) {
            send(action, word.path(), word.word(), word.cue());
        } else if (action instanceof Action.Value value) {
            long number = Long.parseLong(digits);
            Payload payload = Payload.ofFields(Map.of(value.field(), number));
            execute(action, parts.topics().parse(value.path(), payload), new Phrase(Cue.ON, String.valueOf(number)));
        } else if (action instanceof Action.Read read) {
            if (wording != null && read.path().equals(Wording.REPORTS)) {
                answer(wording.report(read.field()));
            } else {
                done(action, tones(read(read.path(), read.field()), read.decimals()));
            }
        } else if (action instanceof Action.Flip flip) {
            boolean off = OFF_WORDS.contains(read(flip.path(), "state"));
            send(action, flip.path(), off ? "ON" : "OFF", off ? Cue.ON : Cue.OFF);
        } else if (action instanceof Action.Press press) {
            Channel channel = Objects.requireNonNull(parts.channels().get(press.channel()));
            held = channel;
            parts.commands()
                    .attempt(origin(), channel.press(), nowMs)
                    .ifPresentOrElse(this::refused, () -> done(action, Phrase.of(channel.on() ? Cue.ON : Cue.OFF)));
        }
    }

    private String read(String path, String field) throws Refusal {
        return parts.topics()
                .read(path, field)
                .orElseThrow(() -> new Refusal(Code.DEVICE_LOST, "it is not known; see the faults"));
    }

    private static Phrase tones(String value, int decimals) {
        if (!value.matches("-?\\d.*")) {
            return Phrase.of(OFF_WORDS.contains(value) ? Cue.OFF : Cue.ON);
        }
        BigDecimal number = new BigDecimal(value).setScale(decimals, RoundingMode.HALF_UP);
        // R is the customary decimal point in Morse, and much shorter than a full stop.
        return Phrase.morse(number.stripTrailingZeros().toPlainString().replace('.', 'R'));
    }

    private void send(Action action, String path, String word, Cue cue) throws Refusal {
        execute(action, parts.topics().parse(path, Payload.ofWord(word)), Phrase.of(cue));
    }

    private void execute(Action action, Command command, Phrase tones) throws Refusal {
        execute(action, command, command, tones);
    }

    private void execute(Action action, Command command, Confirmable result, Phrase tones) throws Refusal {
        Optional<Refusal> refusal = parts.commands().attempt(origin(), command, nowMs);
        // All-off knows of every doubt, except in a replay of a release that told of none.
        boolean inDoubt = result.doubt().isPresent() && allOff().doubt().isPresent();
        if (refusal.isPresent()) {
            refused(refusal.get());
        } else if (inDoubt) {
            answer(worded(IN_DOUBT, words -> "not confirmed: something may still be on"));
        } else {
            done(action, tones);
        }
    }

    private Command allOff() throws Refusal {
        return parts.topics().parse(AllOff.PATH, Payload.ofWord(""));
    }

    /** The key that worked a momentary channel has been let go. */
    void release() {
        Command release = held == null ? null : held.release();
        held = null;
        if (release != null) {
            parts.commands().execute(origin(), release, nowMs);
        }
    }

    void refuse(String what, Refusal refusal) {
        events.emit(Event.refused(origin(), what, refusal));
        refused(refusal);
    }

    private void refused(Refusal refusal) {
        answer(worded(Phrase.of(Cue.REFUSED), words -> words.refused(refusal)));
    }

    private void done(Action action, Phrase tones) {
        answer(worded(tones, words -> words.done(action, tones)));
    }

    /** The answer when a step has ended a scene that the keypad began. */
    @ApiStatus.Internal
    public Phrase sceneFailed() {
        return worded(Phrase.of(Cue.REFUSED), words -> "the scene did not finish");
    }

    /** A stranger gets only the tones, which give no name and no reason. */
    private Phrase worded(Phrase tones, Function<Wording, String> words) {
        return wording == null || locked() ? tones : tones.saying(words.apply(wording));
    }

    private void answer(Phrase phrase) {
        if (!locked() || (nowMs >= nextStrangerMs && parts.lockout().reason().isEmpty())) {
            nextStrangerMs = locked() ? nowMs + STRANGER_MS : nextStrangerMs;
            parts.answers().accept(phrase, nowMs);
        }
    }

    private Origin origin() {
        return new Origin(Origin.HANDHELD, parts.access().operator().orElse(radio));
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        held = snapshot.keepOrNull("held", held, Channel.class);
        nextStrangerMs = snapshot.keep("nextStrangerMs", nextStrangerMs);
        nowMs = snapshot.keep("nowMs", nowMs);
    }
}
