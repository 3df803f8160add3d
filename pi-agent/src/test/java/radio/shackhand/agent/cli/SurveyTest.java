package radio.shackhand.agent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import radio.shackhand.modem.Modes;
import radio.shackhand.modem.Signal;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.survey.Finding;
import radio.shackhand.modem.survey.Survey;

@Tag("slow")
class SurveyTest {
    private static final int RATE = 8000;

    private final Random random = new Random(1);

    @Test
    void namesWhatIsNoSignal() {
        assertThat(of(100, n -> 0).finish().seen()).contains("less than half a second");
        assertThat(of(RATE, n -> 0).finish().seen()).isEqualTo("only silence");
        assertThat(of(2 * RATE, n -> hiss() * (n < RATE ? 1 : 5)).finish().seen())
                .startsWith("noise");
        assertThat(of(2 * RATE, n -> 0.3 * (tone(750, n) + tone(1250, n)))
                        .finish()
                        .seen())
                .contains("750", "1250", "no keying");
    }

    @Test
    void findsAToneLateInEitherChannel() {
        var survey = new Survey(RATE, 2);
        survey.accept(0, samples(40 * RATE, n -> 3 * hiss()), 40 * RATE);
        survey.accept(1, samples(40 * RATE, n -> hiss() + (n > 16 * RATE ? 0.05 * tone(1000, n) : 0)), 40 * RATE);
        assertThat(survey.finish().seen()).isEqualTo("a steady tone near 1000 Hz");
    }

    @Test
    void tellsClippingFromAToneThatJustFits() {
        assertThat(of(RATE, n -> tone(707, n)).clipped()).isFalse();
        assertThat(of(RATE, n -> tone(1000, n)).clipped()).isFalse();
        assertThat(of(RATE, n -> Math.max(-1, Math.min(1, 1.2 * tone(707, n)))).clipped())
                .isTrue();
    }

    @Test
    void aTuneIsNotNamedAsASignal() {
        double[] notes = random.ints(24, 0, 8)
                .mapToDouble(step -> 330 * Math.pow(2, step / 6.0))
                .toArray();
        Finding finding = of(4 * RATE, n -> {
                    double hz = notes[n * 6 / RATE];
                    return 0.4 * Math.exp(-2.0 * (n * 6 % RATE) / RATE) * (tone(hz, n) + 0.5 * tone(2 * hz, n));
                })
                .finish();
        assertThat(finding.seen()).contains("could not be named");
        assertThat(finding.retry()).isEmpty();
    }

    @Test
    void chordsThatChangeAreNotKeying() {
        double[] hz = random.doubles(32, 300, 2700).toArray();
        Finding finding = of(8 * RATE, n -> 0.3 * (tone(hz[2 * n / RATE], n) + tone(hz[16 + 2 * n / RATE], n)))
                .finish();
        assertThat(finding.seen()).doesNotContain("baud");
        assertThat(finding.retry()).isEmpty();
    }

    @Test
    void packetIsNamedByItsRealSpeed() {
        int[] bits = random.ints(3 * 1200, 0, 2).toArray();
        double[] phase = {0};
        Finding finding = of(3 * RATE, n -> {
                    phase[0] += 2 * Math.PI * (1200 + 1000 * bits[n * 1200 / RATE]) / RATE;
                    return 0.5 * Math.sin(phase[0]) + hiss();
                })
                .finish();
        assertThat(finding.seen()).matches(".* 1700 Hz, at about 1(19|20)\\d baud, as in packet radio and APRS");
        assertThat(finding.retry()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "rtty, 50, 450, two tones about 4[45]\\d Hz apart .* 50 baud, rtty",
        "rtty, 25, 170, two tones .* 25 baud, rtty --centre \\d+ --shift \\d+ --baud 25",
        "fec, , , two tones .* 100 baud, fec",
        "cw, , , a tone near \\d+ Hz that goes on and off, cw"
    })
    void namesASignalInNoiseAndHowToCopyIt(String mode, Double baud, Double shiftHz, String seen, String retry) {
        Tuning tuning = baud == null
                ? Tuning.AUTOMATIC
                : new Tuning(OptionalDouble.empty(), OptionalDouble.of(baud), OptionalDouble.of(shiftHz));
        Signal signal = Modes.named(mode).orElseThrow().signal("CQ DE N0CALL", RATE, tuning);
        float[] sent = new float[(int) signal.length()];
        signal.read(sent, sent.length);
        Finding finding = of(sent.length, n -> 0.3 * sent[n] + hiss()).finish();
        assertThat(finding.seen()).matches(seen);
        assertThat(String.join(" ", finding.retry())).matches(retry);
    }

    private double hiss() {
        return 0.04 * random.nextGaussian();
    }

    private static double tone(double hz, int n) {
        return Math.sin(2 * Math.PI * hz * n / RATE);
    }

    private static Survey of(int length, IntToDoubleFunction sample) {
        var survey = new Survey(RATE, 1);
        survey.accept(0, samples(length, sample), length);
        return survey;
    }

    private static float[] samples(int length, IntToDoubleFunction sample) {
        float[] samples = new float[length];
        for (int n = 0; n < length; n++) {
            samples[n] = (float) sample.applyAsDouble(n);
        }
        return samples;
    }
}
