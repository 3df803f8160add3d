package radio.shackhand.modem.fec;

import radio.shackhand.modem.Mode;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.Signal;
import radio.shackhand.modem.TextSink;
import radio.shackhand.modem.Tuning;

/** AMTOR Mode B, also known as SITOR-B. */
public final class FecMode implements Mode {
    public FecMode() {}

    @Override
    public String name() {
        return "fec";
    }

    @Override
    public Receiver receiver(int rate, Tuning tuning, TextSink text) {
        return new FecReceiver(rate, tuning, text);
    }

    @Override
    public Signal signal(String text, int rate, Tuning tuning) {
        return new FecSignal(text, rate, tuning);
    }
}
