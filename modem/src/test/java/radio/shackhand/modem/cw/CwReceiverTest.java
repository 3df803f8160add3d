package radio.shackhand.modem.cw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static radio.shackhand.modem.cw.Band.Hand.BUG;
import static radio.shackhand.modem.cw.Band.Hand.FARNSWORTH;
import static radio.shackhand.modem.cw.Band.Hand.HEAVY;
import static radio.shackhand.modem.cw.Band.Hand.LIGHT;
import static radio.shackhand.modem.cw.Band.Hand.MACHINE;
import static radio.shackhand.modem.cw.Band.Hand.UNEVEN;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.Tuning;

class CwReceiverTest {
    private static final String CALL = "CQ DE G4XYZ";
    private static final String REPLY = "UR 579 HW?";

    private static Band call(double wpm, double db) {
        return new Band(1).send(CALL, 600, wpm, db, MACHINE);
    }

    @Test
    void copiesFromTheFirstLetterAtEachEndOfTheSpeeds() {
        assertThat(new Band(1).send("CQ DX", 300, 5, -10, MACHINE).noise().copy())
                .isEqualTo("CQ DX");
        assertThat(call(20, -6).noise().copy()).isEqualTo(CALL);
        assertThat(new Band(1).at(0).send(CALL, 3000, 50, 3, MACHINE).noise().copy())
                .isEqualTo(CALL);
    }

    @Test
    void learnsEachFist() {
        // Its longest gaps between letters are as long as its shortest between words.
        String uneven = new Band(2).send(CALL, 800, 25, 6, UNEVEN).noise().copy();
        assertThat(uneven).isEqualToIgnoringWhitespace(CALL);
        for (Band.Hand hand : List.of(BUG, HEAVY, LIGHT, FARNSWORTH)) {
            assertThat(new Band(2).send(CALL, 800, 25, 6, hand).noise().copy())
                    .as("%s", hand)
                    .isEqualTo(CALL);
        }
    }

    @Test
    void followsAChangeOfSpeed() {
        assertThat(call(15, 10)
                        .pause(0.6)
                        .send(REPLY, 600, 40, 10, MACHINE)
                        .noise()
                        .copy())
                .isEqualTo(CALL + " " + REPLY);
    }

    @Test
    void followsAContactOnTwoPitchesLevelsAndSpeeds() {
        Band band = call(35, 25).pause(1).send(REPLY, 850, 22, 3, BUG).pause(1).send(CALL, 600, 35, 25, MACHINE);
        assertThat(band.noise().copy()).isEqualTo(CALL + "\n" + REPLY + "\n" + CALL);
    }

    @Test
    void copiesThroughWhatPathsAndRadiosDo() {
        assertThat(call(25, 25).fade(22, 4).noise().copy()).as("fades").isEqualTo(CALL);
        assertThat(call(25, 15).noise().filter(600, 500).pump(0.05).copy())
                .as("gain control")
                .isEqualTo(CALL);
        assertThat(call(25, 0).noise().filter(600, 60).copy())
                .as("narrow filter")
                .isEqualTo(CALL);
        assertThat(call(25, 20).noise().crashes(2).copy()).as("static").isEqualTo(CALL);
        assertThat(call(25, 30).echo(0.3).noise().copy()).as("echo").isEqualTo(CALL);
        assertThat(call(25, 10).noise().gain(time -> 1e-3).copy())
                .as("low level")
                .isEqualTo(CALL);
        assertThat(new Band(1)
                        .chirp(60)
                        .moving(time -> 3 * time)
                        .send(CALL, 600, 25, 10, MACHINE)
                        .noise()
                        .copy())
                .as("chirp and drift")
                .isEqualTo(CALL);
    }

    @Test
    void keepsToOneStationAmongNeighbours() {
        Band band = call(20, 12)
                .at(1.5)
                .send(REPLY, 720, 28, 3, MACHINE)
                .at(0)
                .tone(1000, 25, 8)
                .noise();
        assertThat(band.copy()).isEqualTo(CALL);
        assertThat(Band.copy(band.audio(), Band.RATE, Tuning.centredOn(730))).isEqualTo(REPLY);
    }

