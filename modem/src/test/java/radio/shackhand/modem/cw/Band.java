package radio.shackhand.modem.cw;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.Tuning;
import radio.shackhand.testkit.ReceiverAgc;

/** A receiver's audio, built up from stations and from what spoils them. Levels are in dB over the noise in 2500 Hz. */
final class Band {
    static final int RATE = 8000;
    private static final double NOISE = 0.003;

    /** Lengths in dots, and the deviation of each as a share of it. */
    record Hand(double dot, double dash, double gap, double letterGap, double wordGap, double unevenness) {
        static final Hand MACHINE = new Hand(1, 3, 1, 3, 7, 0);
        static final Hand UNEVEN = new Hand(1, 3, 1, 3.3, 7.5, 0.15);
        static final Hand BUG = new Hand(0.8, 4.5, 0.9, 3.3, 8, 0.08);
        static final Hand HEAVY = new Hand(1.4, 3.4, 0.6, 2.6, 6.6, 0.03);
        static final Hand LIGHT = new Hand(0.6, 2.6, 1.4, 3.4, 7.4, 0.03);
        static final Hand FARNSWORTH = new Hand(1, 3, 1, 14, 33, 0);
    }

    private final SplittableRandom random;
    private float[] audio = new float[0];
    private double now = 1;
    private double chirpHz;
    private DoubleUnaryOperator offsetHz = seconds -> 0;

    Band(long seed) {
        random = new SplittableRandom(seed);
    }

    /** What is sent next begins at this time. */
    Band at(double seconds) {
        now = seconds;
        audio = Arrays.copyOf(audio, Math.max(audio.length, (int) (now * RATE)));
        return this;
    }

    Band pause(double seconds) {
        return at(now + seconds);
    }

    Band chirp(double hz) {
        chirpHz = hz;
        return this;
    }

    /** Moves the pitch of what is sent next, by so many hertz at each time. */
    Band moving(DoubleUnaryOperator ofSeconds) {
        offsetHz = ofSeconds;
        return this;
    }

    Band send(String text, double hz, double wpm, double db, Hand hand) {
        double gap = 0;
        for (String sign : Morse.signs(text)) {
            gap = sign.equals(" ") ? hand.wordGap() : gap;
            for (char element : MorseCode.elements(sign).toCharArray()) {
                now += seconds(gap, wpm, hand);
                double length = seconds(element == '.' ? hand.dot() : hand.dash(), wpm, hand);
                tone(hz, db, length);
                gap = hand.gap();
            }
            gap = sign.equals(" ") ? gap : hand.letterGap();
        }
        return this;
    }

    private double seconds(double dots, double wpm, Hand hand) {
        return dots * 1.2 / wpm * Math.exp(hand.unevenness() * random.nextGaussian());
    }

    /** Each tone starts in a phase of its own, as from a keyed oscillator. */
    Band tone(double hz, double db, double seconds) {
        int first = (int) (now * RATE);
        int count = (int) ((seconds + 0.004) * RATE);
        if (audio.length < first + count + RATE) {
            audio = Arrays.copyOf(audio, first + count + 2 * RATE);
        }
        double peak = NOISE * Math.sqrt(2 * 2500.0 / (RATE / 2.0)) * Math.pow(10, db / 20);
        double phase = random.nextDouble(2 * Math.PI);
        double chirp = chirpHz;
        for (int i = 0; i < count; i++) {
            chirp *= 1 - 1 / (0.02 * RATE);
            phase += 2 * Math.PI * (hz + chirp + offsetHz.applyAsDouble(now + (double) i / RATE)) / RATE;
            audio[first + i] += (float) (peak * Math.min(1, Math.min(i, count - i) / 32.0) * Math.sin(phase));
        }
        now += seconds;
        return this;
    }

