package radio.shackhand.agent.audio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One side of a sound card, and so one radio's audio. It is set up before the card's thread starts. */
public final class Lane {
    private final List<Ear> ears = new ArrayList<>();
    private @Nullable Voice voice;

    void add(Ear ear) {
        ears.add(ear);
    }

    void speakWith(Voice voice) {
        this.voice = voice;
    }

    boolean hasVoice() {
        return voice != null;
    }

    boolean speaking() {
        return voice != null && voice.speaking();
    }

    void opened(int rate) {
        ears.forEach(ear -> ear.opened(rate));
    }

    void closed() {
        ears.forEach(Ear::closed);
    }

    void hear(float[] samples, int count) {
        // A radio's monitor, or crosstalk, must not turn what is sent into keys or received text.
        if (speaking()) {
            Arrays.fill(samples, 0, count, 0);
        }
        for (int i = 0; i < ears.size(); i++) {
            ears.get(i).hear(samples, count);
        }
    }

    void speak(float[] into, int count, long firstFrame) {
        if (voice == null) {
            Arrays.fill(into, 0, count, 0);
        } else {
            voice.speak(into, count, firstFrame);
        }
    }

    void playedTo(long frame) {
        if (voice != null) {
            voice.playedTo(frame);
        }
    }
}
