package radio.shackhand.mailbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.modem.amtor.AmtorText;

/** {@code -Dseed=N} and {@code -Drounds=N} make a fuzzing run of it. */
class ExactTextTest {
    private static final int ROUNDS = Integer.getInteger("rounds", 2000);
    private static final String ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 \n-?:().,'=/+" + AmtorText.BLANK;
    private static final Pattern SENDABLE = Pattern.compile("(?s)(?!.*\\+\\?)[" + Pattern.quote(ALPHABET) + "]*");

    private final SplittableRandom random = new SplittableRandom(Long.getLong("seed", 1));

    /** Those of the published coding, with ^ for the blank. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Hello Hank, 5 mW!  | H^ELLO ^H^ANK, 5 M^W=.
            pat@example.org    | ^PAT=AEXAMPLE.ORG
            Grüße              | G^R=UPMNPZE
            Да, ok             | =UXAEBEDA, Z^OK
            2+? 👍             | 2+=? =UXNIDNXNMEN
            """)
    void theCodingIsAsPublished(String text, String shown) {
        String coded = shown.replace('^', AmtorText.BLANK);
        assertThat(ExactText.encode(text)).isEqualTo(coded);
        assertThat(ExactText.decode(coded)).isEqualTo(text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"=", "=Z", "=UA", "=UAQ", "=UX", "=UXA", "a", "_"})
    void whatIsNotInTheCodingIsRefused(String coded) {
        assertThatIllegalArgumentException().isThrownBy(() -> ExactText.decode(coded));
    }

    @Test
    void everyCharacterComesBack() {
        var all = new StringBuilder();
        for (int unit = 0; unit <= Character.MAX_VALUE; unit++) {
            all.append((char) unit);
        }
        comesBack(all.toString());
    }

    @Test
    void anyTextComesBackAndCanBeSent() {
        for (int round = 0; round < ROUNDS; round++) {
            var text = new StringBuilder();
            for (int left = random.nextInt(30); left > 0; left--) {
                text.append(
                        random.nextInt(3) == 0
                                ? ALPHABET.charAt(random.nextInt(ALPHABET.length()))
                                : (char) random.nextInt(1 << random.nextInt(7, 17)));
            }
            comesBack(text.toString());
        }
    }

    @Test
    void aDamagedOfferIsNotReadOrFailsEveryCheckAndDamagedTextNeverCrashesTheDecoder() {
        for (int round = 0; round < ROUNDS; round++) {
            Draft draft = Samples.draft(random, new Envelope("W1AW", "X.#Y.USA", "G3AA", "1_+?="), 4);
            String coded = ExactOffer.encode(draft);
            ExactOffer offer = ExactOffer.of(draft, coded);
            assertThat(ExactOffer.parse(offer.line())).isEqualTo(offer);
            assertThat(offer.decode(coded)).isEqualTo(draft);
            ExactOffer heard = ExactOffer.parse(damage(offer.line()));
            assertThat(heard == null
                            || heard.equals(offer)
                            || !heard.checkOf("").equals(offer.checkOf("")))
                    .isTrue();
            String damaged = damage(coded);
            assertThat(offer.isWhole(damaged)).isEqualTo(damaged.equals(coded));
            try {
                offer.decode(damaged);
            } catch (IllegalArgumentException expected) {
                // The receiver answers this one kind with a refusal.
            }
        }
    }

    private String damage(String text) {
        int at = random.nextInt(text.length());
        char wrong = ALPHABET.charAt(random.nextInt(ALPHABET.length()));
        return text.substring(0, at) + (random.nextBoolean() ? wrong : "") + text.substring(at + random.nextInt(2));
    }

    private static void comesBack(String text) {
        String coded = ExactText.encode(text);
        assertThat(ExactText.decode(coded)).isEqualTo(text);
        assertThat(coded).matches(SENDABLE).hasSizeLessThanOrEqualTo(ExactText.GROWTH * text.length());
    }
}
