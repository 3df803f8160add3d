package radio.shackhand.hw.audio.file;

import java.io.IOException;

/** Content that cannot be read. The message has cause and cure, and lacks only the file's name. */
final class BadAudio extends IOException {
    BadAudio(String cause, String cure) {
        super(cause + "; " + cure);
    }

    static BadAudio unsupported(String what) {
        return new BadAudio(
                "it is " + what + ", which is not supported",
                "convert it with `sox FILE -e signed -b 16 out.wav` or `ffmpeg -i FILE out.wav`");
    }

    static BadAudio damaged(String what) {
        return new BadAudio(
                "its header is damaged (" + what + ")", "copy it again, or try `ffmpeg -i FILE out.wav` to mend it");
    }
}
