package radio.shackhand.modem.fec;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/** A hard-keyed Mode B sender of unit power and its path. It shares no table or code with the product. */
final class Sender {
    static final String RQ = "YBBYYBB";
    static final String ALPHA = "BBBBYYY";
    static final String BETA = "BBYYBBY";
    static final String LTRS = "YBYBBYB";
    static final String FIGS = "YBBYBBY";

    private static final String LETTER_KEYS = "QWERTYUIOPASDFGHJKLZXCVBNM \r\n";
    private static final String FIGURE_KEYS = "1234567890-'~~~~~()+/:=?,. \r\n";
    private static final List<String> KEYS = List.of(
            "YBBBYBY", "BBBYYBY", "YBBYBYB", "BYBYBYB", "YYBYBBB", "BBYBYBY", "YBBBYYB", "BYBBYYB", "BYYYBBB",
            "BYBBYBY", "BBBYYYB", "BBYBYYB", "BBYYBYB", "BBYBBYY", "BYBYBBY", "BYYBYBB", "BBBYBYY", "YBBBBYY",
            "BYBYYBB", "BBYYYBB", "YBYBBBY", "BYBBBYY", "YYBBBBY", "YBYYBBB", "BYYBBYB", "BYYBBBY", "YYBBBYB",
            "YYYBBBB", "YYBBYBB");

    int rate = 8000;
    double centreHz = 1500;

    /** Negative for lower sideband. */
    double shiftHz = 170;

    double baud = 100;
    double driftHzPerSecond;

    /** The amplitude of Y against B. */
    double balance = 1;

    boolean phaseJumps;

    /** Two equal Rayleigh paths with this Doppler spread, if above zero. */
    double spreadHz;

    double delayMs = 2;
    long seed = 1;

    static List<String> codes(String text) {
        List<String> codes = new ArrayList<>();
        String keys = LETTER_KEYS;
        for (char character : text.replace("\n", "\r\n").toCharArray()) {
            if (keys.indexOf(character) < 0) {
                keys = keys.equals(LETTER_KEYS) ? FIGURE_KEYS : LETTER_KEYS;
                codes.add(keys.equals(LETTER_KEYS) ? LTRS : FIGS);
            }
            codes.add(KEYS.get(keys.indexOf(character)));
        }
        return codes;
    }

    static String inverted(String bits) {
        return bits.replace('B', 'y').replace('Y', 'B').replace('y', 'Y');
    }

    /** DX and RX slots in turn. */
    static List<String> slots(int phasingPairs, List<String> codes, int endPairs) {
        List<String> firsts = new ArrayList<>(Collections.nCopies(phasingPairs, RQ));
        firsts.addAll(codes);
        firsts.addAll(Collections.nCopies(endPairs, ALPHA));
        List<String> slots = new ArrayList<>();
        for (int i = 0; i < firsts.size(); i++) {
            slots.add(firsts.get(i));
            slots.add(i < 2 || firsts.get(i - 2).equals(RQ) ? ALPHA : firsts.get(i - 2));
        }
        return slots;
    }

    /** Lines of random groups, ending with a line end. */
    static String traffic(int lines, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        StringBuilder text = new StringBuilder();
        for (int group = 1; group <= 10 * lines; group++) {
            boolean digits = random.nextInt(6) == 0;
            for (int left = random.nextInt(2, 8); left > 0; left--) {
                text.append((char) (digits ? '0' + random.nextInt(10) : 'A' + random.nextInt(26)));
            }
            text.append(group % 10 == 0 ? '\n' : ' ');
        }
        return text.toString();
    }

    float[] send(String text) {
        return key(slots(16, codes(text), 6));
    }

    float[] key(List<String> slots) {
        return key(String.join("", slots));
    }

    /** Any character but B and Y is a bit's worth of silence. */
    float[] key(String bits) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] phases = new double[(int) (bits.length() * (double) rate / baud)];
        double[] levels = new double[phases.length];
        double phase = 0;
        char last = 0;
        for (int i = 0; i < phases.length; i++) {
            char bit = bits.charAt((int) (i * baud / rate));
            double hz = centreHz + driftHzPerSecond * i / rate + (bit == 'B' ? shiftHz : -shiftHz) / 2;
            phase += 2 * Math.PI * (hz / rate + (phaseJumps && bit != last ? random.nextDouble() : 0));
            phase -= 2 * Math.PI * Math.floor(phase / (2 * Math.PI));
            phases[i] = phase;
            levels[i] = Math.sqrt(2) * (bit == 'B' ? 1 : bit == 'Y' ? balance : 0);
            last = bit;
        }
        float[] audio = new float[phases.length];
        if (spreadHz > 0) {
            addPath(audio, phases, levels, 0, random);
            addPath(audio, phases, levels, (int) (delayMs * rate / 1000), random);
        } else {
            for (int i = 0; i < audio.length; i++) {
                audio[i] = (float) (levels[i] * Math.cos(phases[i]));
            }
        }
        return audio;
    }

    private void addPath(float[] audio, double[] phases, double[] levels, int delay, SplittableRandom random) {
        int rays = 24;
        double[] hz = random.doubles(rays)
                .map(ignored -> random.nextGaussian() * spreadHz / 2)
                .toArray();
        double[] starts = random.doubles(rays, 0, 2 * Math.PI).toArray();
        double gain = 0;
        double turn = 0;
        for (int i = delay; i < audio.length; i++) {
            if ((i - delay) % 32 == 0) {
                double re = 0;
                double im = 0;
                for (int ray = 0; ray < rays; ray++) {
                    re += Math.cos(starts[ray] + 2 * Math.PI * hz[ray] * i / rate);
                    im += Math.sin(starts[ray] + 2 * Math.PI * hz[ray] * i / rate);
                }
                gain = Math.hypot(re, im) / Math.sqrt(2 * rays);
                turn = Math.atan2(im, re);
            }
            audio[i] += (float) (gain * levels[i - delay] * Math.cos(phases[i - delay] + turn));
        }
    }
}
