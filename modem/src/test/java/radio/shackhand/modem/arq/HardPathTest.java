package radio.shackhand.modem.arq;

import static org.assertj.core.api.Assertions.assertThat;
import static radio.shackhand.modem.arq.Contact.CALLED;
import static radio.shackhand.modem.arq.Contact.CALLER;
import static radio.shackhand.modem.arq.Contact.CENTRE_HZ;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Contacts over audio, through what distance, noise and sound cards do to them. */
class HardPathTest {
    private static final ArqSettings MASTER = ArqSettings.of(CALLER, CENTRE_HZ);
    private static final ArqSettings SLAVE = ArqSettings.of(CALLED, CENTRE_HZ);
    private static final String OUT = Contact.text(40, 1) + "+?" + Contact.text(20, 2);
    private static final String BACK = Contact.text(40, 3) + "+?";

    @ParameterizedTest
    @CsvSource({"10, 0, 18000", "10, 160, 15000", "30, 400, 7500"})
    void theStatedRangeIsReached(int leadMs, int latencySamples, int rangeKm) {
        ArqSettings master = MASTER.withLeadMs(leadMs).withLatencySamples(latencySamples);
        assertThat(master.rangeKm()).isEqualTo(rangeKm);

        var contact = new Contact(master, SLAVE, 1).paths(path -> path.delayMs = rangeKm / 300.0);
        contact.blockSize = 80;
        contact.start(OUT, BACK).run(30).assertCopied(OUT, BACK);
    }

    @Test
    void twoSlowSoundCardsWorkEachOther() {
        var contact = new Contact(MASTER.withLatencySamples(400), SLAVE.withLatencySamples(400), 1);
        contact.blockSize = 80;
        contact.paths(path -> path.delayMs = 15).start(OUT, BACK).run(30).assertCopied(OUT, BACK);
    }

    @ParameterizedTest
    @CsvSource({"600, 50", "-600, -50"})
    void clockAndTuningErrorsAreFollowedThroughAnOutage(int ppm, int offsetHz) {
        String text = Contact.text(200, 4) + "+?";
        var contact = new Contact(1).paths(path -> {
            path.snrDb = 0;
            path.open = second -> second < 20 || second > 32;
        });
        contact.out.ppm = ppm;
        contact.back.ppm = -ppm;
        (ppm > 0 ? contact.back : contact.out).delayMs = 45;
        contact.out.offsetHz = offsetHz;
        contact.back.offsetHz = -offsetHz;
        contact.start(text, BACK).run(65).assertCopied(text, BACK);
        assertThat(contact.master.states).doesNotContain(ArqState.REPHASING);
    }

    @Test
    void aRadioThatDriftsIsFollowed() {
        String text = Contact.text(300, 5);
        var contact = new Contact(1).paths(path -> path.snrDb = 0);
        contact.eachBlock = () -> contact.out.offsetHz = contact.seconds();
        contact.start(text, "").run(60).assertCopied(text, "");
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 800, 24_000})
    void overrunsAtEitherEndCostOnlyRepeats(int samples) {
        var contact = new Contact(MASTER.withLatencySamples(240), SLAVE.withLatencySamples(240), 1).start(OUT, BACK);
        for (int stall = 0; stall < 6; stall++) {
            (stall % 2 == 0 ? contact.master : contact.slave).stallSamples = samples;
            contact.run(samples / 8000.0 + 2.33);
        }
        contact.run(40).assertCopied(OUT, BACK);
        assertThat(contact.master.states).doesNotContain(ArqState.REPHASING);
    }

    @Test
    void aPlaybackClockThatDriftsSpoilsNoBurst() {
        var contact = new Contact(1).start(OUT, BACK);
        for (int slip = 0; slip < 100; slip++) {
            contact.run(0.1).master.modem.outputSlipped(slip % 2 == 0 ? -1 : 1);
            assertThat(contact.master.modem.repeatRate()).isZero();
        }
    }

    @Test
    void aCardThatWasGoneForAnHourEndsTheLink() {
        var contact = new Contact(1).start(OUT, BACK).run(5);
        contact.master.modem.inputLost(3600 * ArqModem.RATE);
        assertThat(contact.master.outcome).isEqualTo(ArqOutcome.LOST);
    }

    @Test
    void samplesThatAreNotNumbersDoNoLastingHarm() {
        var contact = new Contact(1).start(OUT, BACK).run(4);
        contact.eachBlock = () -> Arrays.fill(contact.slave.heard, Float.NaN);
        contact.run(1).eachBlock = () -> {};
        contact.run(30).assertCopied(OUT, BACK);
    }

    @ParameterizedTest
    @CsvSource({"-6, false, 5.8", "-8, false, 4.4", "0, true, 5.3"})
    void weakSignalsAreSlowButRight(int snrDb, boolean fading, double charactersASecond) {
        String text = Contact.text(700, 6);
        var contact = new Contact(1).paths(path -> {
            path.snrDb = snrDb;
            path.fading = fading;
        });
        contact.start(text, "").run(100);

        assertThat(text).startsWith(contact.slave.received.toString());
        assertThat(contact.slave.received.length() / 100.0).isGreaterThan(charactersASecond);
    }

    @ParameterizedTest
    @CsvSource({"0, 200, 40, 0", "0, 100, 40, 100", "10, 400, 60, 0"})
    void aGainThatIsRecoveringFromOurOwnBurstCostsLittle(int snrDb, int dbPerSecond, int ownDb, int hangMs) {
        var contact = new Contact(1).paths(path -> path.snrDb = snrDb);
        contact.master.recoverFromOwnBursts(dbPerSecond, ownDb, hangMs);
        contact.slave.recoverFromOwnBursts(dbPerSecond, ownDb, hangMs);
        contact.start(OUT, BACK).run(25).assertCopied(OUT, BACK);
    }

    @Test
    void noiseThatARecoveringGainLiftsIsNoAnswer() {
        var contact = new Contact(1).paths(path -> path.open = second -> false);
        contact.blockSize = 80;
        contact.master.recoverFromOwnBursts(300, 30, 0);
        contact.start("A", "").run(60);
        assertThat(contact.master.states).containsExactly(ArqState.CALLING, ArqState.STANDBY);
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 16})
    void rephasingResumesWhoeverWasSending(int startSecond) {
        var contact =
                new Contact(1).paths(path -> path.open = second -> second < startSecond || second > startSecond + 20);
        contact.start(OUT, BACK).run(60).assertCopied(OUT, BACK);
        assertThat(contact.master.states).contains(ArqState.REPHASING);
    }

    @Test
    void noiseIsNeitherACallNorAnAnswer() {
        var contact = new Contact(1).paths(path -> path.open = second -> false);
        contact.blockSize = 80;
        contact.start("A", "").run(120);
        assertThat(contact.master.states).containsExactly(ArqState.CALLING, ArqState.STANDBY);
        assertThat(contact.slave.states).isEmpty();
    }

    /** Unlike the protocol's own property, this cuts bursts in two and fills the outages with noise. */
    @Property(tries = 12, seed = "1", shrinking = ShrinkingMode.OFF)
    void throughAnyOutagesWhatIsReceivedIsAPrefixOfWhatWasSent(@ForAll long seed) {
        Contact contact = Contact.throughOutages(seed);
        assertThat(contact.master.sent).startsWith(contact.slave.received);
        assertThat(contact.slave.sent).startsWith(contact.master.received);
        assertThat(contact.slave.received).isNotEmpty();
    }
}
