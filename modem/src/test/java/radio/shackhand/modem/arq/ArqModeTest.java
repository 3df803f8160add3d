package radio.shackhand.modem.arq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static radio.shackhand.modem.arq.Contact.CALLED;
import static radio.shackhand.modem.arq.Contact.CALLER;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.Signal;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.fec.FecMode;
import radio.shackhand.testkit.OverheardArq;
import radio.shackhand.testkit.OverheardArq.Station;
import radio.shackhand.testkit.ReceiverAgc;

class ArqModeTest {
    private static final ArqMode MODE = new ArqMode();
    private static final String FIRST = "THE QUICK BROWN FOX RYRYRYRYRYRY ------------ 1+?";
    private static final String SECOND = "JUMPS EEEEEEEEEEEE OVER 2+?";
    private static final String THIRD = "THE LAZY DOG";
    private static final String ALL = FIRST + SECOND + THIRD + "\n";

    @ParameterizedTest
    @CsvSource({"8000, 300, 100, 170", "11025, 3000, 100, 170", "48000, 1234, 100, 200", "8000, 1700, 103, 425"})
    void whatIsEncodedIsDecoded(int rate, double centreHz, double baud, double shiftHz) {
        var sent = new Tuning(OptionalDouble.of(centreHz), OptionalDouble.of(baud), OptionalDouble.of(shiftHz));
        var told = baud == 100 ? Tuning.AUTOMATIC : new Tuning(OptionalDouble.empty(), sent.baud(), sent.shiftHz());
        String text = "CQ 111111111\nK+?R+?+?73";
        assertThat(decode(audio(MODE.signal(text, rate, sent)), rate, told)).isEqualTo(text + "\n");
    }

    @ParameterizedTest
    @CsvSource({"700, true, 0, 3", "2210, false, 30, 40", "1500, false, 10, 20"})
    void bothSidesAreCopiedOnceThoughTheyRepeatThemselves(int centreHz, boolean upper, int leadMs, int delayMs) {
        ArqSettings master =
                ArqSettings.of(CALLER, centreHz).withUpperSideband(upper).withLeadMs(leadMs);
        var contact = new Contact(master, master.withSelcals(List.of(CALLED)), 1);
        contact.paths(path -> path.delayMs = delayMs);
        contact.out.open = second -> second % 3.1 < 2.3 || second > 30;
        contact.back.open = second -> second % 2.3 < 1.8 || second > 30;
        var bystander = new Bystander(contact, 1).paths(path -> path.snrDb = 0);
        bystander.fromSlave.offsetHz = 40;
        bystander.fromSlave.gain = 4;

        assertThat(overhear(contact, bystander)).isEqualTo(ALL);
    }

    @ParameterizedTest
    @CsvSource({"WABC, KXYZ, 7", "WABC, KXYZ, 14", "PEARDBY, KCVMCFV, 9"})
    void callsAndRephasingsPrintNothing(String called, String caller, int startSecond) {
        var contact =
                new Contact(ArqSettings.of(new Selcal(caller), 1000), ArqSettings.of(new Selcal(called), 1000), 1);
        contact.paths(path -> path.open = second -> second < startSecond || second > startSecond + 18);
        assertThat(overhear(contact, new Bystander(contact, 1))).isEqualTo(ALL);
    }

    @Test
    void aContactIsJoinedUnderWay() {
        var contact = new Contact(1);
        var bystander = new Bystander(contact, 1).paths(path -> path.open = second -> second > 3.0);
        String text = overhear(contact, bystander);
        assertThat(ALL).endsWith(text);
        assertThat(text).startsWith("ROWN");
    }

    @Test
    void withOneStationOutOfRangeBlocksThatAreAlikeCountAsRepeats() {
        var contact = new Contact(1);
        contact.out.open = second -> second % 3.1 < 2.3 || second > 20;
        var bystander = new Bystander(contact, 1);
        bystander.fromSlave.gain = 0;
        assertThat(overhear(contact, bystander)).matches("THE QUICK BROWN FOX (RY){6} -{3,7} 1\\+\\?THE LAZY DOG\n");
    }