    @Test
    void printsNothingWithoutMorse() {
        assertThat(new Band(3).at(2).copy()).as("silence").isEmpty();
        assertThat(new Band(3).at(10).noise().crashes(3).copy()).as("static").isEmpty();
        assertThat(new Band(3).at(10).noise().filter(700, 100).pump(0.2).copy())
                .as("ringing")
                .isEmpty();
        assertThat(new Band(3).tone(700, 30, 3).copy()).as("carrier").isEmpty();
        assertThat(new Band(3).tone(700, 0, 12).fade(20, 3).noise().copy())
                .as("fading carrier")
                .isEmpty();
        Band teleprinter = new Band(3);
        var random = new SplittableRandom(3);
        for (int run = 0; run < 200; run++) {
            teleprinter.tone(run % 2 == 0 ? 1000 : 1170, 10, 0.022 * random.nextInt(1, 4));
        }
        assertThat(teleprinter.noise().copy()).as("teleprinter").isEmpty();
        Band bursts = new Band(3);
        for (int bit = 0; bit < 30 * 21; bit++) {
            bursts.tone(random.nextBoolean() ? 1000 : 1170, 25, 0.01).pause(bit % 21 == 20 ? 0.24 : 0);
        }
        assertThat(bursts.noise().copy()).as("bursts at 100 baud").isEmpty();
    }

    @Test
    void aVoiceIsNoMorse() {
        assertThat(new Band(3).voice(40).noise().copy()).isEmpty();
    }

    @Test
    void printsNothingFromATuneOrPairsOfTonesAndThenCopies() {
        Band pairs = new Band(3);
        var random = new SplittableRandom(3);
        for (int key = 0; key < 40; key++) {
            pairs.tone(697 + 80 * random.nextInt(3), 25, 0.1).pause(-0.1);
            pairs.tone(1209 + 130 * random.nextInt(2), 25, 0.1).pause(0.1);
        }
        for (Band band : List.of(pairs, new Band(3).tune(40))) {
            assertThat(band.pause(0.5).send(CALL, 1000, 30, 20, MACHINE).noise().copy())
                    .isEqualTo(CALL);
        }
    }

    @Test
    void copiesAKeyerInACrowd() {
        Band band = call(30, 20);
        for (int other = 0; other < 4; other++) {
            band.at(1.3 + 0.2 * other).send("TEST", 900 + 250 * other, 22 + 3 * other, 14, MACHINE);
        }
        assertThat(band.noise().copy()).isEqualTo(CALL);
    }

    @Test
    void aHandIsNotPassedOverForWeakerKeyers() {
        String text = "HI HI DE G4XYZ";
        for (int seed = 0; seed < 3; seed++) {
            Band band = new Band(seed).send(text, 600, 24, 20, UNEVEN);
            for (int other = 0; other < 3; other++) {
                band.at(1.1 + 0.2 * other).send("CQ CQ W1AW", 900 + 250 * other, 22 + 3 * other, 14, MACHINE);
            }
            assertThat(band.noise().copy()).as("seed %d", seed).isEqualToIgnoringWhitespace(text);
        }
    }

    @Test
    void aHandAmongCarriersProvesItself() {
        String text = "CQ CQ DE G4XYZ G4XYZ K";
        Band band = new Band(11).send(text, 600, 28, 20, UNEVEN);
        band.at(0).tone(900, 15, 12).at(0).tone(1300, 15, 12);
        assertThat(band.noise().copy()).isEqualToIgnoringWhitespace(text);
    }

    @Test
    void aBlipOfNoiseThatSlowGainControlLiftsIsNoLetter() {
        Band band = new Band(12);
        for (String word : CALL.split(" ", -1)) {
            band.send(word, 700, 28, 6, MACHINE).pause(4);
        }
        assertThat(band.noise().filter(700, 250).agc(20, 100).copy()).isEqualTo(CALL);
    }

    @Test
    void openingDotsAfterLiftedNoiseAreNoDashes() {
        for (int seed : new int[] {3, 11}) {
            Band band = new Band(seed).at(4).send("HI", 700, 18, 15, MACHINE).pause(3.5);
            band.send("HI DE", 700, 18, 15, MACHINE).noise().filter(700, 250).agc(20, 100);
            assertThat(band.copy()).as("seed %d", seed).isEqualTo("HI HI DE");
        }
    }