    /** Syllables of any length, which swell, die away and glide in pitch. */
    Band voice(int syllables) {
        for (int syllable = 0; syllable < syllables; syllable++) {
            int first = (int) (now * RATE);
            int count = (int) (random.nextDouble(0.06, 0.3) * RATE);
            pause((double) count / RATE + random.nextDouble(0.02, 0.2));
            double hz = random.nextDouble(190, 220);
            double glide = random.nextDouble(-25, 25) / count;
            double peak = NOISE * random.nextDouble(10, 40);
            double phase = 0;
            for (int i = 0; i < count; i++) {
                phase += 2 * Math.PI * (hz + glide * i) / RATE;
                double sound = Math.sin(2 * phase) + Math.sin(3 * phase) / 2;
                audio[first + i] += (float) (peak * Math.sin(Math.PI * i / count) * sound);
            }
        }
        return this;
    }

    /** Notes of a scale, each with its octave, in the lengths and rests that Morse also has. */
    Band tune(int notes) {
        for (int note = 0; note < notes; note++) {
            double hz = 523 * Math.pow(2, new int[] {0, 2, 4, 7}[random.nextInt(4)] / 12.0);
            double seconds = random.nextInt(3) == 0 ? 0.3 : 0.1;
            tone(hz, 25, seconds).pause(-seconds).tone(2 * hz, 19, seconds).pause(random.nextInt(4) == 0 ? 0.3 : 0.1);
        }
        return this;
    }

    Band gain(DoubleUnaryOperator ofSeconds) {
        for (int i = 0; i < audio.length; i++) {
            audio[i] *= (float) ofSeconds.applyAsDouble((double) i / RATE);
        }
        return this;
    }

    Band fade(double depthDb, double seconds) {
        return gain(time -> Math.pow(10, -depthDb / 40 * (1 - Math.cos(2 * Math.PI * time / seconds))));
    }

    Band noise() {
        for (int i = 0; i < audio.length; i++) {
            audio[i] += (float) (NOISE * random.nextGaussian());
        }
        return this;
    }

    /** Bursts up to 35 dB over the noise, each dying away in some 20 ms. */
    Band crashes(double eachSecond) {
        double level = 0;
        for (int i = 0; i < audio.length; i++) {
            level = random.nextDouble() < eachSecond / RATE ? Math.pow(10, random.nextDouble(0.5, 1.75)) : level;
            level *= 1 - 1 / (0.02 * RATE);
            audio[i] += level > 0.1 ? (float) (NOISE * level * random.nextGaussian()) : 0;
        }
        return this;
    }

    /** Four resonators in a row, which ring as a crystal filter does. */
    Band filter(double hz, double widthHz) {
        double radius = 1 - Math.PI * widthHz / 0.435 / RATE;
        double turn = 2 * radius * Math.cos(2 * Math.PI * hz / RATE);
        double scale = (1 - radius * radius) * Math.sin(2 * Math.PI * hz / RATE);
        for (int stage = 0; stage < 4; stage++) {
            double last = 0;
            double before = 0;
            for (int i = 0; i < audio.length; i++) {
                double out = scale * audio[i] + turn * last - radius * radius * before;
                before = last;
                last = out;
                audio[i] = (float) out;
            }
        }
        return this;
    }

    /** A gain control that acts at once and recovers in the time given. */
    Band pump(double seconds) {
        double peak = 1e-6;
        for (int i = 0; i < audio.length; i++) {
            peak = Math.max(Math.abs(audio[i]), peak * (1 - 1 / (seconds * RATE)));
            audio[i] *= (float) (0.5 / peak);
        }
        return this;
    }

    Band agc(double recoveryDbPerSecond, double hangMs) {
        new ReceiverAgc(RATE, recoveryDbPerSecond, hangMs, 1e-5).pass(audio, audio.length);
        return this;
    }

    /** A room between loudspeaker and microphone. */
    Band echo(double share) {
        for (int delay : new int[] {187, 331, 419}) {
            for (int i = delay; i < audio.length; i++) {
                audio[i] += (float) (share * audio[i - delay]);
            }
        }
        return this;
    }

    float[] audio() {
        return audio;
    }

    String copy() {
        return copy(audio, RATE, Tuning.AUTOMATIC);
    }

    static String copy(float[] audio, int rate, Tuning tuning) {
        StringBuilder text = new StringBuilder();
        Receiver receiver = new CwMode().receiver(rate, tuning, text::append);
        receiver.accept(audio, audio.length);
        receiver.finish();
        return text.toString().strip();
    }
}
