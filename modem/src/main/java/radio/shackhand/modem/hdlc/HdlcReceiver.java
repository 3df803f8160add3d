package radio.shackhand.modem.hdlc;

import static radio.shackhand.modem.hdlc.Correlator.SPAN;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import radio.shackhand.modem.ax25.FrameReceiver;
import radio.shackhand.modem.ax25.FrameSink;
import radio.shackhand.modem.dsp.Limits;
import radio.shackhand.modem.dsp.Resampler;

/**
 * Copies frames of one keying. It decodes at all eight phases of the clock at once, and takes each bit a little later
 * from the phase that proved right.
 */
public final class HdlcReceiver implements FrameReceiver {
    /** How the keyed bits carry the data. */
    public enum Coding {
        /** A zero is a change. */
        NRZI,
        NRZ,
        /** NRZ with the tones exchanged. */
        INVERTED
    }

    /** In bits. By then the clock has been judged on what came after a bit as well as before it. */
    private static final int DELAY = 32;

    /** More like bits than this have no edge to keep time by. Only NRZ has such runs. */
    private static final long RUN = (1L << 12) - 1;

    /** Takes out an offset and mains hum, and leaves the signal's phase alone. */
    private static final double HIGH_PASS = 0.04;

    private final Keying keying;
    private final int rate;
    private final Resampler resampler;
    private final Correlator zero;
    private final Correlator one;
    private final SteadyTone steadyZero;
    private final SteadyTone steadyOne;
    private final Trellis[] trellises = new Trellis[SPAN];
    private final BitClock clock = new BitClock();
    private final CarrierDetect carrier = new CarrierDetect();
    private final @Nullable BiphaseGuard guard;
    private final Coding[] codings;
    private final Deframer[] deframers;
    private final double[] fits = new double[SPAN];
    private final double[] tonePowers = new double[SPAN];

    /** Each sample is stored twice, so that the last bit always lies in one run. */
    private final double[] window = new double[2 * SPAN];

    private double offset;
    private double level;
    private int hiss = 1;
    private int phase;
    private int untilBit = SPAN;
    private boolean lastBit;

    /** The keying must have passed its check. Frames of any of the {@code codings} are taken. */
    public HdlcReceiver(Keying keying, Set<Coding> codings, int rate, FrameSink frames) {
        this.keying = keying;
        this.rate = rate;
        this.codings = codings.stream().sorted().toArray(Coding[]::new);
        resampler = new Resampler(rate, SPAN * keying.baud(), this::resampled);
        one = new Correlator((double) keying.oneHz() / keying.baud(), 1);
        zero = new Correlator((double) keying.zeroHz() / keying.baud(), keying.antipodal() ? -1 : 1);
        steadyOne = new SteadyTone(one);
        steadyZero = new SteadyTone(zero);
        for (int i = 0; i < SPAN; i++) {
            trellises[i] = new Trellis(keying.memory());
        }
        guard = keying.resemblesBiphase() ? new BiphaseGuard(keying.memory()) : null;
        deframers = new Deframer[this.codings.length];
        for (int i = 0; i < deframers.length; i++) {
            // Noise passes a 16-bit check every few days.
            deframers[i] = new Deframer((bytes, length) -> {
                if (carrier.lately() && (guard == null || !guard.hearsBiphase())) {
                    frames.frame(bytes, length);
                }
            });
        }
    }

    @Override
    public void accept(float[] samples, int count) {
        resampler.accept(samples, count);
    }

    private void resampled(float[] samples, int count) {
        for (int i = 0; i < count; i++) {
            double sample = Limits.orSilence(samples[i], Limits.LOUD);
            // Hiss 200 dB down keeps the averages of digital silence from zero, and from slow subnormal numbers.
            hiss = hiss * 1_664_525 + 1_013_904_223;
            sample += hiss * 5e-20 - offset;
            offset += HIGH_PASS * sample;
            take(sample);
        }
    }

    private void take(double sample) {
        window[phase] = sample;
        window[phase + SPAN] = sample;
        zero.match(window, phase + 1);
        one.match(window, phase + 1);
        fits[phase] = trellises[phase].step(zero, one);
        if (guard != null && carrier.lately()) {
            guard.accept(phase, one, fits[phase]);
        }
        tonePowers[phase] = Math.max(zero.power(), one.power());
        if (--untilBit == 0) {
            endBit();
        }
        if (++phase == SPAN) {
            phase = 0;
            keepTime();
        }
    }

    private void keepTime() {
        steadyZero.follow();
        steadyOne.follow();
        double sum = 0;
        double energy = 0;
        for (int i = 0; i < SPAN; i++) {
            sum += Math.abs(fits[i]);
            energy += window[i] * window[i];
        }
        level = Math.max(sum, level + (sum - level) / 4);
        int now = Math.floorMod(Math.round(clock.edge(0)), SPAN);
        long latest = trellises[now].bits();
        carrier.accept(fits[now], tonePowers[now], energy * SPAN / 2, latest);
        long run = latest & RUN;
        if (carrier.present() && !keying.antipodal() && (run == 0 || run == RUN)) {
            clock.coast((run == 0 ? steadyZero : steadyOne).late());
        } else {
            clock.learn(fits, 1 / level);
        }
    }

    private void endBit() {
        double error = clock.edge(DELAY) - phase;
        error -= SPAN * Math.rint(error / SPAN);
        untilBit = SPAN + (error > 0.5 ? 1 : error < -0.5 ? -1 : 0);
        boolean bit = (trellises[phase].bits() >> DELAY & 1) != 0;
        for (int i = 0; i < codings.length; i++) {
            deframers[i].accept(codings[i] == Coding.NRZI ? bit == lastBit : bit == (codings[i] == Coding.NRZ));
        }
        lastBit = bit;
    }

    @Override
    public void finish() {
        float[] silence = new float[resampler.delay() + 2 * DELAY * rate / keying.baud()];
        accept(silence, silence.length);
    }

    @Override
    public boolean carrier() {
        return carrier.present();
    }

    @Override
    public double centreHz() {
        return keying.centreHz();
    }

    @Override
    public double baud() {
        return keying.baud();
    }

    @Override
    public double shiftHz() {
        return keying.antipodal() ? Double.NaN : Math.abs(keying.oneHz() - keying.zeroHz());
    }
}
