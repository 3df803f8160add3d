package radio.shackhand.modem.robust;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import radio.shackhand.modem.Tuning;

/** The vectors come from a separate program written to docs/reference/robust-format.md. Never change them. */
class FormatTest {
    private static final String PLAIN = "966282848640e0ae6282ae4040613f";
    private static final String PLAIN_TONES =
            "203320131112011222232223012131211103011321101130000010303110312000303010210331332103311332010201"
                    + "200331233020223223113313122200011023031112012113022213211323212021102123223112312312021022320112"
                    + "031301032123102332022130210233031120300302220332032230111311102222023032113101031202230031110201";
    private static final String PACKED =
            "86a240404040e0ae6282ae40406103f04351204445205731415720676f6f64206d6f726e696e6720616c6c7e0d";
    private static final String PACKED_TONES =
            "203220121013001322202220032033201000001020121032000210323010302001303110220032302103311330010001"
                    + "213012303123210021223022121111201203031211031121022023131001132322222210200101322031010323211002"
                    + "022332232222021333213112233320301123300102031011030320131111010120100130113122131020030132122302"
                    + "031123030100201212122332330110233221322110230102333121202323031202003131332312123211020011311233"
                    + "222130010000113132220320333023322333302301333331310213231223312033321031003000120203123301201100";

    @Test
    void sendsTheDocumentedVectors() {
        assertThat(tones(HexFormat.of().parseHex(PLAIN))).isEqualTo(PLAIN_TONES);
        assertThat(tones(HexFormat.of().parseHex(PACKED))).isEqualTo(PACKED_TONES);
    }

    @Test
    void theLongestFrameAndEveryCodeArePinned() throws NoSuchAlgorithmException {
        byte[] longest = new byte[1024];
        IntStream.range(0, longest.length).forEach(i -> longest[i] = (byte) i);
        assertThat(Audio.hex(MessageDigest.getInstance("SHA-256")
                        .digest(tones(longest).getBytes(US_ASCII))))
                .isEqualTo("bdc8259050cdadf1aa7862e7cef998659f56b9a750f3e636ce756198b95bf0ef");
        assertThat(
                        Audio.hex(
                                FiveBit.pack(
                                        HexFormat.of()
                                                .parseHex(
                                                        "0103f04142434445464748494a4b4c4d4e4f505152535455565758595a200d6162636465666768696a6b6c6d6e6f7071"
                                                                + "72737475767778797a200d303132333435363738392e2c3f2f2d3a2728293d2b2122403e0a200d"))))
                .isEqualTo(
                        "030103f000443214c74254b635cf84653a56d7c675be8022190a63a12a5b1ae7c2329d2b6be33adf80110c8531d0952d"
                                + "8d73e1194e95b5f19d6f");
    }

    @Test
    void copiesTheVectorsFromAHardKeyedOscillator() {
        String tones = "0123" + PLAIN_TONES + PACKED_TONES + "0123";
        float[] audio = new float[tones.length() * 40];
        double turns = 0;
        for (int i = 0; i < audio.length; i++) {
            audio[i] = (float) Math.cos(2 * Math.PI * turns);
            turns += (1100 + 300 * (tones.charAt(i / 40) - '0')) / 12_000.0;
        }
        assertThat(Audio.heard(12_000, Tuning.AUTOMATIC, audio)).containsExactly(PLAIN, PACKED);
    }

    @Test
    void toneZeroIsLowestOnTheAir() {
        for (boolean lower : new boolean[] {false, true}) {
            float[] audio = Audio.of(new FourTones(new byte[Layout.BAUD], Audio.RATE, 1550, lower));
            long cycles = IntStream.range(1, audio.length)
                    .filter(i -> audio[i - 1] < 0 && audio[i] >= 0)
                    .count();
            assertThat(cycles).isCloseTo(lower ? 2000 : 1100, within(2L));
        }
    }

