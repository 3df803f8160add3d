package radio.shackhand.modem.fec;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import radio.shackhand.modem.amtor.AmtorCode;
import radio.shackhand.modem.amtor.AmtorEncoder;

/** Every bit of one transmission: phasing, any selective call, the text with its idles, and the end. */
final class FecScript {
    /** 2.8 s. M.625 asks for 16; the rest covers a slow transmitter and the listener's AGC. */
    private static final int PHASING_PAIRS = 20;

    /** Four idles in every hundred codes, since hardware that tunes in late can lock on nothing else. */
    private static final int IDLE_PAIRS = 4;

    private static final int CODES_BETWEEN_IDLES = 96;
    private static final int CALLS = 6;

    /** Just over the 2 s that M.625 asks for. */
    private static final int END_PAIRS = 15;

    private final boolean selective;
    private final byte[] firstCopies;

    /** For each character, how many bits have gone once its last code has been sent the first time. */
    private final int[] sentAtBit;

    FecScript(String folded, @Nullable String selcal) {
        selective = selcal != null;
        sentAtBit = new int[folded.length()];
        ByteArrayOutputStream codes = new ByteArrayOutputStream();
        repeat(codes, AmtorCode.RQ, PHASING_PAIRS);
        for (int call = 0; selcal != null && call < CALLS; call++) {
            selcal.chars().forEach(letter -> codes.write(AmtorCode.ofLetter((char) letter)));
            codes.write(AmtorCode.BETA);
        }
        int idledAt = codes.size();
        AmtorEncoder encoder = new AmtorEncoder(codes::write);
        encoder.encode('\n');
        for (int i = 0; i < folded.length(); i++) {
            // A character may take two codes.
            if (codes.size() - idledAt + 2 > CODES_BETWEEN_IDLES) {
                repeat(codes, selective ? AmtorCode.BETA : AmtorCode.RQ, IDLE_PAIRS);
                idledAt = codes.size();
                encoder.forgetCase();
            }
            char character = folded.charAt(i);
            encoder.encode(character);
            sentAtBit[i] = (2 * codes.size() - 1) * AmtorCode.BITS;
            // A fresh shift on each line limits the harm of a lost one. One after a space among figures suits
            // printers that fall back to letters there.
            if (character == '\n' || (character == ' ' && nextIsFigure(folded, i))) {
                encoder.forgetCase();
            }
        }
        repeat(codes, AmtorCode.ALPHA, END_PAIRS);
        firstCopies = codes.toByteArray();
    }

    int bitCount() {
        return 2 * firstCopies.length * AmtorCode.BITS;
    }

    /** Whether this bit is B. */
    boolean bit(int index) {
        int slot = index / AmtorCode.BITS;
        boolean repeat = slot % 2 == 1;
        int firstSlot = repeat ? slot - FecFormat.REPEAT_SLOTS : slot;
        int code = firstSlot < 0 ? AmtorCode.RQ : firstCopies[firstSlot / 2];
        boolean inverted = selective && slot >= 2 * PHASING_PAIRS;
        if (repeat && code == AmtorCode.RQ) {
            code = AmtorCode.ALPHA;
        }
        return AmtorCode.bit(code, index % AmtorCode.BITS) != inverted;
    }

    int charactersWithin(int bits) {
        int found = Arrays.binarySearch(sentAtBit, bits);
        return found >= 0 ? found + 1 : -found - 1;
    }

    private static boolean nextIsFigure(String text, int index) {
        return index + 1 < text.length() && AmtorCode.ofFigure(text.charAt(index + 1)) != AmtorCode.NONE;
    }

    private static void repeat(ByteArrayOutputStream codes, int code, int times) {
        for (int i = 0; i < times; i++) {
            codes.write(code);
        }
    }
}
