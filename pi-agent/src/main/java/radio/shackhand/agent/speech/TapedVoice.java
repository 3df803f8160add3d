package radio.shackhand.agent.speech;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import radio.shackhand.agent.audio.SpeechLane;
import radio.shackhand.agent.tape.Note;
import radio.shackhand.agent.tape.Tape;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.announcer.Announcer;
import radio.shackhand.controllers.announcer.Phrase;
import radio.shackhand.controllers.announcer.Voice;
import radio.shackhand.controllers.modem.Over;
import radio.shackhand.modem.Signal;

/** The control loop's view of the speech worker. A replay runs no program: it sends silence for as long as was spoken. */
final class TapedVoice implements Voice {
    private final SpeechWorker worker;
    private final SpeechLane lane;
    private final boolean replaying;

    /** The length of each transmission in ms, or why it was not spoken. */
    private final Tape.Series outcomes;

    TapedVoice(SpeechWorker worker, SpeechLane lane, Tape tape) {
        this.worker = worker;
        this.lane = lane;
        replaying = tape.replaying();
        outcomes = tape.series("speech");
    }

    @Override
    public void order(String words) {
        worker.order(words);
    }

    @Override
    public Optional<Over> speak(List<Phrase> phrases, boolean mayWait) throws Refusal {
        if (replaying) {
            return recorded();
        }
        try {
            Optional<Over> over = live(phrases);
            if (over.isEmpty() && !mayWait) {
                throw new Refusal(Code.STALE, "its speech was not made in time");
            }
            over.ifPresent(ready -> outcomes.add(Note.of(ready.durationMs())));
            return over;
        } catch (Refusal refusal) {
            outcomes.add(Note.of(0, 0, refusal.reason()));
            throw refusal;
        }
    }

    private Optional<Over> live(List<Phrase> phrases) throws Refusal {
        List<Signal> parts = new ArrayList<>();
        for (Phrase phrase : phrases) {
            Optional<Signal> part = phrase.words().isEmpty()
                    ? Optional.of(lane.tones(phrase))
                    : worker.sound(phrase.words()).map(SpeechLane::speech);
            if (part.isEmpty()) {
                return Optional.empty();
            }
            parts.add(part.get());
        }
        return Optional.of(lane.prepare(parts));
    }

    private Optional<Over> recorded() throws Refusal {
        Note outcome = outcomes.next();
        if (outcome == null) {
            return Optional.empty();
        } else if (!outcome.text().isEmpty()) {
            throw new Refusal(Code.OTHER, outcome.text());
        }
        return Optional.of(lane.silence((int) Math.max(0, Math.min(outcome.first(), Announcer.LONGEST_SPEECH_MS))));
    }
}