    @Test
    void theCodeHasGolaysWeights() {
        assertThat(IntStream.range(0, 4096)
                        .boxed()
                        .collect(Collectors.groupingBy(
                                data -> Integer.bitCount(Golay.encode(data)), Collectors.counting())))
                .isEqualTo(Map.of(0, 1L, 8, 759L, 12, 2576L, 16, 759L, 24, 1L));
    }

    @Property(seed = "1", tries = 100)
    void aWordSurvivesThreeSureErrorsOrSevenDoubtfulOnes(@ForAll long seed, @ForAll boolean sure) {
        var random = new SplittableRandom(seed);
        int data = random.nextInt(4096);
        int[] word = {Golay.encode(data)};
        float[] odds = new float[Golay.BITS];
        IntStream.range(0, odds.length).forEach(bit -> odds[bit] = 2 * Golay.bit(word, bit) - 1);
        random.ints(0, odds.length).distinct().limit(sure ? 3 : 7).forEach(bit -> odds[bit] *= sure ? -1 : -0.1f);
        assertThat(new Golay().decode(odds)).isEqualTo(data);
        for (int bit = 0; bit < odds.length; bit++) {
            assertThat(odds[bit] > 0).isEqualTo(Golay.bit(word, bit) == 1);
        }
    }

    @Property(seed = "1", tries = 20)
    void eachBitsOddsAreThoseOfTheBestCodewordsWithAndWithoutIt(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        int[] heard = random.ints(Golay.BITS, -20, 21).toArray();
        int[][] best = new int[2][Golay.BITS];
        for (int[] level : best) {
            Arrays.fill(level, Integer.MIN_VALUE);
        }
        for (int data = 0; data < 4096; data++) {
            int[] word = {Golay.encode(data)};
            int score = IntStream.range(0, Golay.BITS)
                    .map(bit -> Golay.bit(word, bit) * heard[bit])
                    .sum();
            for (int bit = 0; bit < Golay.BITS; bit++) {
                int[] level = best[Golay.bit(word, bit)];
                level[bit] = Math.max(level[bit], score);
            }
        }
        float[] odds = new float[Golay.BITS];
        IntStream.range(0, Golay.BITS).forEach(bit -> odds[bit] = heard[bit]);
        new Golay().decode(odds);
        for (int bit = 0; bit < Golay.BITS; bit++) {
            assertThat(odds[bit]).isEqualTo(best[1][bit] - best[0][bit]);
        }
    }

    @Property(seed = "1", tries = 150)
    void anyBytesSurvivePacking(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        byte[] frame = new byte[random.nextInt(1, 1025)];
        int limit = List.of(1, 64, 128, 256).get(random.nextInt(4));
        IntStream.range(0, frame.length).forEach(i -> frame[i] = (byte) random.nextInt(limit));
        byte[] packed = FiveBit.pack(frame);
        byte[] out = new byte[Body.LONGEST];
        assertThat(Arrays.copyOf(out, FiveBit.unpack(packed, packed.length, out)))
                .isEqualTo(frame);
    }

    @Test
    void aPayloadThatOverflowsOrIsCutShortIsRefused() {
        assertThat(FiveBit.unpack(new byte[1024], 1024, new byte[1024])).isNegative();
        assertThat(FiveBit.unpack(new byte[] {3, 0, 0}, 3, new byte[1024])).isNegative();
    }

    @Test
    void aWrongWordFailsTheCheck() {
        byte[] frame = Audio.bytes(20, 1);
        int header = Header.of(Header.VERSION, false, frame.length);
        var body = new Body();
        byte[] out = new byte[Body.LONGEST];
        assertThat(body.decode(header, body.encode(header, frame), out)).isEqualTo(frame.length);
        for (int word = 0; word < Header.words(header); word++) {
            int[] words = body.encode(header, frame);
            words[word] ^= Golay.encode(1);
            assertThat(body.decode(header, words, out)).isNegative();
        }
    }

    private static String tones(byte[] frame) {
        return Audio.hex(ToneSequence.frame(frame)).replaceAll("0(.)", "$1");
    }
}
