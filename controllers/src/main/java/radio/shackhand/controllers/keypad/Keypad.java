package radio.shackhand.controllers.keypad;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Input;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.access.Access;

/** Turns keys into entries of the card: one key each, or commands that start with {@code *} and end with {@code #}. */
public final class Keypad implements Controller {
    /**
     * How keys are read.
     *
     * @param keys what single keys do, at any time
     * @param commands none for the article's keypad
     * @param expiryMs the longest pause within a command or a code
     * @param quietMs with no squelch line, the silence after which the operator is taken to have unkeyed
     */
    public record Settings(List<Entry> keys, List<Entry> commands, int expiryMs, int quietMs) {}

    private static final int LONGEST_COMMAND = 12;

    /** The squelch line is seen at once, and a key only when its audio has come through the card and been judged. */
    private static final int AUDIO_LAG_MS = 150;

    /** Bridges a flutter of the squelch, and lets the handheld go back to receive. */
    private static final int UNKEYED_MS = 400;

    private final Settings settings;
    private final Obeyer obeyer;
    private final @Nullable Input squelch;
    private final Events events;
    private final transient StringBuilder typed = new StringBuilder();
    private boolean typing;
    private long codeByMs = Long.MIN_VALUE;
    private boolean down;
    private long lastKeyMs = Long.MIN_VALUE / 2;
    private long carrierAtMs = Long.MIN_VALUE / 2;

    public Keypad(Settings settings, Obeyer obeyer, @Nullable Input squelch, Events events) {
        this.settings = settings;
        this.obeyer = obeyer;
        this.squelch = squelch;
        this.events = events;
    }

    public void pressed(char key, double levelDb, double twistDb, long nowMs) {
        released(nowMs);
        if (squelched(nowMs)) {
            return;
        }
        down = true;
        lastKeyMs = nowMs;
        // Each key has a level and a twist of its own, which would give a hidden one away.
        boolean hidden = Character.isDigit(key) && secret();
        Event heard = Event.of("dtmf")
                .with("key", hidden ? "_" : String.valueOf(key))
                .with("level_db", hidden ? 0.0 : Math.round(levelDb * 10) / 10.0)
                .with("twist_db", hidden ? 0.0 : Math.round(twistDb * 10) / 10.0);
        events.emit(hidden ? heard.redacting("level_db", "?").redacting("twist_db", "?") : heard);
        Optional<Entry> single = Entry.find(settings.keys(), String.valueOf(key));
        if (!hidden) {
            obeyer.heard(key == '*' || single.isPresent(), levelDb, twistDb);
        }
        boolean codeMayFollow = nowMs < codeByMs;
        codeByMs = Long.MIN_VALUE;
        if (settings.commands().isEmpty() && (typing || codeMayFollow) && Character.isDigit(key)) {
            takeCode(key);
        } else if (settings.commands().isEmpty()
                && single.isPresent()
                && single.get().locks()) {
            // A code always follows this key, so that one sent twice can never be taken for channels.
            clear();
            codeByMs = nowMs + settings.expiryMs();
            if (!obeyer.locked()) {
                obeyer.obey(single.get(), "");
            }
        } else if (single.isPresent()) {
            clear();
            obeyer.obey(single.get(), "");
        } else if (settings.commands().isEmpty()) {
            clear();
            obeyer.refuse(
                    obeyer.locked() ? "a key" : "key " + key, new Refusal(Code.BAD_COMMAND, "no channel has that key"));
        } else {
            takeCommand(key);
        }
    }

    /** A squelch line that cannot be read must not take all-off away from the handheld. */
    private boolean gated() {
        return squelch != null && squelch.available();
    }

    /** Whether the digits now coming may be a code. */
    private boolean secret() {
        return obeyer.locked()
                || (typing && settings.commands().isEmpty())
                || settings.commands().stream()
                        .anyMatch(entry -> entry.action() instanceof Action.Unlock && typed.indexOf(entry.keys()) == 0);
    }

    private boolean squelched(long nowMs) {
        return gated() && nowMs - carrierAtMs > AUDIO_LAG_MS;
    }

