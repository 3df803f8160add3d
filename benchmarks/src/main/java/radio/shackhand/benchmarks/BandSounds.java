package radio.shackhand.benchmarks;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import radio.shackhand.modem.Mode;
import radio.shackhand.modem.Modes;
import radio.shackhand.modem.Signal;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.dsp.Resampler;
import radio.shackhand.sim.air.HfPath;

/** What a receiver hears when its own signal is not there. A sound is an endless run of pieces at 8 kHz. */
final class BandSounds {
    static final int RATE = HfPath.RATE;

    private static final String[] WORDS = ("CQ DE K1ABC W6IOJ G4XYZ THE WEATHER HERE IS COLD AND WET RST 599 579 NAME"
                    + " QTH ANTENNA DIPOLE AT 12 METRES GALE WARNING NORTH 1015 UTC THANKS FOR CALL 73 RYRYRY 50.25,")
            .split(" ");

    private final SplittableRandom random;

    private BandSounds(long seed) {
        random = new SplittableRandom(seed);
    }

    /** {@code speech}, {@code music}, {@code noise}, {@code tones} or the name of a mode. */
    static Supplier<float[]> named(String name, long seed) throws IOException {
        var sounds = new BandSounds(seed);
        return switch (name) {
            case "speech" -> Clips.speech(seed);
            case "music" -> sounds.music(Clips.music(seed));
            case "noise" -> sounds::fmNoise;
            case "tones" -> sounds::tonePair;
            default -> {
                Mode mode = mode(name);
                yield () -> sounds.over(mode);
            }
        };
    }

    static Mode mode(String name) {
        return Modes.named(name).orElseThrow(() -> new IllegalArgumentException("there is no mode " + name));
    }

    static float[] samples(Signal signal) {
        float[] samples = new float[Math.toIntExact(signal.length())];
        signal.read(samples, samples.length);
        return samples;
    }

    /** There are only 18 minutes of it, so each repeat is played at another speed and pitch. */
    private Supplier<float[]> music(Clips clips) {
        return () -> {
            int rate = clips.rounds() == 0 ? RATE : 100 * random.nextInt(64, 100);
            float[] clip = clips.get();
            FloatBuffer played = FloatBuffer.allocate(2 * clip.length);
            new Resampler(rate, RATE, (block, count) -> played.put(block, 0, count)).accept(clip, clip.length);
            return Arrays.copyOf(played.array(), played.position());
        };
    }

    /** An open squelch, from the discriminator or de-emphasised. Its level steps and slides over 30 dB. */
    private float[] fmNoise() {
        float[] samples = new float[20 * RATE];
        double tilt = random.nextDouble(-0.9, 0.9);
        double level = 0;
        double target = 0;
        double slew = 1;
        double noise = 0;
        for (int i = 0, changeAt = 0; i < samples.length; i++) {
            if (i == changeAt) {
                changeAt += (int) (RATE * Math.pow(10, random.nextDouble(-1.3, 0.7)));
                target = 0.2 * Math.pow(10, random.nextDouble(-1.5, 0));
                slew = Math.pow(10, random.nextDouble(-4, 0));
            }
            level += slew * (target - level);
            noise = tilt * noise + Math.sqrt(1 - tilt * tilt) * random.nextGaussian();
            samples[i] = (float) (level * noise);
        }
        return samples;
    }

    /** Two steady tones, but never one from each of DTMF's groups, which could be a true key. */
    private float[] tonePair() {
        double low = random.nextDouble(300, 2400);
        double high = random.nextDouble(low < 1000 ? 1750 : low + 50, 3000);
        float[] samples = new float[random.nextInt(RATE, 5 * RATE)];
        for (int i = 0; i < samples.length; i++) {
            double time = 2 * Math.PI * i / RATE;
            samples[i] = (float) (0.2 * (Math.sin(low * time) + Math.sin(high * time)) + 0.005 * random.nextGaussian());
        }
        return samples;
    }

    /** One transmission at 0 to 40 dB and the pause after it. Those of HF vary in tuning, and one in three fades. */
    private float[] over(Mode mode) {
        boolean fm = mode.fixedCentre() || mode.name().equals("dtmf");
        Tuning tuning = fm ? Tuning.AUTOMATIC : tuning(mode);
        var text = new StringBuilder();
        for (int words = random.nextInt(5, 30) * (mode.fixedCentre() ? 8 : 1); words > 0; words--) {
            text.append(mode.name().equals("dtmf") ? "" + random.nextInt(1000) : WORDS[random.nextInt(WORDS.length)])
                    .append(words % 10 == 1 ? '\n' : ' ');
        }
        float[] sent = samples(mode.signal(text.toString(), RATE, tuning));
        float[] heard = Arrays.copyOf(sent, sent.length + random.nextInt(RATE / 2, 3 * RATE));
        HfPath.Fading fading = fm || random.nextInt(3) > 0 ? HfPath.Fading.NONE : HfPath.Fading.POOR;
        new HfPath(0.5, random.nextLong())
                .pass(heard, heard.length, new HfPath.Conditions(0, random.nextDouble(0, 40), fading));
        for (int i = 0; i < heard.length; i++) {
            heard[i] /= 2;
        }
        return heard;
    }

    private Tuning tuning(Mode mode) {
        double[] bauds = switch (mode.name()) {
            case "rtty" -> new double[] {45.45, 45.45, 50, 75};
            case "ascii" -> new double[] {110, 300};
            case "cw" -> new double[] {random.nextDouble(10, 30)};
            default -> new double[0];
        };
        return new Tuning(
                        OptionalDouble.of(random.nextInt(700, 2300)),
                        bauds.length == 0
                                ? OptionalDouble.empty()
                                : OptionalDouble.of(bauds[random.nextInt(bauds.length)]),
                        OptionalDouble.empty())
                .onLowerSideband(random.nextBoolean());
    }
}
