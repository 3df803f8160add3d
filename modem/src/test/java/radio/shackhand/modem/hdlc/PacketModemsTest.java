package radio.shackhand.modem.hdlc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.Signal;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.ax25.FrameReceiver;
import radio.shackhand.modem.fec.Air;

class PacketModemsTest {
    private static final int RATE = 16_000;

    private final Random random = new Random(1);

    @Test
    void theFcsIsThatOfX25() {
        assertThat(Hdlc.fcs("123456789".getBytes(StandardCharsets.US_ASCII), 9)).isEqualTo(0x906e);
    }

    @Test
    void anyFrameIsFoundAgainAndNoneWithAWrongBit() {
        for (int trial = 0; trial < 300; trial++) {
            byte[] frame = new byte[trial == 0 ? Hdlc.LONGEST_FRAME : 15 + random.nextInt(60)];
            for (int i = 0; i < frame.length; i++) {
                frame[i] = (byte) (random.nextBoolean() ? random.nextInt() : random.nextBoolean() ? 0xff : 0x7e);
            }
            var line = new Hdlc(List.of(frame), 0, 1200, false);
            int wrong = 32 + random.nextInt(line.bits() - 56);
            List<byte[]> found = new ArrayList<>();
            var deframer = new Deframer((bytes, length) -> found.add(Arrays.copyOf(bytes, length)));
            for (int bit = 0; bit < 2 * line.bits(); bit++) {
                deframer.accept(line.level(bit % line.bits()) ^ bit == wrong);
            }
            assertThat(found).containsExactly(frame);
        }
    }

    @ParameterizedTest
    @EnumSource
    void copiesAtAnyRateLevelAndPolarityWithAClockOnePerCentOut(Wire wire) {
        int[] rates = {wire == Wire.FFSK_FAST ? 11_025 : 8000, 22_050, 44_100, 384_000};
        float[] gains = {1, -1.9f, 1e-4f, -0.01f};
        for (int i = 0; i < rates.length; i++) {
            List<byte[]> frames = Wire.frames(2, i == 0 ? 330 : 20, random);
            float[] audio = wire.send(frames, 0, rates[i] * (i % 2 == 0 ? 101 : 99) / 100);
            for (int at = 0; at < audio.length; at++) {
                audio[at] *= gains[i];
            }
            assertThat(wire.copy(audio, rates[i])).as("%d Hz", rates[i]).containsExactlyElementsOf(frames);
        }
    }

    @ParameterizedTest
    @EnumSource
    void copiesMostFramesAtNineDecibelsABitAndNoneWrongly(Wire wire) {
        List<byte[]> frames = Wire.frames(30, 64, random);
        List<byte[]> copied = wire.copy(wire.noisy(wire.send(frames, 100, RATE), RATE, 9, random), RATE);
        assertThat(copied).hasSizeGreaterThan(24).isSubsetOf(frames);
    }

    @ParameterizedTest
    @EnumSource
    void copiesThroughDeEmphasisClippingAndAnOffsetAfterBrokenSamples(Wire wire) {
        List<byte[]> frames = Wire.frames(2, 100, random);
        float[] audio = wire.send(frames, 150, RATE);
        float filtered = 0;
        for (int i = 0; i < audio.length; i++) {
            filtered += 0.11f * (audio[i] - filtered);
            audio[i] = 0.3f + Math.max(-0.04f, Math.min(0.04f, filtered));
        }
        audio[10] = Float.NaN;
        audio[200] = Float.POSITIVE_INFINITY;
        assertThat(wire.copy(audio, RATE)).containsExactlyElementsOf(frames);
    }

