package radio.shackhand.benchmarks;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.dsp.Resampler;
import radio.shackhand.modem.uo11.Uo11Mode;

/** UO-11's errors against noise, from a sender that shares no code with the mode. */
final class Uo11Errors {
    private static final int RATE = 48_000;
    private static final int CHARACTERS = 1500;
    private static final int[] RATIOS_DB = {2, 4, 6, 8, 12, 18, 30};

    private static final List<Map.Entry<String, Consumer<Uo11Errors>>> ROWS = List.of(
            Map.entry("Bulletin", sender -> {}),
            Map.entry("Telemetry", sender -> sender.symbols = "00000000000000123456789ABCDEF"),
            Map.entry("Tones exchanged", sender -> sender.inverted = true),
            Map.entry("Recorded 1 % fast", sender -> sender.clock = 1.01),
            Map.entry("Bits alone 5 % slow", sender -> sender.baud = 1143),
            Map.entry("2400 Hz 10 dB down", sender -> sender.highGain = 0.32),
            Map.entry("Phase jumps at each edge", sender -> sender.jumps = true),
            Map.entry("Pauses between characters", sender -> sender.pauseBits = 30),
            Map.entry("FM, discriminator", sender -> sender.path = Path.DISCRIMINATOR),
            Map.entry("FM, speaker", sender -> sender.path = Path.SPEAKER),
            Map.entry("FM, a pass", sender -> {
                sender.path = Path.PASS;
                sender.clock = 1.003;
            }));

    private enum Path {
        WHITE_NOISE,
        DISCRIMINATOR,
        /** De-emphasis, and a voice filter. */
        SPEAKER,
        /** The same, with fades of 12 dB and Doppler shift from 3 kHz to -3. */
        PASS
    }

    private final SplittableRandom random;
    private String symbols = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789.,-        ";
    private double clock = 1;
    private double baud = 1200;
    private double highGain = 1;
    private double pauseBits;
    private boolean inverted;
    private boolean jumps;
    private Path path = Path.WHITE_NOISE;

    private Uo11Errors(long seed) {
        random = new SplittableRandom(seed);
    }

    static void run() {
        for (var row : ROWS) {
            System.out.print("| " + row.getKey() + " |");
            for (int db : RATIOS_DB) {
                var sender = new Uo11Errors(db);
                row.getValue().accept(sender);
                System.out.printf(Locale.ROOT, " %.1f |", sender.errorPercent(db));
            }
            System.out.println();
        }
    }

    private double errorPercent(int db) {
        var text = new StringBuilder();
        random.ints(CHARACTERS, 0, symbols.length()).forEach(i -> text.append(symbols.charAt(i)));
        float[] audio = keyed(text.toString());
        if (path != Path.WHITE_NOISE) {
            overFm(audio, db);
        } else {
            double noise = Math.sqrt(0.5 * RATE / 2 / 2500 * Math.pow(10, -db / 10.0));
            for (int i = 0; i < audio.length; i++) {
                audio[i] = (float) (0.05 * (audio[i] + noise * random.nextGaussian()));
            }
        }
        var printed = new StringBuilder();
        var mode = new Uo11Mode();
        Receiver receiver = mode.receiver(RATE, Tuning.of(mode, Map.of("checksums", "off")), printed::append);
        receiver.accept(audio, audio.length);
        receiver.finish();
        return CopyScore.of(text.toString(), printed.toString().replace("\n", ""), 1)
                .errors();
    }

    /** With a second of silence at each end, and a lead of 100 bits. */
    private float[] keyed(String text) {
        float[] audio = new float[(int) (RATE * (3 + text.length() * (11 + pauseBits) / baud))];
        double end = RATE;
        double turns = 0;
        int at = RATE;
        boolean last = true;
        for (int character : text.chars().toArray()) {
            int frame = (character | Integer.bitCount(character) % 2 << 7 | 0x300) << 2 | 1;
            for (int bit = 0; bit < 12; bit++) {
                double bits = bit > 0 ? 1 : at == RATE ? 100 : pauseBits * random.nextDouble();
                boolean high = (frame >> bit & 1) == 1 != inverted;
                turns = jumps && high != last ? random.nextDouble() : turns;
                last = high;
                double step = clock * (high ? 2400 : 1200) / RATE;
                double begin = end;
                for (end += bits * RATE / baud / clock; at < end; at++) {
                    audio[at] = (float) ((high ? highGain : 1) * Math.sin(2 * Math.PI * (turns + step * (at - begin))));
                }
                turns += step * (end - begin);
            }
        }
        return Arrays.copyOf(audio, at + RATE);
    }

    /** 3 kHz of deviation, through a filter of 12 kHz. The ratio is the carrier's to the noise in that. */
    private void overFm(float[] audio, int db) {
        float[][] parts = new float[2][audio.length];
        double noise = Math.sqrt(0.5 * RATE / 12_000 * Math.pow(10, -db / 10.0));
        double phase = 0;
        for (int i = 0; i < audio.length; i++) {
            double dopplerHz = path == Path.PASS ? 3000 * (1 - 2.0 * i / audio.length) : 0;
            double size = path == Path.PASS ? 0.25 + 0.75 * Math.abs(Math.sin(Math.PI * i / (4 * RATE))) : 1;
            phase += 2 * Math.PI * (3000 * audio[i] + dopplerHz) / RATE;
            parts[0][i] = (float) (size * Math.cos(phase) + noise * random.nextGaussian());
            parts[1][i] = (float) (size * Math.sin(phase) + noise * random.nextGaussian());
        }
        for (float[] part : parts) {
            var filtered = FloatBuffer.wrap(part);
            var up = new Resampler(
                    12_000, RATE, (block, count) -> filtered.put(block, 0, Math.min(count, filtered.remaining())));
            new Resampler(RATE, 12_000, up::accept).accept(part.clone(), part.length);
        }
        for (int i = 1; i < audio.length; i++) {
            double turn = Math.atan2(
                    parts[1][i] * parts[0][i - 1] - parts[0][i] * parts[1][i - 1],
                    parts[0][i] * parts[0][i - 1] + parts[1][i] * parts[1][i - 1]);
            audio[i] = (float) (0.3 * turn);
        }
        if (path != Path.DISCRIMINATOR) {
            pole(audio, 300, false);
            pole(audio, 300, true);
            for (int i = 0; i < 3; i++) {
                pole(audio, 3000, false);
            }
        }
    }

    private static void pole(float[] audio, double cornerHz, boolean highPass) {
        double share = 1 - Math.exp(-2 * Math.PI * cornerHz / RATE);
        double low = 0;
        for (int i = 0; i < audio.length; i++) {
            low += share * (audio[i] - low);
            audio[i] = (float) (highPass ? audio[i] - low : low);
        }
    }
}