    /** Whether that key, pressed now, may be part of a code. Any other digit would then do as well. */
    public boolean hides(char key, long nowMs) {
        return Character.isDigit(key) && (secret() || squelched(nowMs));
    }

    /** What has been typed, or something that chooses the same entry and gives away no code. */
    public String disguised() {
        if (!secret()) {
            return typed.toString();
        }
        Optional<Entry> entry = Entry.find(settings.commands(), typed.toString());
        String known = entry.or(() -> settings.commands().stream()
                        .filter(one -> one.action() instanceof Action.Unlock && typed.indexOf(one.keys()) == 0)
                        .findFirst())
                .map(Entry::keys)
                .orElse("");
        return known + (entry.isPresent() ? "0" : "_").repeat(typed.length() - known.length());
    }

    /** For a replay, which is given {@link #disguised} digits. */
    public void retype(String digits) {
        typed.replace(0, typed.length(), digits);
    }

    private void takeCode(char digit) {
        typing = true;
        if (typed.append(digit).length() == Access.CODE_DIGITS) {
            obeyer.unlock(clear());
        }
    }

    private void takeCommand(char key) {
        if (key == '*') {
            clear();
            typing = true;
        } else if (typing && key == '#') {
            finish();
        } else if (typing && Character.isDigit(key) && typed.length() < LONGEST_COMMAND) {
            typed.append(key);
        } else if (typing) {
            drop("it is too long, or holds a key that is no digit");
        }
    }

    private void finish() {
        Optional<Entry> entry = Entry.find(settings.commands(), typed.toString());
        if (entry.isPresent()) {
            obeyer.obey(entry.get(), clear().substring(entry.get().keys().length()));
        } else {
            drop("it is not on the card; `shackhand check` prints that");
        }
    }

    private void drop(String reason) {
        String shown = secret() ? "_".repeat(typed.length()) : typed.toString();
        clear();
        obeyer.refuse(
                "the keys " + (settings.commands().isEmpty() ? "" : "*") + shown,
                new Refusal(Code.BAD_COMMAND, reason));
    }

    private String clear() {
        String digits = typed.toString();
        typed.setLength(0);
        typing = false;
        return digits;
    }

    /** The tone has ended, or the receiver can no longer be heard. */
    public void released(long nowMs) {
        tick(nowMs);
        down = false;
        obeyer.release();
    }

    /** Keys have been lost, so what was typed before them must not be completed by those after. */
    public void interrupted(long nowMs) {
        released(nowMs);
        clear();
    }

    /** Whether the operator may still be transmitting, or is in the middle of a command. */
    public boolean talking(long nowMs) {
        return typing || (gated() ? nowMs - carrierAtMs < UNKEYED_MS : down || nowMs - lastKeyMs < settings.quietMs());
    }

    @Override
    public List<Endpoint> endpoints() {
        return List.of();
    }

    @Override
    public void tick(long nowMs) {
        obeyer.tick(nowMs);
        carrierAtMs = squelch != null && squelch.active() ? nowMs : carrierAtMs;
        lastKeyMs = down ? nowMs : lastKeyMs;
        if (typing && nowMs - lastKeyMs >= settings.expiryMs()) {
            drop("it was not finished within " + settings.expiryMs() / 1000 + " s of its last key");
        }
    }

    @Override
    public void allOff(long nowMs) {
        // It holds nothing on; its channels do.
    }

    @Override
    public boolean midSignal(long nowMs) {
        return talking(nowMs);
    }

    /** The rest of a code would be taken for channels. */
    @Override
    public Optional<String> busy(long nowMs) {
        return typing || down || nowMs < codeByMs ? Optional.of("someone is using the keypad") : Optional.empty();
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.kind("Keypad");
        snapshot.part("obeyer", obeyer);
        snapshot.part("squelch", squelch);
        typing = snapshot.keep("typing", typing);
        codeByMs = snapshot.keep("codeByMs", codeByMs);
        down = snapshot.keep("down", down);
        lastKeyMs = snapshot.keep("lastKeyMs", lastKeyMs);
        carrierAtMs = snapshot.keep("carrierAtMs", carrierAtMs);
    }
}
