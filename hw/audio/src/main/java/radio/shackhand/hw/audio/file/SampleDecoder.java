package radio.shackhand.hw.audio.file;

import java.io.IOException;

/** The samples that follow a header. */
non-sealed interface SampleDecoder extends Content {
    AudioLayout layout();

    /** As {@link AudioReader#read}, for at least one frame. */
    int read(float[][] into, int frames) throws IOException;

    /** As {@link AudioReader#quadrature}. */
    default boolean quadrature() {
        return false;
    }

    default void close() {}
}
