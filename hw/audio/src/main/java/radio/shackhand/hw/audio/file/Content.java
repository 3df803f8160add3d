package radio.shackhand.hw.audio.file;

/** What a header leads to: samples that we can read, or audio for ffmpeg. */
sealed interface Content permits SampleDecoder, Compressed {}
