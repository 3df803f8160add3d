package radio.shackhand.hw.audio.file;

/** The ways in which a few bytes stand for one sample. */
enum Encoding {
    SIGNED,
    UNSIGNED,
    LOW_24,
    FLOAT,
    MU_LAW,
    A_LAW;

    boolean allows(int width) {
        return switch (this) {
            case SIGNED -> width >= 1 && width <= 4;
            case UNSIGNED, MU_LAW, A_LAW -> width == 1;
            case LOW_24 -> width == 4;
            case FLOAT -> width == 4 || width == 8;
        };
    }

    /** The sample, from -1 to 1, for the low {@code width} bytes of {@code raw}. */
    float decode(long raw, int width) {
        return switch (this) {
            case SIGNED -> (int) (raw << (32 - 8 * width)) * 0x1p-31f;
            case UNSIGNED -> (raw - 128) * 0x1p-7f;
            case LOW_24 -> (int) (raw << 8) * 0x1p-31f;
            case FLOAT -> harmless(width == 4 ? Float.intBitsToFloat((int) raw) : Double.longBitsToDouble(raw));
            case MU_LAW -> muLaw((int) ~raw) * 0x1p-15f;
            case A_LAW -> aLaw((int) raw ^ 0x55) * 0x1p-15f;
        };
    }

    /** One NaN would poison every filter that it passed through. */
    private static float harmless(double sample) {
        return Double.isFinite(sample) ? (float) Math.max(-1, Math.min(1, sample)) : 0;
    }

    // Both laws have a sign, three bits of segment and four of step, and decode to the middle of the step.
    private static int muLaw(int code) {
        int size = ((33 + 2 * (code & 15)) << (code >> 4 & 7)) - 33;
        return (code & 0x80) == 0 ? 4 * size : -4 * size;
    }

    private static int aLaw(int code) {
        int segment = code >> 4 & 7;
        int size = segment == 0 ? 1 + 2 * (code & 15) : (33 + 2 * (code & 15)) << (segment - 1);
        return (code & 0x80) == 0 ? -8 * size : 8 * size;
    }
}
