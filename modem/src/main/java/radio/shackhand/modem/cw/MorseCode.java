package radio.shackhand.modem.cw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The alphabet of ITU-R M.1677-1 with the amateurs' additions, and how likely each sign is. A code is a 1 followed by a
 * bit for each element, set for a dash.
 */
final class MorseCode {
    static final int EMPTY = 1;

    /** Room for nine elements, which SOS needs. */
    private static final int LIMIT = 1 << 10;

    /** Stands for every code that is longer still. */
    private static final int TOO_LONG = 0;

    /** Each sign, its elements and its weight. Weights are flatter than English, since callsigns are no language. */
    private static final String TABLE = """
            A .- 55  B -... 22  C -.-. 30  D -.. 32  E . 70  F ..-. 22  G --. 22  H .... 32  I .. 45  J .--- 10
            K -.- 22  L .-.. 32  M -- 27  N -. 50  O --- 48  P .--. 22  Q --.- 14  R .-. 45  S ... 45  T - 55
            U ..- 28  V ...- 15  W .-- 25  X -..- 12  Y -.-- 20  Z --.. 10
            0 ----- 10  1 .---- 10  2 ..--- 10  3 ...-- 10  4 ....- 8  5 ..... 10  6 -.... 8  7 --... 10
            8 ---.. 8  9 ----. 10
            . .-.-.- 6  , --..-- 6  ? ..--.. 6  / -..-. 5  = -...- 10  + .-.-. 3  - -....- 1  ( -.--. 2
            ) -.--.- 0.3  : ---... 0.3  ' .----. 0.5  " .-..-. 0.3  @ .--.-. 0.3  ! -.-.-- 0.3  ; -.-.-. 0.2
            $ ...-..- 0.1  <AS> .-... 0.5  <BK> -...-.- 1  <CL> -.-..-.. 0.1  <HH> ........ 0.5  <KA> -.-.- 0.5
            <SK> ...-.- 2  <SN> ...-. 0.3  <SOS> ...---... 0.1
            """;

    /** The weight of a code that means nothing is this, halved for each element. */
    private static final double NONSENSE = 1;

    private static final @Nullable String[] SIGNS = new String[LIMIT];
    private static final Map<String, String> ELEMENTS = new HashMap<>();
    private static final float[] LOG_WHOLE = new float[LIMIT];
    private static final float[] LOG_BEGUN = new float[LIMIT];

    static {
        double[] weights = new double[LIMIT];
        Arrays.setAll(weights, code -> NONSENSE / Integer.highestOneBit(code == TOO_LONG ? LIMIT : code));
        String[] words = TABLE.strip().split("\\s+", -1);
        for (int i = 0; i < words.length; i += 3) {
            int code = of(words[i + 1]);
            SIGNS[code] = words[i];
            ELEMENTS.put(words[i], words[i + 1]);
            weights[code] = Double.parseDouble(words[i + 2]);
        }
        for (int code = LIMIT - 1; code >= 0; code--) {
            LOG_WHOLE[code] = (float) Math.log(weights[code]);
            LOG_BEGUN[code] = (float) Math.log(weights[code] + begunBy(code));
        }
    }

    private MorseCode() {}

    private static double begunBy(int code) {
        return code == TOO_LONG || 2 * code >= LIMIT
                ? 0
                : Math.exp(LOG_BEGUN[2 * code]) + Math.exp(LOG_BEGUN[2 * code + 1]);
    }

    static int of(String elements) {
        return elements.chars().reduce(EMPTY, (code, element) -> extend(code, element == '-'));
    }

    static int extend(int code, boolean dash) {
        return code == TOO_LONG || 2 * code >= LIMIT ? TOO_LONG : 2 * code + (dash ? 1 : 0);
    }

    /** A character, a prosign such as {@code <SK>}, or null if the code means nothing. */
    static @Nullable String sign(int code) {
        return SIGNS[code];
    }

    /** The dots and dashes of a character, or of any letters between angle brackets. Empty if it has none. */
    static String elements(String sign) {
        if (sign.length() == 1) {
            return ELEMENTS.getOrDefault(sign, "");
        }
        List<String> parts = new ArrayList<>();
        sign.chars().forEach(letter -> parts.add(elements(Character.toString(letter))));
        return String.join("", parts);
    }

    /** The log of the chance that a sign which begins as {@code code} goes on as {@code longer}. */
    static float logGoesOn(int code, int longer) {
        return code == TOO_LONG ? -1.5f : LOG_BEGUN[longer] - LOG_BEGUN[code];
    }

    /** The log of the chance that it ends here. */
    static float logEnds(int code) {
        return LOG_WHOLE[code] - LOG_BEGUN[code];
    }

    /** Whether it has both dots and dashes. */
    static boolean mixed(int code) {
        return code > EMPTY && Integer.bitCount(code) > 1 && Integer.bitCount(code + 1) > 1;
    }
}
