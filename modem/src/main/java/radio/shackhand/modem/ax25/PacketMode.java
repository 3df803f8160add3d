package radio.shackhand.modem.ax25;

import java.util.List;
import radio.shackhand.modem.Mode;
import radio.shackhand.modem.Option;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.Signal;
import radio.shackhand.modem.TextSink;
import radio.shackhand.modem.Tuning;

/**
 * A mode that carries AX.25 frames, and so can be served as KISS. A frame here has no flags or FCS, and any bytes: it
 * need not be well-formed AX.25. As text, each frame is a line in the monitor format, {@code SRC>DST,PATH:text}.
 */
public interface PacketMode extends Mode {
    /** Two addresses and a control byte. A receiver may drop anything shorter. */
    int SHORTEST_FRAME = 15;

    Option FROM = new Option("from", "CALL", "The callsign that plain text is sent from; N0CALL by default.");
    Option TO = new Option("to", "CALL", "The callsign that plain text is sent to; CQ by default.");

    FrameReceiver frameReceiver(int rate, Tuning tuning, FrameSink frames);

    /**
     * One transmission, which ends late enough for a receiver to copy its last frame. Like {@link #signal}, it peaks at
     * half of full scale and is quick to make. Reading it allocates nothing.
     *
     * @param frames each from {@link #SHORTEST_FRAME} to {@link #longestFrame} bytes; with none there is only a lead-in
     * @param leadMs how long to idle before the first frame; the mode lengthens it to what its receiver needs
     */
    Signal frameSignal(List<byte[]> frames, int leadMs, int rate, Tuning tuning);

    /** In bytes; at least 330, which holds eight digipeaters and 256 bytes of text. */
    int longestFrame();

    /** The lead-in for text, and for KISS until a client sets another. */
    default int leadMs() {
        return 300;
    }

    /** A mode with options of its own lists these too. */
    @Override
    default List<Option> options() {
        return List.of(FROM, TO);
    }

    @Override
    default List<Option> adjustable() {
        return options();
    }

    @Override
    default String fold(String text, Tuning tuning) {
        return UiFrames.fold(text);
    }

    @Override
    default Receiver receiver(int rate, Tuning tuning, TextSink text) {
        return frameReceiver(rate, tuning, new Monitor(text));
    }

    /** Sends a line in the monitor format as the UI frame that it spells, and any other as UI frames of its text. */
    @Override
    default Signal signal(String text, int rate, Tuning tuning) {
        List<byte[]> frames = UiFrames.of(
                text, FROM.text(tuning).orElse("N0CALL"), TO.text(tuning).orElse("CQ"), longestFrame());
        return frameSignal(frames, leadMs(), rate, tuning);
    }
}