    @Test
    void noiseThatGainControlLiftsInPausesPrintsNothing() {
        for (int widthHz : new int[] {500, 250}) {
            Band band = new Band(widthHz);
            for (String word : CALL.split(" ", -1)) {
                band.send(word, 700, 28, 25, MACHINE).pause(2.5);
            }
            assertThat(band.noise().filter(700, widthHz).agc(200, 20).copy())
                    .as("%d Hz", widthHz)
                    .isEqualTo(CALL);
        }
    }

    @Test
    void heavyKeyingIsNoTeleprinter() {
        String text = "40 CPY? 1962";
        var hand = new Band.Hand(1.55, 3.55, 0.45, 2.45, 6.45, 0.03);
        assertThat(new Band(1).send(text, 700, 26, 15, hand).noise().copy()).isEqualTo(text);
    }

    @Test
    void aReplyCloseInPitchLosesNothing() {
        for (int hz : new int[] {632, 660}) {
            Band band = call(30, 25).pause(1).send("ES " + REPLY, hz, 24, 12, MACHINE);
            assertThat(band.pause(1).send("TU 73", 600, 30, 25, MACHINE).noise().copy())
                    .as("%d Hz", hz)
                    .isEqualToIgnoringWhitespace(CALL + "ES" + REPLY + "TU 73");
        }
    }

    @Test
    void dashesHeldFarTooLongStillPrint() {
        var drawn = new Band.Hand(1, 7, 1, 3, 7, 0);
        Band band = call(30, 15);
        for (int word = 0; word < 2; word++) {
            band.pause(0.3).send("A", 600, 30, 15, drawn).pause(0.3).send("SH", 600, 30, 15, MACHINE);
        }
        assertThat(band.pause(0.3).send("A", 600, 30, 15, drawn).noise().copy())
                .isEqualToIgnoringWhitespace(CALL + "A SH A SH A");
    }

    @Test
    void aCodeThatMeansNothingIsUnreadable() {
        assertThat(new Band(4)
                        .send("CQ DE <QY> K", 600, 30, 20, MACHINE)
                        .noise()
                        .copy())
                .isEqualTo("CQ DE _ K");
    }

    @Test
    void samplesThatAreNoNumbersDoNoHarm() {
        Band band = call(30, 10).noise();
        band.audio()[100] = Float.NaN;
        band.audio()[200] = Float.POSITIVE_INFINITY;
        assertThat(band.copy()).isEqualTo(CALL);
    }

    @Test
    void printsAndReportsAsItGoesThenLetsGo() {
        float[] audio = call(24, 5).pause(3).noise().audio();
        StringBuilder text = new StringBuilder();
        Receiver receiver = new CwMode().receiver(Band.RATE, Tuning.AUTOMATIC, text::append);
        for (int at = 0; at < audio.length; at += 77) {
            receiver.accept(Arrays.copyOfRange(audio, at, at + 77), 77);
        }
        assertThat(text).hasToString(CALL);
        assertThat(receiver.locked()).isTrue();
        assertThat(receiver.centreHz()).isCloseTo(600, within(3.0));
        assertThat(receiver.wordsPerMinute()).isCloseTo(24, within(1.0));
        assertThat(receiver.baud()).isCloseTo(20, within(1.0));
        assertThat(receiver.snrDb()).isCloseTo(5, within(2.0));

        receiver.accept(new Band(5).at(6).noise().audio(), 6 * Band.RATE);
        assertThat(text).hasToString(CALL + "\n");
        assertThat(receiver.locked()).isFalse();
        assertThat(receiver.centreHz()).isNaN();
    }

    @Test
    void allocatesNothingOnceRunning() {
        float[] audio = call(40, 10)
                .pause(1)
                .moving(time -> 40 * time)
                .send(REPLY, 900, 40, 5, MACHINE)
                .noise()
                .audio();
        int[] printed = {0};
        Receiver receiver = new CwMode().receiver(Band.RATE, Tuning.AUTOMATIC, character -> printed[0]++);
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        receiver.accept(audio, audio.length);
        receiver.accept(audio, audio.length);
        long before = threads.getCurrentThreadAllocatedBytes();
        printed[0] = 0;
        receiver.accept(audio, audio.length);
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(300);
        assertThat(printed[0]).isGreaterThan(CALL.length());
    }
}
