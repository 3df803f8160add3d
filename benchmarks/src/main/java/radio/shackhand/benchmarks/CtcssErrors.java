package radio.shackhand.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import radio.shackhand.modem.ctcss.CtcssTones;
import radio.shackhand.modem.dtmf.CtcssGate;
import radio.shackhand.modem.dtmf.DtmfReceiver;
import radio.shackhand.modem.dtmf.KeyListener;

/** Of the keys that are heard, how many the CTCSS gate passes with the tone and without it, how late, and at what cost. */
final class CtcssErrors {
    private static final int RATE = 16_000;
    private static final int TRIALS_FOR_EACH_TONE = 20;

    /** In milliseconds. The notches have settled on the hum before the handheld keys up. */
    private static final int KEY_UP = 1000;

    private static final int END = 2600;

    /** Full scale is 6 kHz of deviation, so this is 500 Hz, and a key is 3 kHz. */
    private static final double TONE = 0.083;

    private static final int[] KEY_HZ = {697, 770, 852, 941, 1209, 1336, 1477, 1633};

    private CtcssErrors() {}

    static void run() throws IOException {
        short[] speech = KeypadAudio.speech().pcm(RATE);
        System.out.printf("%-58s%8s%8s%16s%n", "With the tone, up to 0.5 % off", "Heard", "Passed", "Median wait, ms");
        row("A key 0.4 s after keying up", air -> air.tone().key(400, 100));
        row("A key as it keys up", air -> air.tone().key(0, 100));
        row(
                "A key as it keys up, and 0.3 s on the air",
                air -> air.tone(air.hz, 0, 300, TONE).key(0, 100));
        row("A key held from keying up to unkeying", air -> air.tone().key(0, 1000));
        row(
                "A tone of 250 Hz deviation",
                air -> air.tone(air.hz, 0, 1000, TONE / 2).key(0, 100));
        row("Hum as strong as the tone", air -> air.tone().key(0, 100).hum());
        row("Speech 10 dB under the key", air -> air.tone().key(0, 100).speech(speech, true));
        row("The same, with no 300 Hz filter", air -> air.tone().key(0, 100).speech(speech, false));
        row("FM, carrier 10 dB over the noise", air -> air.tone().key(0, 100).fm(10));
        row("FM, 6 dB", air -> air.tone().key(0, 100).fm(6));
        row("FM, 4 dB", air -> air.tone().key(0, 100).fm(4));
        System.out.printf("%nWithout it%n");
        row(
                "The nearest other tone, 0.5 % off toward it",
                air -> air.neighbour().key(200, 100));
        row("The same in FM, 6 dB", air -> air.neighbour().key(200, 100).fm(6));
        row("The same in FM, 4 dB", air -> air.neighbour().key(200, 100).fm(4));
        row("The same under speech", air -> air.neighbour().key(200, 100).speech(speech, true));
        row(
                "The same under speech with no filter",
                air -> air.neighbour().key(200, 100).speech(speech, false));
        row("The same, ending in a reverse burst", air -> air.reverseBurst().key(200, 100));
        row("The same in FM, 10 dB", air -> air.reverseBurst().key(200, 100).fm(10));
        row("Hum, on tones that draw no warning", air -> air.key(0, 300).hum(), CtcssErrors::clearOfHum);
        row("Speech", air -> air.key(0, 300).speech(speech, true));
        row("Speech with no filter", air -> air.key(0, 300).speech(speech, false));
        row("FM, 4 dB", air -> air.key(0, 300).fm(4));
        row("A key clipped by 12 dB", air -> air.key(0, 600).clip());
        row(
                "A key that starts as another's tone ends",
                air -> air.tone(air.hz, -600, 600, TONE).key(0, 100));
        row("A key that ends as another's tone starts", air -> air.key(0, 100).tone(air.hz, 100, 900, TONE));
        cost();
    }

    private static boolean clearOfHum(double hz) {
        return !CtcssTones.likeHum(hz);
    }

    private static void row(String name, Consumer<Air> send) {
        row(name, send, hz -> true);
    }

    private static void row(String name, Consumer<Air> send, DoublePredicate tones) {
        var random = new SplittableRandom(3);
        var tally = new Tally();
        for (double hz : CtcssTones.HZ) {
            for (int trial = 0; trial < TRIALS_FOR_EACH_TONE && tones.test(hz); trial++) {
                var air = new Air(hz, random);
                send.accept(air);
                tally.listen(hz, air.samples);
            }
        }
        Collections.sort(tally.waitsMs);
        int passed = tally.waitsMs.size();
        System.out.printf(
                "%-58s%8d%8d%16s%n", name, tally.heard, passed, passed == 0 ? "" : tally.waitsMs.get(passed / 2));
    }

