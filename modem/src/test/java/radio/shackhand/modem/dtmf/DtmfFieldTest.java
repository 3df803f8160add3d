package radio.shackhand.modem.dtmf;

import static org.assertj.core.api.Assertions.assertThat;
import static radio.shackhand.modem.dtmf.Audio.KEYS;

import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** What a receiver hears besides keys. */
class DtmfFieldTest {
    private static final int TRIALS = 160;

    private final Random random = new Random(1);

    /** Each key goes to a new receiver, so none is helped by the one before. None may be wrong or doubled. */
    private static int lost(Function<Character, Audio> trial) {
        int lost = 0;
        for (int i = 0; i < TRIALS; i++) {
            char key = KEYS.charAt(i % 16);
            String heard = trial.apply(key).decode();
            assertThat(heard).isIn("", "" + key);
            lost += heard.isEmpty() ? 1 : 0;
        }
        return lost;
    }

    private Audio audio(int ms) {
        return new Audio(ms, random.nextLong());
    }

    @Test
    void aShortFirstKeyIsHeardWithAFaintVoiceNearOneTone() {
        assertThat(lost(key -> {
                    double nearHz =
                            (random.nextBoolean() ? Audio.lowHz(key) : Audio.highHz(key)) + random.nextDouble(-90, 90);
                    long nearest = Math.round(nearHz / random.nextDouble(110, 240));
                    Audio audio = audio(400).key(key, -20, 200 + random.nextInt(5), 45);
                    for (int harmonic = 1; harmonic < 12; harmonic++) {
                        audio.tone(nearHz / nearest * harmonic, -30 - 3.0 * Math.abs(harmonic - nearest), 100, 250);
                    }
                    return audio.noise(-50, 0, 400);
                }))
                .isLessThan(TRIALS / 20);
    }

    @Test
    void aKeyWithAWeakSharpHighToneIsHeard7DbOverFmNoise() {
        // The tones come to -20 dB together.
        assertThat(lost(key -> audio(500)
                        .fmNoise(-27)
                        .tone(Audio.lowHz(key), -21, 300, 110)
                        .tone(Audio.highHz(key) * 1.014, -27, 300, 110)))
                .isZero();
    }

    /** The noise is 13 dB over each tone. In a few windows it does not look flat, and the key is lost. */
    @Test
    void aKeyIsHeardAsItsCarrierQuietensAnOpenSquelch() {
        assertThat(lost(key -> audio(400)
                        .noise(-12, 0, 200)
                        .noise(-40, 200, 200)
                        .key(key, -25, 200 + random.nextInt(10), 100)))
                .isLessThan(TRIALS / 20);
    }

    @Test
    void aKeyIsHeardBesideAWhistleAsLoudAsEitherTone() {
        int[] whistles = {450, 570, 1070, 1760, 2100, 2800};
        assertThat(lost(key -> audio(400)
                        .tone(whistles[random.nextInt(whistles.length)], -20, 0, 400)
                        .key(key, -20, 200, 80)))
                .isZero();
    }

    /**
     * Half an hour of a band, cut to the first 3 s of each period, in which the stations start. About once in 500
     * periods two of them start together on a key's tones, and that is a key.
     */
    @Test
    void aBandFullOfFt8SeldomGivesAKey() {
        StringBuilder heard = new StringBuilder();
        for (int period = 0; period < 120; period++) {
            Audio audio = audio(3000).noise(-48, 0, 3000);
            for (int station = 0; station < 15; station++) {
                int startMs = 700 + (int) Math.max(-700, Math.min(700, random.nextGaussian(0, 250)));
                ft8(audio, random.nextDouble(500, 2000), random.nextGaussian(-45, 8), startMs);
            }
            heard.append(audio.decode());
        }
        assertThat(heard).hasSizeLessThan(3);
    }

    /** Symbols of 160 ms, on eight tones 6.25 Hz apart, with no jump in phase. */
    private void ft8(Audio audio, double hz, double db, int atMs) {
        double re = Math.pow(10, db / 20);
        double im = 0;
        for (int i = 8 * atMs; i < audio.samples.length; ) {
            double step = 2 * Math.PI * (hz + 6.25 * random.nextInt(8)) / 8000;
            double cos = Math.cos(step);
            double sin = Math.sin(step);
            for (int end = Math.min(audio.samples.length, i + 1280); i < end; i++) {
                audio.samples[i] += (float) im;
                double next = re * cos - im * sin;
                im = re * sin + im * cos;
                re = next;
            }
        }
    }

    @Test
    void aToneThatJoinsAnOldOneIsNoKey() {
        assertThat(audio(1000).tone(770, -20, 0, 1000).tone(1336, -20, 500, 300).decode())
                .isEmpty();
    }

    @Test
    void aKeypadMayStartOneToneEarly() {
        assertThat(lost(key -> audio(400).tone(Audio.lowHz(key), -20, 140, 160).tone(Audio.highHz(key), -20, 200, 100)))
                .isZero();
    }

    @Test
    void threeNotesStruckTogetherAreNoKey() {
        assertThat(lost(key -> audio(500).key(key, -20, 100, 300).tone(1075, -20, 100, 300)))
                .isEqualTo(TRIALS);
    }

    /** Key 5, with a third tone that leaves it in doubt. */
    private static Audio doubtful(Audio audio, double db, int atMs) {
        return audio.key('5', db, atMs, 100).tone(1075, db, atMs, 100);
    }

    @Test
    void aSureKeyVouchesForTwoSecondsForOthersAtItsLevel() {
        assertThat(doubtful(audio(3000).key('1', -20, 100, 100), -20, 1500).decode())
                .isEqualTo("15");
        assertThat(doubtful(audio(3000).key('1', -20, 100, 100), -26, 1500).decode())
                .isEqualTo("1");
        assertThat(doubtful(audio(3000).key('1', -20, 100, 100), -20, 2500).decode())
                .isEqualTo("1");
    }

    @Test
    void aDoubtfulKeyVouchesForNone() {
        Audio audio = audio(3000).key('1', -20, 100, 100);
        assertThat(doubtful(doubtful(audio, -20, 1500), -20, 2500).decode()).isEqualTo("15");
    }
}
