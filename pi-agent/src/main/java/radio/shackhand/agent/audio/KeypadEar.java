package radio.shackhand.agent.audio;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.io.Bell;
import radio.shackhand.agent.io.LongRing;
import radio.shackhand.agent.tape.Note;
import radio.shackhand.agent.tape.Tape;
import radio.shackhand.controllers.keypad.Keypad;
import radio.shackhand.modem.dtmf.CtcssGate;
import radio.shackhand.modem.dtmf.DtmfReceiver;
import radio.shackhand.modem.dtmf.KeyListener;

/** Hears DTMF on the card's thread and hands the keys to the control loop. */
public final class KeypadEar {
    private static final long RELEASED = 0;
    private static final long TONE_BEGAN = 1;
    private static final long TONE_ENDED = 2;
    private static final long KEY_WITHOUT_TONE = 3;
    private static final char NO_KEY = 0;

    /** A key that is down as the card opens has been heard by this time, even if it is weak. */
    private static final int EARLY_MS = 300;

    private final LongRing keys = new LongRing(256);
    private final CardDevice card;
    private final Bell loop;
    private final @Nullable ToneSquelch tone;
    private Tape.Series heard;
    private Tape.Series discarded;

    public KeypadEar(CardDevice card, int channel, Bell loop) {
        this(card, channel, loop, Tape.NONE, null);
    }

    /** The sound of a keypad that takes codes is not recorded. Its keys go on the tape instead, with each code disguised. */
    @ApiStatus.Internal
    public KeypadEar(CardDevice card, int channel, Bell loop, Tape tape, @Nullable ToneSquelch tone) {
        this.tone = tone;
        heard = tape.series("keys");
        discarded = tape.series("keys/discarded");
        this.card = card;
        this.loop = loop;
        card.lane(channel).add(new Listening());
    }

    /** @deprecated it is given to the constructor */
    @Deprecated
    public void noteKeysOn(Tape tape) {
        heard = tape.series("keys");
        discarded = tape.series("keys/discarded");
    }

    public void poll(Keypad keypad, long nowMs) {
        for (long key; (key = keys.poll()) != LongRing.EMPTY; ) {
            followTone(key, keypad, nowMs);
            // Levels would tell one hidden digit from another.
            long shown = keypad.hides(label(key), nowMs) ? (long) '0' << 32 : key;
            heard.add(new Note(shown, 0, label(key) == '#' ? keypad.disguised() : ""));
            give(key, keypad, nowMs);
        }
        for (Note key; (key = heard.next()) != null; ) {
            followTone(key.first(), keypad, nowMs);
            if (label(key.first()) == '#') {
                keypad.retype(key.text());
            }
            give(key.first(), keypad, nowMs);
        }
        if (!card.available()) {
            keypad.interrupted(nowMs);
        }
    }

    /** Every key that comes here had the tone. */
    private void followTone(long key, Keypad keypad, long nowMs) {
        if (tone == null || key == RELEASED) {
            return;
        }
        if (key == KEY_WITHOUT_TONE) {
            tone.keyDropped();
            keypad.interrupted(nowMs);
        } else {
            tone.set(key != TONE_ENDED);
            keypad.tick(nowMs);
        }
    }

    private static void give(long key, Keypad keypad, long nowMs) {
        if (key == RELEASED) {
            keypad.released(nowMs);
        } else if (label(key) != NO_KEY) {
            keypad.pressed(label(key), (short) (key >> 16) / 10.0, (short) key / 10.0, nowMs);
        }
    }

    private static char label(long key) {
        return (char) (key >> 32);
    }

    /** Forgets keys that have waited too long to be obeyed. */
    public void discard(Keypad keypad, long nowMs) {
        while (keys.poll() != LongRing.EMPTY || discarded.next() != null) {
            discarded.add(Note.of(0));
            followTone(TONE_ENDED, keypad, nowMs);
            keypad.interrupted(nowMs);
        }
    }

    private final class Listening implements SampleListener, KeyListener {
        private @Nullable DtmfReceiver receiver;
        private final Passing passing = new Passing();
        private @Nullable CtcssGate gate;
        private KeyListener next = passing;
        private char held;

        /** The key that was down when the card was lost. If it is still down as the card returns, it is no new press. */
        private char outlasting;

        private int earlySamples;

        @Override
        public void opened(int rate) {
            receiver = new DtmfReceiver(rate, this);
            gate = tone == null ? null : new CtcssGate(rate, tone.hz(), passing);
            next = gate == null ? passing : gate;
            earlySamples = rate * EARLY_MS / 1000;
        }

        @Override
        public void hear(float[] samples, int count) {
            if (gate != null) {
                gate.accept(samples, count);
            }
            if (receiver != null) {
                receiver.accept(samples, count);
            }
            earlySamples = Math.max(0, earlySamples - count);
            outlasting = earlySamples == 0 ? NO_KEY : outlasting;
        }

        @Override
        public boolean canWait() {
            return (receiver == null || receiver.quiet()) && (gate == null || gate.quiet());
        }

        @Override
        public void closed() {
            receiver = null;
            outlasting = held == NO_KEY ? outlasting : held;
            held = NO_KEY;
            keys.offer(RELEASED);
            if (gate != null) {
                keys.offer(TONE_ENDED);
            }
            gate = null;
        }

        @Override
        public void pressed(char key, float levelDb, float twistDb) {
            held = key;
            if (key != outlasting) {
                next.pressed(key, levelDb, twistDb);
            }
            outlasting = NO_KEY;
        }

        @Override
        public void released(char key) {
            held = NO_KEY;
            next.released(key);
        }
    }

    /** Queues for the control loop what is to count. */
    private final class Passing implements CtcssGate.Listener {
        @Override
        public void pressed(char key, float levelDb, float twistDb) {
            pass(((long) key << 32) | (tenths(levelDb) << 16) | tenths(twistDb));
        }

        @Override
        public void released(char key) {
            pass(RELEASED);
        }

        @Override
        public void tone(boolean there) {
            pass(there ? TONE_BEGAN : TONE_ENDED);
        }

        @Override
        public void dropped() {
            pass(KEY_WITHOUT_TONE);
        }

        private void pass(long news) {
            keys.offer(news);
            loop.ring();
        }

        private static long tenths(float db) {
            return Math.round(db * 10) & 0xffff;
        }
    }
}