    @Test
    void nrzKeepsTimeByItsToneThroughTwoThousandZeros() {
        byte[] frame = Arrays.copyOf(Wire.frames(1, 16, random).get(0), 272);
        for (int sentAt : new int[] {RATE - 80, RATE + 80}) {
            float[] audio = Wire.FFSK_NRZ.noisy(Wire.FFSK_NRZ.send(List.of(frame), 100, sentAt), RATE, 15, random);
            assertThat(Wire.FFSK_NRZ.copy(audio, RATE)).containsExactly(frame);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aReceiverThatIsToldNothingPrintsTheText(Wire wire) {
        float[] audio = Wire.audio(wire.mode.signal("W6IOJ>UOSAT:up\nplain", RATE, wire.tuning));
        var text = new StringBuilder();
        Receiver receiver = wire.mode.receiver(RATE, Tuning.AUTOMATIC, text::append);
        receiver.accept(audio, audio.length);
        assertThat(receiver.locked()).isTrue();
        assertThat(receiver.baud()).isEqualTo(wire.baud);
        receiver.finish();
        assertThat(text).hasToString("W6IOJ>UOSAT:up\nN0CALL>CQ:plain\n");
    }

    @Test
    void ffskTakesNoBiphaseFrameAndTheNextOfItsOwn() {
        List<byte[]> own = Wire.frames(1, 15, random);
        float[] audio =
                Air.join(Wire.BIPHASE.send(Wire.frames(10, 30, random), 100, RATE), Wire.FFSK.send(own, 0, RATE));
        assertThat(Wire.copy(sink -> Wire.FFSK.mode.frameReceiver(RATE, Tuning.AUTOMATIC, sink), audio))
                .containsExactlyElementsOf(own);
    }

    @Test
    void aReceiverThatIsToldTheCodingTakesNoOther() {
        assertThat(Wire.FFSK.copy(Wire.FFSK_NRZ.send(Wire.frames(1, 20, random), 100, RATE), RATE))
                .isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void theCarrierIsSeenInTheLeadInAndNotInNoiseHumOrWhine(Wire wire) {
        FrameReceiver receiver = wire.mode.frameReceiver(RATE, wire.tuning, (bytes, length) -> {});
        float[] signal = wire.noisy(wire.send(Wire.frames(1, 100, random), 200, RATE), RATE, 12, random);
        for (int hz : new int[] {0, 100, 1000}) {
            float[] idle = wire.noisy(new float[2 * RATE], RATE, hz == 0 ? 0 : 60, random);
            for (int i = 0; i < idle.length; i++) {
                idle[i] += (float) (0.05 * Math.sin(2 * Math.PI * hz * i / RATE));
            }
            assertThat(carrier(receiver, signal).substring(7)).doesNotContain(".");
            assertThat(carrier(receiver, idle).substring(5)).as("%d Hz", hz).doesNotContain("#");
        }
        assertThat(carrier(receiver, new float[RATE])).doesNotContain("#");
    }

    /** One character for each 10 ms. */
    private static String carrier(FrameReceiver receiver, float[] audio) {
        var trace = new StringBuilder();
        for (int at = 0; at + RATE / 100 <= audio.length; at += RATE / 100) {
            receiver.accept(Arrays.copyOfRange(audio, at, at + RATE / 100), RATE / 100);
            trace.append(receiver.carrier() ? '#' : '.');
        }
        return trace.toString();
    }

    @Test
    void ffskBitsStartAtZeroCrossingsAndHoldWholeHalfCycles() {
        float[] audio = Wire.FFSK_NRZ.send(List.of(), 0, 48_000);
        var flag = new StringBuilder();
        for (int start = 0; start < 8 * 40; start += 40) {
            assertThat(Math.abs(audio[start])).isLessThan(1e-6f);
            assertThat(audio[start + 39] * audio[start + 41]).isNegative();
            int crossings = 0;
            for (int i = start + 2; i < start + 40; i++) {
                crossings += audio[i] > 0 == audio[i - 1] > 0 ? 0 : 1;
            }
            flag.append(crossings + 1);
        }
        assertThat(flag).hasToString("32222223");
    }

    @ParameterizedTest
    @EnumSource
    void neitherEndAllocatesOnceRunning(Wire wire) {
        int[] printed = {0};
        Receiver receiver = wire.mode.receiver(RATE, Tuning.AUTOMATIC, character -> printed[0]++);
        Signal signal = wire.mode.signal("A>B,C*:é<0x00>\n".repeat(30), RATE, wire.tuning);
        float[] block = new float[RATE / 100];
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        while (printed[0] == 0) {
            receiver.accept(block, signal.read(block, block.length));
        }
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int count; (count = signal.read(block, block.length)) > 0; ) {
            receiver.accept(block, count);
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(450);
        assertThat(printed[0]).isGreaterThan(400);
    }

    @Test
    void whatCannotWorkIsRefusedWithItsCure() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Wire.FFSK_FAST.send(List.of(), 0, 8000))
                .withMessageContaining("use a rate such as 48000");
        var misnamed = new Tuning(OptionalDouble.empty(), OptionalDouble.of(3000), OptionalDouble.empty());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Wire.FFSK.mode.signal("x", RATE, misnamed))
                .withMessageContaining("called 3000 is 2926");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Wire.BIPHASE.mode.receiver(RATE, Tuning.centredOn(1700), character -> {}))
                .withMessageContaining("leave out the centre");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Wire.BIPHASE.send(List.of(new byte[1025]), 0, RATE))
                .withMessageContaining("15 to 1024");
    }
}
