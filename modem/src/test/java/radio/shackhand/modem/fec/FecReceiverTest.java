package radio.shackhand.modem.fec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.modem.Tuning;

/** How well the receiver copies: each test is one thing that a sender or a path does to a signal. */
class FecReceiverTest {
    private static final String TEXT = Sender.traffic(2, 1);

    private final Sender sender = new Sender();

    @ParameterizedTest
    @CsvSource({"300, 170, 100", "3000, -170, 100", "1234, 200, 100", "2210, -200, 99", "1700, 170, 101"})
    void findsTheSignalItself(double centreHz, double shiftHz, double baud) {
        sender.centreHz = centreHz;
        sender.shiftHz = shiftHz;
        sender.baud = baud;
        assertThat(Air.copy(sent(-6))).isEqualTo(TEXT);
    }

    @Test
    void losesUnderOneCharacterInAHundredAtMinus10Db() {
        String text = Sender.traffic(20, 2);
        String heard = Air.copy(Air.noisy(Air.padded(sender.send(text)), -10, 2));
        assertThat(Air.errors(text, heard)).isLessThan(text.length() / 100);
    }

    /** Phasing has strong sidebands a shift away, and noise just before a signal can upset the clock. */
    @ParameterizedTest
    @ValueSource(ints = {-8, 20})
    void copiesFromTheFirstCharacterWheneverAndWhereverItStarts(int snrDb) {
        SplittableRandom random = new SplittableRandom(snrDb);
        for (int trial = 0; trial < 15; trial++) {
            sender.centreHz = random.nextDouble(500, 2800);
            sender.shiftHz = -sender.shiftHz;
            float[] audio = Air.join(Air.silence(random.nextDouble(4)), sender.send("CQ DE W1AW\n"), Air.silence(2));
            assertThat(Air.copy(Air.noisy(audio, snrDb, trial))).isEqualTo("CQ DE W1AW\n");
        }
    }

    @Test
    void followsDrift() {
        sender.driftHzPerSecond = 2;
        assertThat(Air.copy(sent(-6))).isEqualTo(TEXT);
    }

    @Test
    void copiesASenderWhosePhaseJumps() {
        sender.phaseJumps = true;
        assertThat(Air.copy(sent(-4))).isEqualTo(TEXT);
    }

    @Test
    void copiesThroughSelectiveFading() {
        sender.spreadHz = 1;
        assertThat(Air.copy(sent(3))).isEqualTo(TEXT);
    }

    @Test
    void copiesOnOneToneAlone() {
        sender.balance = 0.05;
        assertThat(Air.copy(sent(3))).isEqualTo(TEXT);
    }

