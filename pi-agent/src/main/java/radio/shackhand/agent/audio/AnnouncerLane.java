package radio.shackhand.agent.audio;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.announcer.Announcer;
import radio.shackhand.controllers.announcer.Phrase;
import radio.shackhand.controllers.modem.Over;
import radio.shackhand.modem.Signal;
import radio.shackhand.modem.cw.Morse;
import radio.shackhand.modem.dsp.Notes;
import radio.shackhand.modem.dsp.Notes.Note;

/** Plays cues and Morse on one side of a sound card. They are single tones, which no DTMF decoder takes for a key. */
public final class AnnouncerLane implements Announcer.Sounds {
    /**
     * How it sounds.
     *
     * @param level the peak, as a share of full scale
     * @param pauseMs silence before the first tone, while the listener's squelch opens
     */
    public record Settings(IntSupplier morseHz, int wpm, float level, int pauseMs) {}

    private static final Note LOW = new Note(600, 120);
    private static final Note HIGH = new Note(1100, 120);
    private static final Note BUZZ = new Note(400, 100);
    private static final Note SHORT_REST = Notes.rest(50);
    private static final Note REST = Notes.rest(300);

    private final Settings settings;
    private final OverPlayer player = new OverPlayer();
    private volatile int rate;

    public AnnouncerLane(Lane lane, Settings settings) {
        this.settings = settings;
        lane.add(new Watching());
        lane.speakWith(player);
    }

    @Override
    public Over prepare(List<Phrase> phrases) throws Refusal {
        int cardRate = cardRate();
        List<Note> notes = new ArrayList<>(List.of(Notes.rest(pauseMs())));
        phrases.forEach(phrase -> notes.addAll(notes(phrase)));
        return over(new Notes(notes, cardRate), cardRate);
    }

    int cardRate() throws Refusal {
        int cardRate = rate;
        if (cardRate == 0) {
            throw new Refusal(Code.DEVICE_LOST, "its sound card is not working; see the faults");
        }
        return cardRate;
    }

    int pauseMs() {
        return settings.pauseMs();
    }

    List<Note> notes(Phrase phrase) {
        List<Note> notes = new ArrayList<>(cue(phrase.cue()));
        notes.addAll(Morse.notes(phrase.morse(), settings.morseHz().getAsInt(), settings.wpm()));
        return notes;
    }

    Over over(Signal signal, int cardRate) {
        return new SignalOver(
                "", signal, () -> 0, cardRate, ModemLane.FULL_SCALE_GAIN * settings.level(), player::play);
    }

    private static List<Note> cue(Phrase.Cue cue) {
        return switch (cue) {
            case NONE -> List.of();
            case ON -> List.of(LOW, HIGH, REST);
            case OFF -> List.of(HIGH, LOW, REST);
            case REFUSED -> List.of(BUZZ, SHORT_REST, BUZZ, SHORT_REST, BUZZ, REST);
        };
    }

    private final class Watching implements SampleListener {
        @Override
        public void opened(int cardRate) {
            rate = cardRate;
        }

        @Override
        public void hear(float[] samples, int count) {
            // Only the card's rate matters here.
        }

        @Override
        public void closed() {
            rate = 0;
            player.play(null);
        }
    }
}