    @Test
    void aBlockThatOnlyTheListenerMissedIsMarked() {
        var contact = new Contact(1);
        var bystander = new Bystander(contact, 1);
        bystander.fromMaster.open = second -> (int) (second / 0.45) != 6;
        assertThat(overhear(contact, bystander)).isEqualTo(ALL.replace("K B", "___"));
    }

    @Test
    void aBlockThatMayHaveBeenMissedIsMarkedThoughNoAnswerIsHeard() {
        var contact = new Contact(1);
        var bystander = new Bystander(contact, 1);
        bystander.fromMaster.open = second -> (int) (second / 0.45) != 6;
        bystander.fromSlave.gain = 0;
        assertThat(overhear(contact, bystander)).startsWith("THE QUIC___ROWN FOX");
    }

    @ParameterizedTest
    @CsvSource({
        // The sender's dB and shift, the answer's, the tone before and after each burst, the AGC's dB a second, cycles.
        "0, 170, 20, 200, 40, 0, 0, 9",
        "0, 170, 20, 200, 40, 20, 0, 9",
        "25, 170, 35, 200, 40, 20, 400, 9",
        // The sender drops its key before its last bit has ended.
        "25, 200, 35, 170, 10, -2, 0, 9",
        "-3, 200, 17, 170, 40, 20, 0, 9",
        "0, 170, 20, 200, 0, 0, 60, 9",
        "5, 170, 35, 200, 30, 10, 200, 9",
        "20, 170, 0, 200, 20, 20, 100, 9",
        "5, 170, 15, 200, 20, 10, 100, 4"
    })
    void aFewSecondsOfUnequalStationsAreCopiedWhole(
            int db, int shiftHz, int answerDb, int answerShiftHz, int leadMs, int tailMs, int recovery, int cycles) {
        for (int seed = 1; seed <= 4; seed++) {
            var recording = new OverheardArq(
                    new Station(db, shiftHz, leadMs, tailMs),
                    new Station(answerDb, answerShiftHz, leadMs, tailMs),
                    cycles,
                    recovery == 0 ? null : new ReceiverAgc(OverheardArq.RATE, recovery, 0, 0.001),
                    seed);
            assertThat(decode(recording.audio(), OverheardArq.RATE, Tuning.AUTOMATIC))
                    .isEqualTo(recording.text() + "\n");
        }
    }

    @Test
    void oneGoodBlockLongAfterAContactDoesNotResumeIt() {
        float[] contact = audio(MODE.signal(THIRD, 8000, Tuning.AUTOMATIC));
        float[] audio = Arrays.copyOf(contact, 60 * ArqFormat.CYCLE);
        System.arraycopy(contact, 4 * ArqFormat.CYCLE, audio, 55 * ArqFormat.CYCLE, ArqFormat.CYCLE);
        assertThat(decode(audio, 8000, Tuning.AUTOMATIC)).isEqualTo(THIRD + "\n");
    }

    @ParameterizedTest
    @CsvSource({"-5, false", "10, true"})
    void poorSignalsAreMostlyCopied(int snrDb, boolean fading) {
        var contact = new Contact(1);
        var bystander = new Bystander(contact, 1).paths(path -> {
            path.snrDb = snrDb;
            path.fading = fading;
        });
        assertThat(ALL)
                .matches(overhear(contact, bystander).replaceAll("[+?]", "[$0]").replace("_", ".?"));
    }

    @Test
    void aContactIsFoundBesideLouderModeBAndACarrier() {
        float[] audio = audio(MODE.signal(FIRST + SECOND + THIRD, 8000, Tuning.centredOn(2200)));
        float[] other = audio(new FecMode().signal(Contact.text(200, 1), 8000, Tuning.centredOn(900)));
        for (int i = 0; i < audio.length; i++) {
            audio[i] = 0.2f * audio[i] + 0.6f * other[i] + 0.4f * (float) Math.sin(2 * Math.PI * 1500 * i / 8000);
        }
        assertThat(decode(audio, 8000, Tuning.AUTOMATIC)).isEqualTo(ALL);
    }