    @Test
    void blanksStaticCrashes() {
        float[] audio = sent(-6);
        assertThat(Air.copy(Air.mix(audio, Air.crashes(audio.length, 1), 30))).isEqualTo(TEXT);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 85, 300})
    void rejectsACarrier(int offsetHz) {
        float[] audio = sent(-4);
        assertThat(Air.copy(Air.mix(audio, Air.carrier(1500 + offsetHz, audio.length), 20)))
                .isEqualTo(TEXT);
    }

    @Test
    void findsAWeakSignalAmongStrongerOnes() {
        float[] audio = Air.mix(sent(-4), Others.rtty(1900, 45.45, false, 25), 15);
        assertThat(Air.copy(Air.mix(audio, Others.arq(900, 2, 25), 15))).isEqualTo(TEXT);
    }

    @Test
    void copiesThroughANarrowFilterAndAgc() {
        assertThat(Air.copy(Air.levelled(Air.filtered(sent(-6), 1530, 250)))).isEqualTo(TEXT);
    }

    @Test
    void recoversWhenTheSoundCardDropsSamples() {
        float[] audio = sent(0);
        float[] slipped = Air.join(Arrays.copyOf(audio, 80_000), Arrays.copyOfRange(audio, 80_300, audio.length));
        assertThat(Air.errors(TEXT, Air.copy(slipped))).isLessThanOrEqualTo(4);
    }

    @Test
    void recoversFromSamplesThatAreNotNumbers() {
        float[] audio = sent(0);
        audio[60_000] = Float.NaN;
        audio[70_000] = Float.POSITIVE_INFINITY;
        assertThat(Air.copy(audio)).isEqualTo(TEXT);
    }

    @Test
    void aGivenCentreChoosesBetweenTwoStations() {
        float[] weak = sent(0);
        sender.centreHz = 2200;
        float[] both = Air.mix(weak, sender.send(Sender.traffic(2, 9)), 10);
        assertThat(Air.copy(both, Air.RATE, Tuning.centredOn(1520))).isEqualTo(TEXT);
    }

    @Test
    void reportsTheSignalWhileItLasts() {
        sender.centreHz = 1111;
        sender.shiftHz = -170;
        FecReceiver receiver = new FecReceiver(Air.RATE, Tuning.AUTOMATIC, character -> {});
        float[] audio = sent(3);
        Air.play(receiver, Arrays.copyOf(audio, audio.length / 2), 80);
        assertThat(receiver.locked()).isTrue();
        assertThat(receiver.inverted()).isTrue();
        assertThat(receiver.centreHz()).isCloseTo(1111, within(1.0));
        assertThat(receiver.snrDb()).isCloseTo(3, within(1.5));
        Air.play(receiver, Arrays.copyOfRange(audio, audio.length / 2, audio.length), 80);
        assertThat(receiver.locked()).isFalse();
        assertThat(receiver.centreHz()).isNaN();
        assertThat(receiver.snrDb()).isNaN();
    }

    @Test
    void printsAClearSignalWithinASecondOfItsFirstCopy() {
        FecSignal signal = new FecSignal(TEXT, Air.RATE, Tuning.AUTOMATIC);
        StringBuilder heard = new StringBuilder();
        FecReceiver receiver = new FecReceiver(Air.RATE, Tuning.AUTOMATIC, heard::append);
        float[] second = new float[Air.RATE];
        for (int sent = 0; signal.read(second, second.length) == second.length; sent = signal.charactersSent()) {
            Air.play(receiver, Air.noisy(second, 15, sent), 80);
            assertThat(heard.length()).isGreaterThanOrEqualTo(sent);
        }
    }

    @Test
    void theSizeOfTheBlocksChangesNothing() {
        float[] audio = sent(-12);
        for (int blockSize : new int[] {1, 1001, audio.length}) {
            StringBuilder heard = new StringBuilder();
            FecReceiver receiver = new FecReceiver(Air.RATE, Tuning.AUTOMATIC, heard::append);
            Air.play(receiver, audio, blockSize);
            receiver.finish();
            assertThat(heard.toString()).isNotEmpty().isEqualTo(Air.copy(audio));
        }
    }

    @Test
    void allocatesNothingOnceRunning() {
        float[] call = Air.audioOf(new FecSignal(TEXT, Air.RATE, Tuning.AUTOMATIC, false, "KXYZ"));
        float[] audio = Air.join(sent(-8), Others.arq(900, 2, 10), call);
        int[] printed = {0};
        FecReceiver receiver = new FecReceiver(Air.RATE, Tuning.AUTOMATIC, character -> printed[0]++, Set.of("KXYZ"));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        receiver.accept(audio, audio.length);
        long before = threads.getCurrentThreadAllocatedBytes();
        receiver.accept(audio, audio.length);
        // One object for each character would be over 3000 bytes; the compiler's own work may add a few.
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(1000);
        assertThat(printed[0]).isGreaterThanOrEqualTo(4 * TEXT.length());
    }

    private float[] sent(double snrDb) {
        return Air.noisy(Air.padded(sender.send(TEXT)), snrDb, 1);
    }
}
