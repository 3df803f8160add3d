package radio.shackhand.modem;

/**
 * One way of putting text on the air. Rates run from 8 to 384 kHz. Tuning or text that the mode cannot use raises
 * {@link IllegalArgumentException}, with a message fit to show the operator.
 */
public interface Mode {
    /** The word that names it on the command line. */
    String name();

    Receiver receiver(int rate, Tuning tuning, TextSink text);

    Signal signal(String text, int rate, Tuning tuning);
}
