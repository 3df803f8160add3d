package radio.shackhand.modem.arq;

import radio.shackhand.modem.amtor.AmtorCode;
import radio.shackhand.modem.dsp.SampleRing;

/** Reads one station's bursts from the ring as soft values, and learns that station's signal as it goes. */
final class BurstDemodulator {
    private final Bits bits;
    private final BurstSnrMeter meter;
    private final Tuner tuner = new Tuner();
    private final NoiseFloor floor = new NoiseFloor();
    private final GainRamp ramp = new GainRamp();
    private final CodeOdds odds = new CodeOdds();
    private double noise = 1;
    private boolean held;

    BurstDemodulator(SampleRing ring) {
        bits = new Bits(ring);
        meter = new BurstSnrMeter(ring);
    }

    /** Forgets the last station. */
    void start(double centreHz, double signedShiftHz) {
        tuner.start(centreHz, signedShiftHz);
        floor.reset();
        ramp.reset();
        odds.reset();
        meter.reset();
    }

    /** Tunes to two bursts that a search has found. Twice, since the first pass reads through mistuned filters. */
    void acquire(long start, int burst, int burstACycleBefore) {
        for (int pass = 0; pass < 2; pass++) {
            tuner.doubt();
            tuneTo(start - ArqFormat.CYCLE, burstACycleBefore);
            tuneTo(start, burst);
        }
    }

    /** Learns the noise at a lone code from the bits about it too, which no search has picked for having little. */
    void survey(long code, int bitsBefore, int bitsAfter) {
        bits.read(code - (long) bitsBefore * ArqFormat.BIT, bitsBefore + AmtorCode.BITS + bitsAfter, tuner);
        ramp.level(bits, bitsBefore, bitsBefore + AmtorCode.BITS);
        ramp.learn();
        floor.measure(bits);
    }

    /** For reading the lone code that was surveyed, which a search has picked for its low noise. */
    void holdNoise(boolean hold) {
        held = hold;
        floor.hold(hold);
    }

    /** The result holds until the next call. */
    CodeOdds hear(long start, int codes) {
        read(start, codes * ArqFormat.CODE / ArqFormat.BIT);
        noise = floor.measure(bits);
        odds.weigh(bits, noise, tuner);
        return odds;
    }

    /** The burst last heard was this one. */
    void learn(int burst) {
        odds.learn(burst);
        ramp.learn();
        tuner.learn(bits, burst, noise, odds.phaseIsContinuous());
        meter.learn(bits.start(), burst, tuner);
    }

    void learnTiming(int burst, BurstClock clock) {
        clock.learn(bits, burst, noise);
    }

    /** What {@link #hear} fills in. */
    CodeOdds odds() {
        return odds;
    }

    /** In one tone's filter, during the burst last heard. */
    double noise() {
        return noise;
    }

    /** Whether the receiver's gain rose during the bits last read. */
    boolean gainRising() {
        return ramp.rising();
    }

    Tuner tuner() {
        return tuner;
    }

    double snrDb() {
        return meter.snrDb();
    }

    private void read(long start, int count) {
        bits.read(start, count, tuner);
        if (held) {
            ramp.levelAsBefore(bits);
        } else {
            ramp.level(bits, 0, count);
        }
    }

    private void tuneTo(long start, int burst) {
        read(start, Burst.bits(burst));
        ramp.learn();
        tuner.learn(bits, burst, floor.measure(bits), false);
    }
}
