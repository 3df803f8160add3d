package radio.shackhand.modem.fec;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing but Mode B may print. */
class FecSquelchTest {
    private static final int SECONDS = 40;

    @Test
    void noise() {
        assertThat(Air.copy(Air.silence(SECONDS))).isEmpty();
        assertSilent(Air.silence(300), 0);
        assertSilent(Air.crashes(SECONDS * Air.RATE, 1), 20);
        assertSilent(Air.levelled(Air.filtered(Air.noisy(Air.silence(SECONDS), 0, 2), 1500, 300)), 40);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 9})
    void modeA(int mostRepeats) {
        assertSilent(Others.arq(1500, mostRepeats, SECONDS), 10);
    }

    @ParameterizedTest
    @CsvSource({"45.45, false, 10", "100, false, 10", "45.45, true, -5", "50, true, -5"})
    void rtty(double baud, boolean ry, int snrDb) {
        assertSilent(Others.rtty(1500, baud, ry, 2 * SECONDS), snrDb);
    }

    @Test
    void carriersMorseAndSpeech() {
        assertSilent(Air.mix(Air.carrier(1415, SECONDS * Air.RATE), Air.carrier(1585, SECONDS * Air.RATE), 0), 10);
        assertSilent(Others.morse(800, SECONDS), 10);
        assertSilent(Others.voice(SECONDS), 10);
    }

    @Test
    void validCodesThatAreNeverRepeated() {
        assertSilent(new Sender().key(Sender.codes(Sender.traffic(10, 1))), 10);
    }

    @ParameterizedTest
    @ValueSource(ints = {-8, 0, 30})
    void theNoiseAfterASenderThatStopsDead(int snrDb) {
        float[] audio = new Sender().key(Sender.slots(16, Sender.codes("NO END SIGNAL"), 2));
        assertThat(Air.copy(Air.noisy(Air.join(audio, Air.silence(20)), snrDb, 1)))
                .isEqualTo("NO END SIGNAL\n");
    }

    private static void assertSilent(float[] audio, double snrDb) {
        assertThat(Air.copy(Air.noisy(audio, snrDb, 1))).isEmpty();
    }
}
