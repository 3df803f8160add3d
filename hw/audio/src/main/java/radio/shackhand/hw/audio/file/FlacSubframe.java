package radio.shackhand.hw.audio.file;

import java.io.IOException;
import java.util.Arrays;

/** Decodes one channel of a FLAC frame. Samples are longs because the difference of two 32-bit channels needs 33. */
final class FlacSubframe {
    private static final int CONSTANT = 0;
    private static final int VERBATIM = 1;
    private static final int FIXED = 8;
    private static final int LINEAR = 32;
    private static final long[][] FIXED_WEIGHTS = {{}, {1}, {2, -1}, {3, -3, 1}, {4, -6, 4, -1}};

    private final FlacBits bits;
    private final long[] linearWeights = new long[32];

    FlacSubframe(FlacBits bits) {
        this.bits = bits;
    }

    /** Returns false if the bits make no sense. */
    boolean read(long[] into, int size, int fullDepth) throws IOException {
        int type = bits.small(7);
        long wasted = bits.small(1) == 0 ? 0 : bits.unary() + 1;
        if (wasted >= fullDepth) {
            return false;
        }
        int depth = fullDepth - (int) wasted;
        if (type == CONSTANT) {
            Arrays.fill(into, 0, size, bits.signed(depth));
        } else if (type == VERBATIM) {
            readPlain(into, 0, size, depth);
        } else if (!readPredicted(into, size, depth, type)) {
            return false;
        }
        for (int i = 0; wasted > 0 && i < size; i++) {
            into[i] <<= wasted;
        }
        return true;
    }

    private boolean readPredicted(long[] into, int size, int depth, int type) throws IOException {
        boolean fixed = type >= FIXED && type < FIXED + FIXED_WEIGHTS.length;
        int order = fixed ? type - FIXED : type - LINEAR + 1;
        if ((!fixed && (order < 1 || order > linearWeights.length)) || order > size) {
            return false;
        }
        readPlain(into, 0, order, depth);
        long[] weights = fixed ? FIXED_WEIGHTS[order] : linearWeights;
        int shift = 0;
        if (!fixed) {
            int precision = bits.small(4) + 1;
            shift = bits.small(5);
            readPlain(weights, 0, order, precision);
        }
        if (!readResiduals(into, size, order)) {
            return false;
        }
        for (int i = order; i < size; i++) {
            long prediction = 0;
            for (int back = 0; back < order; back++) {
                prediction += weights[back] * into[i - 1 - back];
            }
            into[i] += prediction >> shift;
        }
        return true;
    }

    private boolean readResiduals(long[] into, int size, int order) throws IOException {
        int method = bits.small(2);
        int parts = 1 << bits.small(4);
        int partSize = size / parts;
        if (method > 1 || size % parts != 0 || partSize < order) {
            return false;
        }
        int parameterBits = 4 + method;
        for (int part = 0; part < parts; part++) {
            int from = part == 0 ? order : part * partSize;
            int to = (part + 1) * partSize;
            int parameter = bits.small(parameterBits);
            if (parameter == (1 << parameterBits) - 1) {
                readPlain(into, from, to, bits.small(5));
                continue;
            }
            for (int i = from; i < to; i++) {
                long folded = bits.unary() << parameter | bits.unsigned(parameter);
                into[i] = (folded >>> 1) ^ -(folded & 1);
            }
        }
        return true;
    }

    private void readPlain(long[] into, int from, int to, int depth) throws IOException {
        for (int i = from; i < to; i++) {
            into[i] = bits.signed(depth);
        }
    }
}
