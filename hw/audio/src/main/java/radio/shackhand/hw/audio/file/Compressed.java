package radio.shackhand.hw.audio.file;

import java.io.IOException;
import java.io.OutputStream;

/**
 * Audio that only ffmpeg can decode.
 *
 * @param name for messages
 * @param demuxer ffmpeg's name for the container
 */
record Compressed(String name, String demuxer, Feed feed) implements Content {
    static final String MP4 = "mov";

    /** Copies a file to ffmpeg, and notes any loss that ffmpeg would pass over in silence. */
    @FunctionalInterface
    interface Feed {
        void copy(OutputStream out) throws IOException;
    }
}
