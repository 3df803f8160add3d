package radio.shackhand.testkit;

import java.util.SplittableRandom;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/**
 * A recording at 8 kHz of an AMTOR Mode A contact under way, made with none of the modem's code. The seed draws the
 * text, the repeats, the sideband, the tuning, the reply's delay and the clock's error.
 */
@ApiStatus.Internal
public final class OverheardArq {
    public static final int RATE = 8000;

    /**
     * One end of the contact, as it is heard.
     *
     * @param db its strength over the noise in 2500 Hz
     * @param leadMs steady tone before each burst
     * @param tailMs steady tone after each burst
     */
    public record Station(double db, double shiftHz, int leadMs, int tailMs) {}

    private static final String LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ ";
    private static final int[] CODES = {
        0x71, 0x27, 0x5c, 0x65, 0x35, 0x6c, 0x56, 0x4b, 0x59, 0x74, 0x3c, 0x53, 0x4e, 0x4d, 0x47, 0x5a, 0x3a, 0x55,
        0x69, 0x17, 0x39, 0x1e, 0x72, 0x2e, 0x6a, 0x63, 0x1d
    };
    private static final int IDLE = 0x66 << 14 | 0x66 << 7 | 0x66;
    private static final int[] CONTROLS = {0x53, 0x2b};
    private static final double NOISE = 0.002;

    private final SplittableRandom random;
    private final StringBuilder text = new StringBuilder();
    private final float[] audio;
    private final double samplesAMs;
    private final int sideband;

    /** One block in ten is asked for again, and one in ten is idle. */
    public OverheardArq(Station sender, Station answerer, int cycles, @Nullable ReceiverAgc agc, long seed) {
        random = new SplittableRandom(seed);
        samplesAMs = RATE / 1000.0 * (1 + random.nextDouble(-200e-6, 200e-6));
        sideband = random.nextBoolean() ? 1 : -1;
        double senderHz = random.nextDouble(600, 2400);
        double answererHz = senderHz + random.nextDouble(-40, 40);
        double slackMs = 170 - sender.leadMs - sender.tailMs - answerer.leadMs - answerer.tailMs;
        double replyMs = 210 + sender.tailMs + answerer.leadMs + slackMs * random.nextDouble();
        double firstMs = random.nextDouble(240);
        int[] restTones = {random.nextInt(2), random.nextInt(2)};
        audio = new float[(int) ((firstMs + 450 * cycles - 100) * samplesAMs)];
        // The recording opens on the answer to a block that it missed.
        add(answerer, answererHz, CONTROLS[0], 7, restTones[1], firstMs + replyMs - 450);
        for (int cycle = 0, want = 0, block = nextBlock(); cycle < cycles; cycle++) {
            add(sender, senderHz, block, 21, restTones[0], firstMs + 450 * cycle);
            if (cycle < cycles - 1 && random.nextInt(10) > 0) {
                want ^= 1;
                block = random.nextInt(10) == 0 ? IDLE : nextBlock();
            }
            add(answerer, answererHz, CONTROLS[want], 7, restTones[1], firstMs + 450 * cycle + replyMs);
        }
        for (int i = 0; i < audio.length; i++) {
            audio[i] += (float) (NOISE * random.nextGaussian());
        }
        if (agc != null) {
            agc.pass(audio, audio.length);
        }
    }

    public float[] audio() {
        return audio;
    }

    public String text() {
        return text.toString();
    }

    private int nextBlock() {
        int block = 0;
        for (int position = 0; position < 3; position++) {
            int index = random.nextInt(LETTERS.length());
            text.append(LETTERS.charAt(index));
            block = block << 7 | CODES[index];
        }
        return block;
    }

    private void add(Station station, double centreHz, int burst, int bits, int restTone, double startMs) {
        double peak = NOISE * Math.sqrt(2 * Math.pow(10, station.db / 10) * 2500 / (RATE / 2.0));
        double phase = random.nextDouble(2 * Math.PI);
        int end = (int) Math.min(audio.length, (startMs + 10 * bits + station.tailMs) * samplesAMs);
        for (int i = (int) Math.max(0, (startMs - station.leadMs) * samplesAMs); i < end; i++) {
            int bit = (int) Math.floor((i / samplesAMs - startMs) / 10);
            int tone = bit < 0 || bit >= bits ? restTone : burst >> (bits - 1 - bit) & 1;
            phase += 2 * Math.PI * (centreHz + sideband * (tone - 0.5) * station.shiftHz) / RATE;
            audio[i] += (float) (peak * Math.sin(phase));
        }
    }
}
