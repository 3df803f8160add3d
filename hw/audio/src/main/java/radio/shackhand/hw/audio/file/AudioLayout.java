package radio.shackhand.hw.audio.file;

/** A rate and a count of channels. */
record AudioLayout(int rate, int channels) {
    static AudioLayout checked(long rate, int channels) throws BadAudio {
        if (rate <= 0 || channels <= 0) {
            throw BadAudio.damaged(channels + " channels at " + rate + " Hz");
        }
        if (rate < 4_000 || rate > 384_000) {
            throw new BadAudio(
                    "its rate of " + rate + " Hz is outside 4000 to 384000",
                    "resample it with `sox FILE -r 48000 out.wav`");
        }
        if (channels > 8) {
            throw new BadAudio(
                    "it has " + channels + " channels, and the most is 8", "pick one with `sox FILE out.wav remix 1`");
        }
        return new AudioLayout((int) rate, channels);
    }
}
