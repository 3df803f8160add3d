package radio.shackhand.modem.ffsk;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import radio.shackhand.modem.Option;
import radio.shackhand.modem.Signal;
import radio.shackhand.modem.Span;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.ax25.FrameReceiver;
import radio.shackhand.modem.ax25.FrameSink;
import radio.shackhand.modem.ax25.PacketMode;
import radio.shackhand.modem.hdlc.Hdlc;
import radio.shackhand.modem.hdlc.HdlcReceiver;
import radio.shackhand.modem.hdlc.HdlcReceiver.Coding;
import radio.shackhand.modem.hdlc.Keying;

/** AX.25 by FFSK at 1200 or 2926 bit/s. A receiver takes either rate and either coding unless it is told which. */
public final class FfskMode implements PacketMode {
    private static final Option CODING = Option.choice(
            "coding", "How FFSK carries its bits; nrzi is sent by default, and both are copied.", "nrzi", "nrz");

    private static final Keying SLOW = keying(1200);

    /** The FX439 on a clock of 2.4576 MHz in place of 1.008. */
    private static final Keying FAST = keying(2926);

    /** One that every sound card has, so that no player need resample tones this high. */
    private static final int FAST_FILE_RATE = 48_000;

    public FfskMode() {}

    private static Keying keying(int baud) {
        return new Keying("ffsk", baud, baud, baud * 3 / 2, 0.8);
    }

    private static Keying keying(Tuning tuning) {
        long baud = Math.round(tuning.baud().orElse(SLOW.baud()));
        if (baud != SLOW.baud() && baud != FAST.baud()) {
            throw new IllegalArgumentException("ffsk runs at 1200 or 2926 bit/s; the rate that is called 3000 is 2926");
        }
        return baud == SLOW.baud() ? SLOW : FAST;
    }

    private static Keying checked(int rate, Tuning tuning) {
        Keying keying = keying(tuning);
        keying.check(rate, tuning);
        return keying;
    }

    @Override
    public String name() {
        return SLOW.name();
    }

    @Override
    public List<Option> options() {
        return List.of(FROM, TO, CODING);
    }

    @Override
    public List<Option> adjustable() {
        var baud = Option.choice("baud", "Bits a second.", String.valueOf(SLOW.baud()), String.valueOf(FAST.baud()));
        return List.of(baud, FROM, TO, CODING);
    }

    @Override
    public FrameReceiver frameReceiver(int rate, Tuning tuning, FrameSink frames) {
        Set<Coding> codings = CODING.word(tuning)
                .map(word -> word.equals("nrzi") ? EnumSet.of(Coding.NRZI) : EnumSet.of(Coding.NRZ, Coding.INVERTED))
                .orElse(EnumSet.allOf(Coding.class));
        var receiver = new HdlcReceiver(checked(rate, tuning), codings, rate, frames);
        return tuning.baud().isPresent() || rate < FAST.lowestRate()
                ? receiver
                : new EitherRate(receiver, new HdlcReceiver(FAST, codings, rate, frames));
    }

    @Override
    public Signal frameSignal(List<byte[]> frames, int leadMs, int rate, Tuning tuning) {
        int baud = checked(rate, tuning).baud();
        boolean nrzi = CODING.word(tuning).orElse("nrzi").equals("nrzi");
        return new FfskSignal(new Hdlc(frames, leadMs, baud, nrzi), baud, rate);
    }

    @Override
    public int usualRate(Tuning tuning) {
        return keying(tuning).equals(FAST) ? FAST_FILE_RATE : SLOW.lowestRate();
    }

    @Override
    public int longestFrame() {
        return Hdlc.LONGEST_FRAME;
    }

    @Override
    public Span span(Tuning tuning) {
        return keying(tuning).span();
    }

    @Override
    public boolean fixedCentre() {
        return true;
    }
}
