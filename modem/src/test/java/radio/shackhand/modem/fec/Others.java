package radio.shackhand.modem.fec;

import java.util.List;
import java.util.SplittableRandom;

/** Things on the band that are not Mode B, at about unit power and 8 kHz. */
final class Others {
    private Others() {}

    /** Random characters, or RY over and over, with one and a half stop bits. */
    static float[] rtty(double centreHz, double baud, boolean ry, int seconds) {
        SplittableRandom random = new SplittableRandom(2);
        StringBuilder halves = new StringBuilder();
        for (int sent = 0; halves.length() < 2 * baud * seconds; sent++) {
            int character = ry ? 0b01010 ^ (sent % 2 * 31) : random.nextInt(32);
            halves.append("YY");
            for (int bit = 0; bit < 5; bit++) {
                halves.append((character >> bit & 1) == 1 ? "BB" : "YY");
            }
            halves.append("BBB");
        }
        return keyed(centreHz, 2 * baud, halves);
    }

    /** Both sides of a Mode A contact, with each block sent up to {@code mostRepeats} times. */
    static float[] arq(double centreHz, int mostRepeats, int seconds) {
        SplittableRandom random = new SplittableRandom(3);
        List<String> codes = Sender.codes(Sender.traffic(seconds / 4 + 1, 3));
        StringBuilder bits = new StringBuilder();
        for (int block = 0; bits.length() < 100 * seconds; block++) {
            String cycle = String.join("", codes.subList(3 * block, 3 * block + 3))
                    + " ".repeat(7)
                    + (block % 2 == 0 ? "BYBYYBB" : "YBYBYBB")
                    + " ".repeat(10);
            bits.append(cycle.repeat(1 + random.nextInt(mostRepeats)));
        }
        return keyed(centreHz, 100, bits);
    }

    /** Dots and dashes at 25 words a minute. */
    static float[] morse(double hz, int seconds) {
        SplittableRandom random = new SplittableRandom(4);
        StringBuilder dots = new StringBuilder();
        while (dots.length() < 21 * seconds) {
            dots.append(random.nextBoolean() ? "B " : "BBB ").append(random.nextInt(3) == 0 ? "  " : "");
        }
        return Air.filtered(keyed(hz - 85, 21, dots), hz, 150);
    }

    /** Syllables of a gliding buzz through a moving resonance. */
    static float[] voice(int seconds) {
        SplittableRandom random = new SplittableRandom(5);
        float[][] syllables = new float[4 * seconds][];
        for (int i = 0; i < syllables.length; i++) {
            float[] buzz = new float[Air.RATE / 4];
            double pitchHz = random.nextDouble(90, 210);
            double glideHz = random.nextDouble(-30, 30);
            for (double at = 0; at < 0.8 * buzz.length; at += Air.RATE / (pitchHz + glideHz * at / buzz.length)) {
                buzz[(int) at] = 25;
            }
            syllables[i] = Air.filtered(buzz, random.nextDouble(400, 2200), 400);
        }
        return Air.join(syllables);
    }

    static float[] keyed(double centreHz, double baud, CharSequence bits) {
        Sender sender = new Sender();
        sender.centreHz = centreHz;
        sender.baud = baud;
        return sender.key(bits.toString());
    }
}