    @Test
    void fadingModeBPrintsNothing() {
        Signal signal = new FecMode().signal(Contact.text(600, 1), 8000, Tuning.centredOn(1500));
        var path = new RadioPath(1500, 1);
        path.fading = true;
        path.snrDb = 5;
        var text = new StringBuilder();
        Receiver receiver = MODE.receiver(8000, Tuning.AUTOMATIC, text::append);
        float[] sent = new float[40];
        float[] heard = new float[40];
        while (signal.read(sent, sent.length) == sent.length) {
            path.carry(sent, heard, sent.length);
            receiver.accept(heard, heard.length);
        }
        receiver.finish();
        assertThat(text).isEmpty();
    }

    /** Any seven bits of the alphas that end Mode B are a valid code. */
    @ParameterizedTest
    @ValueSource(ints = {0, 15, 30})
    void modeBThatFadesOutOnceACyclePrintsNothing(int firstBit) {
        float[] audio = audio(new FecMode().signal("GALE", 8000, Tuning.centredOn(1500)));
        for (int at = firstBit * ArqFormat.BIT; at + ArqFormat.CODE < audio.length; at += ArqFormat.CYCLE) {
            Arrays.fill(audio, at, at + 5 * ArqFormat.BIT, 0);
        }
        assertThat(decode(audio, 8000, Tuning.AUTOMATIC)).isEmpty();
    }

    @Test
    void aCentreThatIsGivenPicksOneOfTwoContacts() {
        float[] audio = audio(MODE.signal("WANTED STATION", 8000, Tuning.centredOn(2200)));
        float[] other = audio(MODE.signal("THE LOUDER ONE BESIDE IT", 8000, Tuning.centredOn(1200)));
        for (int i = 0; i < audio.length; i++) {
            audio[i] = 0.3f * audio[i] + other[i];
        }
        assertThat(decode(audio, 8000, Tuning.centredOn(2180))).isEqualTo("WANTED STATION\n");
    }

    @ParameterizedTest
    @ValueSource(floats = {0, 0.1f, Float.NaN})
    void noiseAndSilencePrintNothing(float level) {
        var random = new SplittableRandom(1);
        float[] audio = new float[(level > 0 ? 120 : 5) * 8000];
        for (int i = 0; i < audio.length; i++) {
            audio[i] = level * (float) random.nextGaussian();
        }
        assertThat(decode(audio, 8000, Tuning.AUTOMATIC)).isEmpty();
    }

    @Test
    void whatCannotWorkIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> MODE.signal("@@", 8000, Tuning.AUTOMATIC));
        assertThatIllegalArgumentException().isThrownBy(() -> MODE.signal("A", 4000, Tuning.AUTOMATIC));
        assertThatIllegalArgumentException().isThrownBy(() -> MODE.receiver(8000, Tuning.centredOn(3500), c -> {}));
    }

    private static String overhear(Contact contact, Bystander bystander) {
        contact.start(FIRST + THIRD, SECOND).run(90).assertCopied(FIRST + THIRD, SECOND);
        return bystander.text();
    }

    private static float[] audio(Signal signal) {
        float[] audio = new float[(int) signal.length()];
        assertThat(signal.read(audio, audio.length)).isEqualTo(audio.length);
        assertThat(signal.read(new float[1], 1)).isZero();
        return audio;
    }

    private static String decode(float[] audio, int rate, Tuning tuning) {
        var text = new StringBuilder();
        Receiver receiver = MODE.receiver(rate, tuning, text::append);
        receiver.accept(audio, audio.length);
        receiver.finish();
        return text.toString();
    }
}