    /** At a card's rate. The least of five rounds leaves out the compiler's warming up. */
    private static void cost() {
        float[] block = new float[480];
        var random = new SplittableRandom(1);
        for (int i = 0; i < block.length; i++) {
            block[i] = (float) (0.1 * random.nextGaussian());
        }
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 5; round++) {
            var gate = new CtcssGate(48_000, 88.5, new Tally());
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            for (int i = 0; i < 100_000; i++) {
                gate.accept(block, block.length);
            }
            least = Math.min(least, ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start);
        }
        System.out.printf("%nWith no key, at 48 kHz, the gate takes %.3f %% of a core.%n", least / 1e10);
    }

    private static final class Tally implements CtcssGate.Listener {
        final List<Integer> waitsMs = new ArrayList<>();
        int heard;
        private int nowMs;
        private int heardAtMs;

        void listen(double hz, float[] samples) {
            var gate = new CtcssGate(RATE, hz, this);
            var receiver = new DtmfReceiver(RATE, new KeyListener() {
                @Override
                public void pressed(char key, float levelDb, float twistDb) {
                    heard++;
                    heardAtMs = nowMs;
                    gate.pressed(key, levelDb, twistDb);
                }

                @Override
                public void released(char key) {
                    gate.released(key);
                }
            });
            float[] block = new float[RATE / 100];
            for (nowMs = 0; nowMs < END; nowMs += 10) {
                System.arraycopy(samples, nowMs * RATE / 1000, block, 0, block.length);
                gate.accept(block, block.length);
                receiver.accept(block, block.length);
            }
        }

        @Override
        public void pressed(char key, float levelDb, float twistDb) {
            waitsMs.add(nowMs - heardAtMs);
        }

        @Override
        public void released(char key) {}

        @Override
        public void tone(boolean there) {}

        @Override
        public void dropped() {}
    }

    /** One transmission of a second, as the receiver gives it. Times are in milliseconds from keying up. */
    private static final class Air {
        final float[] samples = new float[END * RATE / 1000];
        final double hz;
        private final double wantedHz;
        private final SplittableRandom random;
        private final int start;

        Air(double wantedHz, SplittableRandom random) {
            this.wantedHz = wantedHz;
            this.random = random;
            hz = wantedHz * (1 + random.nextDouble(-0.005, 0.005));
            start = KEY_UP * RATE / 1000 + random.nextInt(RATE / 100);
        }

        Air tone() {
            return tone(hz, 0, 1000, TONE);
        }

        Air tone(double toneHz, int atMs, int ms, double amplitude) {
            return sine(toneHz, atMs, ms, amplitude, random.nextDouble(2 * Math.PI));
        }

        private Air sine(double sineHz, int atMs, int ms, double amplitude, double phase) {
            int from = start + atMs * RATE / 1000;
            double twiceCos = 2 * Math.cos(2 * Math.PI * sineHz / RATE);
            double before = amplitude * Math.sin(phase + 2 * Math.PI * sineHz * (from - 1) / RATE);
            double now = amplitude * Math.sin(phase + 2 * Math.PI * sineHz * from / RATE);
            for (int i = from; i < Math.min(samples.length, from + ms * RATE / 1000); i++) {
                samples[i] += (float) now;
                double next = twiceCos * now - before;
                before = now;
                now = next;
            }
            return this;
        }

        Air key(int atMs, int ms) {
            return tone(KEY_HZ[random.nextInt(4)], atMs, ms, 0.25).tone(KEY_HZ[4 + random.nextInt(4)], atMs, ms, 0.25);
        }

        private double neighbourHz() {
            double nearest = 0;
            for (double other : CtcssTones.HZ) {
                nearest = other != wantedHz && Math.abs(other - wantedHz) < Math.abs(nearest - wantedHz)
                        ? other
                        : nearest;
            }
            return nearest * (nearest > wantedHz ? 0.995 : 1.005);
        }

        Air neighbour() {
            return tone(neighbourHz(), 0, 1000, TONE);
        }

        /** Some radios turn their tone by 120 or 180 degrees as they unkey, to close the far squelch at once. */
        Air reverseBurst() {
            int atMs = 300 + random.nextInt(100);
            double turn = Math.toRadians(120 + 60 * random.nextInt(3));
            return sine(neighbourHz(), 0, atMs, TONE, 0).sine(neighbourHz(), atMs, 180, TONE, turn);
        }

        /** Of 50 or 60 Hz, up to 0.1 % off, with its harmonics 12 dB down. */
        Air hum() {
            double mains = (random.nextBoolean() ? 50 : 60) * (1 + random.nextDouble(-0.001, 0.001));
            for (int harmonic = 1; harmonic <= 5; harmonic++) {
                tone(harmonic * mains, -KEY_UP, END, harmonic == 1 ? TONE : TONE / 4);
            }
            return this;
        }

        /** A transmitter filters its microphone, here by three poles at 300 Hz, to keep the voice off the tone. */
        Air speech(short[] speech, boolean filtered) {
            int from = random.nextInt(speech.length - RATE);
            double[] voice = new double[RATE];
            double[] lows = new double[filtered ? 3 : 0];
            double power = 0;
            for (int i = 0; i < RATE; i++) {
                voice[i] = speech[from + i];
                for (int pole = 0; pole < lows.length; pole++) {
                    voice[i] -= lows[pole];
                    lows[pole] += voice[i] * 2 * Math.PI * 300 / RATE;
                }
                power += voice[i] * voice[i] / RATE;
            }
            for (int i = 0; i < RATE; i++) {
                samples[start + i] += (float) (voice[i] * 0.25 / Math.sqrt(10 * power));
            }
            return this;
        }

        Air clip() {
            for (int i = 0; i < samples.length; i++) {
                samples[i] = Math.max(-0.5f, Math.min(0.5f, 4 * samples[i]));
            }
            return this;
        }

        /** Through a modulator, noise 16 kHz wide and a discriminator, with no de-emphasis and a squelch 0.25 s slow. */
        Air fm(double carrierDb) {
            double fullScale = 2 * Math.PI * 6000 / RATE;
            double noise = Math.sqrt(0.5 * Math.pow(10, -carrierDb / 10));
            double phase = 0;
            double before = 0;
            for (int i = start - RATE / 4; i < start + RATE * 5 / 4; i++) {
                phase += fullScale * samples[i];
                double carrier = i >= start && i < start + RATE ? 1 : 0;
                double seen =
                        phase + Math.atan2(noise * random.nextGaussian(), carrier + noise * random.nextGaussian());
                double turn = seen - before;
                samples[i] = (float) ((turn - 2 * Math.PI * Math.rint(turn / (2 * Math.PI))) / fullScale);
                before = seen;
            }
            return this;
        }
    }
}
