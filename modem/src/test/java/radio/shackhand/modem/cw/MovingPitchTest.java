package radio.shackhand.modem.cw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static radio.shackhand.modem.cw.Band.Hand.MACHINE;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.Tuning;

class MovingPitchTest {
    private static final String BEACON = "HI DE JQ1YZW 4A0";

    private static Band beacon(DoubleUnaryOperator offsetHz) {
        return new Band(1).moving(offsetHz).send(BEACON, 1400, 26, 10, MACHINE);
    }

    @Test
    void followsASlideEitherWay() {
        assertThat(beacon(time -> 100 * time).noise().copy()).isEqualTo(BEACON);
        assertThat(beacon(time -> -100 * time).fade(12, 3).noise().copy()).isEqualTo(BEACON);
    }

    @Test
    void followsAPitchThatWanders() {
        assertThat(beacon(time -> 35 * Math.sin(2.5 * time)).noise().copy()).isEqualTo(BEACON);
    }

    @Test
    void keepsTheWordTogetherOverAStep() {
        // Within the first dash of the J, after it, and after the letter.
        for (double at : new double[] {2.82, 2.91, 3.33}) {
            assertThat(beacon(time -> time > at ? 150 : 0).noise().copy())
                    .as("at %.2f s", at)
                    .isEqualTo(BEACON);
        }
    }

    @Test
    void followsADialThatIsSteppedAfterTheSlide() {
        assertThat(beacon(time -> -80 * (time % 0.7)).noise().copy())
                .as("by a program")
                .isEqualTo(BEACON);
        assertThat(beacon(time -> -80 * (time % 3.3)).noise().copy())
                .as("by hand")
                .isEqualTo(BEACON);
    }

    @Test
    void followsAChirpingBeaconThatBeginsWithDots() {
        Band band = new Band(3).chirp(-35).moving(time -> 66 * (time % 2.4));
        assertThat(band.send(BEACON, 1600, 20, 20, MACHINE).noise().copy()).isEqualTo(BEACON);
    }

    @Test
    void findsThePitchAgainAfterALongGap() {
        Band band = new Band(2).chirp(40).moving(time -> -600 * Math.tanh((time - 7) / 8));
        for (String word : BEACON.split(" ", -1)) {
            band.send(word, 1400, 26, 10, MACHINE).pause(2.5);
        }
        assertThat(band.noise().copy()).isEqualTo(BEACON);
    }

    @Test
    void aPitchThatLeapsAtEveryMarkIsATune() {
        Band band = new Band(4);
        for (int note = 0; note < 24; note++) {
            band.tone(500 + 130 * (note * 3 % 5), 20, note % 3 == 0 ? 0.06 : 0.18)
                    .pause(note % 4 == 3 ? 0.18 : 0.06);
        }
        assertThat(band.noise().copy()).isEmpty();
    }

    @Test
    void aNeighbourThatBeginsBetweenTwoWordsIsNoStep() {
        for (double slope : new double[] {0, 30}) {
            Band band = beacon(time -> slope * time).moving(time -> 0);
            assertThat(band.at(2.4)
                            .send("CQ TEST", 1250, 26, 9, MACHINE)
                            .noise()
                            .copy())
                    .as("%.0f Hz a second", slope)
                    .isEqualTo(BEACON);
        }
    }

    @Test
    void aGivenCentreChoosesWhereAStationBeginsAndTheReportFollowsIt() {
        float[] audio = beacon(time -> 30 * (time - 1))
                .moving(time -> 0)
                .at(1)
                .send(BEACON, 700, 22, 20, MACHINE)
                .noise()
                .audio();
        StringBuilder text = new StringBuilder();
        Receiver receiver = new CwMode().receiver(Band.RATE, Tuning.centredOn(1400), text::append);
        receiver.accept(audio, 8 * Band.RATE);
        assertThat(text).startsWith("HI DE JQ");
        assertThat(receiver.centreHz()).isCloseTo(1400 + 30 * 6, within(15.0));
    }
}
