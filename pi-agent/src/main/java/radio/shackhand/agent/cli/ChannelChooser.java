package radio.shackhand.agent.cli;

import radio.shackhand.modem.TextSink;

/**
 * Picks the text of whichever channel of a file has the signal. Each channel has its own receiver, since mixing them
 * would add one's noise to the other's signal, or cancel it. The first to print keeps the floor until it falls silent.
 */
final class ChannelChooser {
    /** Longer than two receivers of one signal could be apart, so that the second never repeats the first. */
    private static final int SILENCE_SECONDS = 10;

    private final TextSink out;
    private final long silenceFrames;
    private long frames;
    private int chosen = -1;
    private long lastFrame;
    private boolean midLine;

    ChannelChooser(int rate, TextSink out) {
        this.out = out;
        silenceFrames = (long) SILENCE_SECONDS * rate;
    }

    void advance(int count) {
        frames += count;
    }

    TextSink sink(int channel) {
        return character -> {
            boolean free = chosen < 0 || frames - lastFrame > silenceFrames;
            if (channel == chosen || (free && character != '\n')) {
                chosen = channel;
                lastFrame = frames;
                midLine = character != '\n';
                out.print(character);
            }
        };
    }

    void finish() {
        if (midLine) {
            out.print('\n');
        }
    }
}
