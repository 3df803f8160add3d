package radio.shackhand.benchmarks;

import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.fec.FecReceiver;
import radio.shackhand.modem.fec.FecSignal;

/** The FEC receiver at 11,025 Hz, told nothing of the signal. The transmission repeats, so finding it counts too. */
@State(Scope.Thread)
public class FecSpeed {
    private static final int RATE = 11_025;
    private static final String NOISE = "noise";

    @Param({"0 dB", "-10 dB", NOISE})
    public String input = NOISE;

    private long printed;
    private final FecReceiver receiver = new FecReceiver(RATE, Tuning.AUTOMATIC, character -> printed++);
    private float[][] seconds = new float[0][];
    private int next;

    public FecSpeed() {}

    @Setup
    public void record() {
        var signal = new FecSignal(Trials.text(1200), RATE, Tuning.centredOn(1234));
        double gain = input.equals(NOISE) ? 0 : Math.pow(10, Double.parseDouble(input.replace(" dB", "")) / 20);
        double noise = Math.sqrt(0.125 * RATE / 2 / 2500);
        var random = new SplittableRandom(1);
        seconds = new float[(int) (signal.length() / RATE) + 5][RATE];
        for (float[] second : seconds) {
            signal.read(second, RATE);
            for (int i = 0; i < RATE; i++) {
                second[i] = (float) (gain * second[i] + noise * random.nextGaussian()) / 4;
            }
        }
    }

    @Benchmark
    public void fecReceiver() {
        receiver.accept(seconds[next++ % seconds.length], RATE);
    }

    @TearDown
    public void check() {
        if (input.equals(NOISE) ? printed > 0 : printed < 5L * next) {
            throw new IllegalStateException(printed + " characters from " + next + " s of " + input);
        }
    }
}
