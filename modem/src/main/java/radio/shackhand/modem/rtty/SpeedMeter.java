package radio.shackhand.modem.rtty;

import java.util.Arrays;

/** Measures the sender's speed, as the slope of a line fitted to how late each edge of a character falls. */
final class SpeedMeter {
    /** The speed is known to about this share beforehand. */
    private static final double DOUBT = 0.02;

    /** Beyond this the next standard speed is the better guess. */
    private static final double MOST = 0.06;

    /** A smaller error does no harm, and chasing it would unsettle the rhythm. */
    private static final double HARMLESS = 0.004;

    private static final double MEMORY = 0.995;

    private final TwoToneChannel channel;
    private final CodeReader reader;

    /** For rising and falling edges apart, since a sender may stretch its marks: the count, and sums of place and lateness. */
    private final double[][] sums = new double[2][3];

    private double nominal;
    private double weight;
    private double weighted;
    private long settledAt;

    SpeedMeter(TwoToneChannel channel, CodeReader reader) {
        this.channel = channel;
        this.reader = reader;
    }

    void start() {
        nominal = channel.baud();
        weight = 0;
        weighted = 0;
        settledAt = 0;
    }

    /** Takes a character that was read with confidence, and corrects the channel's speed if need be. */
    void measure(long end, int code) {
        if (end < settledAt) {
            return;
        }
        int cells = reader.cells();
        double squares = 0;
        double products = 0;
        double variance = 0;
        for (double[] sum : sums) {
            Arrays.fill(sum, 0);
        }
        for (int cell = 1; cell < cells; cell++) {
            int tone = reader.toneOf(code, cell);
            long step = end - (long) TwoToneChannel.STEPS * (cells - 1 - cell) - TwoToneChannel.STEPS / 2;
            double height = Math.sqrt(channel.signal(tone, step)) + Math.sqrt(channel.signal(1 - tone, step));
            if (tone != reader.toneOf(code, cell - 1) && height > 0) {
                // Astride an edge that is on time, each filter holds half of its tone.
                double late = (excess(1 - tone, step) - excess(tone, step)) / height;
                variance = 0.002 + (channel.noise(tone, step) + channel.noise(1 - tone, step)) / (height * height);
                sums[tone][0]++;
                sums[tone][1] += cell;
                sums[tone][2] += late;
                squares += cell * cell;
                products += cell * late;
            }
        }
        for (double[] sum : sums) {
            squares -= sum[0] == 0 ? 0 : sum[1] * sum[1] / sum[0];
            products -= sum[0] == 0 ? 0 : sum[1] * sum[2] / sum[0];
        }
        if (squares > 0.1) {
            weight = MEMORY * weight + squares / variance;
            weighted = MEMORY * weighted + (squares * (channel.baud() / nominal - 1) - products) / variance;
            correct();
        }
    }

    private double excess(int tone, long step) {
        double re = channel.re(tone, step);
        double im = channel.im(tone, step);
        return Math.sqrt(re * re + im * im) - Math.sqrt(channel.signal(tone, step)) / 2;
    }

    private void correct() {
        double precision = weight + 1 / (DOUBT * DOUBT);
        double baud = nominal * (1 + Math.max(-MOST, Math.min(MOST, weighted / precision)));
        if (Math.abs(baud / channel.baud() - 1) > HARMLESS + 2 / Math.sqrt(precision)) {
            channel.setBaud(baud);
            settledAt = channel.step() + TwoToneChannel.DELAY + (long) TwoToneChannel.STEPS * reader.cells();
        }
    }
}
