package radio.shackhand.hw.audio.file;

import java.io.IOException;

/** Tells formats apart by their first bytes. */
final class Formats {
    private Formats() {}

    static Content open(ByteSource source, Flaws flaws) throws IOException {
        if (!source.has(1)) {
            throw new BadAudio("it is empty", "record or copy it again");
        }
        boolean tagged = source.matches(0, "ID3");
        if (tagged) {
            skipTag(source);
        }
        if (source.matches(0, "fLaC")) {
            return FlacDecoder.open(source, flaws);
        }
        if (source.matches(8, "WAVE")
                && (source.matches(0, "RI") || source.matches(0, "RF64") || source.matches(0, "BW64"))) {
            return WavHeader.read(source, flaws);
        }
        if (source.matches(0, "FORM") && source.matches(8, "AIF")) {
            return AiffHeader.read(source, flaws);
        }
        if (source.matches(0, "OggS")) {
            return new Compressed("Ogg", "ogg", out -> Feeds.ogg(source, flaws, out));
        }
        if (source.matches(4, "ftyp")) {
            return new Compressed("MP4 or M4A", Compressed.MP4, out -> Feeds.mp4(source, flaws, out));
        }
        if (source.matches(0, "\032E\337\243")) {
            return new Compressed("WebM", "matroska", out -> Feeds.whole(source, out));
        }
        // Eleven ones, two bits of version, and two of layer: 0 for AAC, 1 for MP3 and 2 for MP2.
        int layer = source.has(2) && source.peek(0) == 0xFF && source.peek(1) >= 0xE0 ? source.peek(1) >> 1 & 3 : -1;
        if (layer == 0) {
            return new Compressed("AAC", "aac", out -> Feeds.whole(source, out));
        }
        int firstFrame = layer == 1 || layer == 2 ? 0 : Mp3Frames.first(source);
        if (tagged || firstFrame >= 0) {
            source.skip(Math.max(0, firstFrame));
            return new Compressed("MP3", "mp3", out -> Feeds.mp3(source, flaws, out));
        }
        throw new BadAudio(
                "it is not WAV, AIFF, FLAC, MP3, Ogg, M4A, AAC or WebM",
                "convert it with `ffmpeg -i FILE out.wav`, or if it is raw samples with"
                        + " `sox -t raw -r RATE -e signed -b 16 -c 1 FILE out.wav`");
    }

    /** Some taggers put ID3 in front of FLAC too. Its length has seven bits to the byte. */
    static void skipTag(ByteSource source) throws IOException {
        source.skip(5);
        int footer = (source.next() & 0x10) == 0 ? 0 : 10;
        long length = 0;
        for (int i = 0; i < 4; i++) {
            length = length << 7 | (source.next() & 0x7F);
        }
        source.skip(length + footer);
    }
}
