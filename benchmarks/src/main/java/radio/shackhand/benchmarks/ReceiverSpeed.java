package radio.shackhand.benchmarks;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import radio.shackhand.modem.Mode;
import radio.shackhand.modem.Modes;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.dsp.Resampler;
import radio.shackhand.sim.air.HfPath;

/** Receivers' processor time for each of a sound card's blocks, and their memory. They are told nothing of the signal. */
final class ReceiverSpeed {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final int CARD_RATE = 48_000;
    private static final int SECONDS = 30;

    /** With five, the compiler has not always finished. */
    private static final int PASSES = 12;

    /** In multiples of real time. */
    private static final int TARGET = 300;

    private ReceiverSpeed() {}

    /** The modes that are named, or all. Returns whether each reached the target on every input. */
    static boolean run(List<String> names) throws IOException {
        boolean reached = true;
        for (Mode mode : names.isEmpty()
                ? Modes.all()
                : names.stream().map(BandSounds::mode).toList()) {
            reached &= time(mode);
            weigh(mode);
        }
        return reached;
    }

    private static boolean time(Mode mode) throws IOException {
        boolean reached = true;
        for (var input : inputs(mode).entrySet()) {
            reached &= time(mode, input.getKey(), input.getValue(), HfPath.RATE);
            reached &= time(mode, input.getKey(), atCardRate(input.getValue()), CARD_RATE);
        }
        return reached;
    }

    /** Speech and another mode's signal keep a search busy. */
    private static Map<String, float[]> inputs(Mode mode) throws IOException {
        Map<String, float[]> inputs = new LinkedHashMap<>();
        inputs.put("noise", heard(mode, -100));
        inputs.put("a station", heard(mode, 12));
        inputs.put("another mode", heard(BandSounds.mode(mode.name().equals("fec") ? "rtty" : "fec"), 12));
        inputs.put("speech", Clips.speech(1).take(SECONDS * HfPath.RATE));
        if (mode.name().equals("cw")) {
            inputs.put("a station at -6 dB", station(700, 20, -6));
            inputs.put("four stations", crowd());
        } else if (mode.name().equals("robust")) {
            inputs.put("damaged frames at -7 dB", RobustText.noisy(RobustText.send(RobustText.lines(200, 8)), -7));
        }
        return inputs;
    }

    private static float[] crowd() {
        float[] crowd = station(700, 20, 20);
        for (int neighbour = 1; neighbour < 4; neighbour++) {
            float[] other = station(700 + 300 * neighbour, 20 + 5 * neighbour, 20);
            for (int i = 0; i < other.length; i++) {
                crowd[i] += other[i];
            }
        }
        return crowd;
    }

    private static float[] atCardRate(float[] slow) {
        FloatBuffer audio = FloatBuffer.allocate(slow.length * (CARD_RATE / HfPath.RATE));
        new Resampler(HfPath.RATE, CARD_RATE, (samples, count) -> audio.put(samples, 0, count))
                .accept(slow, slow.length);
        return audio.array();
    }

    private static float[] heard(Mode mode, int snrDb) {
        float[] audio = new float[SECONDS * HfPath.RATE];
        String text = mode.name().equals("dtmf") ? "159D*0#".repeat(30) : Trials.text(4000);
        mode.signal(text, HfPath.RATE, Tuning.AUTOMATIC).read(audio, audio.length);
        new GatedPath(snrDb, HfPath.Fading.NONE, 1, 1, 0).pass(audio, audio.length);
        return audio;
    }

    /** A receiver allocates all that it needs when it is made. */
    private static void weigh(Mode mode) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        mode.receiver(CARD_RATE, Tuning.AUTOMATIC, character -> {});
        long bytes = THREADS.getCurrentThreadAllocatedBytes() - before;
        System.out.printf(Locale.ROOT, "     %s holds %.1f MB%n", mode.name(), bytes / 1e6);
    }

    private static float[] station(double hz, int wpm, int snrDb) {
        var row = new MorseErrors.Row(wpm, MorseErrors.Fist.KEYER, HfPath.Fading.NONE, snrDb);
        return MorseErrors.audio(Trials.text(300), hz, row, wpm);
    }

    /** Each block's least time in several passes, which leaves out the compiler and other processes. */
    private static boolean time(Mode mode, String name, float[] audio, int rate) {
        float[] block = new float[rate / 100];
        long[] nanos = new long[audio.length / block.length];
        Arrays.fill(nanos, Long.MAX_VALUE);
        long allocated = 0;
        for (int pass = 0; pass < PASSES; pass++) {
            Receiver receiver = mode.receiver(rate, Tuning.AUTOMATIC, character -> {});
            long before = THREADS.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < nanos.length; i++) {
                System.arraycopy(audio, i * block.length, block, 0, block.length);
                long began = THREADS.getCurrentThreadCpuTime();
                receiver.accept(block, block.length);
                nanos[i] = Math.min(nanos[i], THREADS.getCurrentThreadCpuTime() - began);
            }
            allocated = THREADS.getCurrentThreadAllocatedBytes() - before;
        }
        var spent = Arrays.stream(nanos).summaryStatistics();
        double speed = 1e7 / spent.getAverage();
        System.out.printf(
                Locale.ROOT,
                "%-4s %s, %d kHz, %s: %.0f times real time, %.2f ms for the slowest block of 10 ms, %d bytes allocated%n",
                speed >= TARGET ? "ok" : "MISS",
                mode.name(),
                rate / 1000,
                name,
                speed,
                spent.getMax() / 1e6,
                allocated);
        return speed >= TARGET;
    }
}
