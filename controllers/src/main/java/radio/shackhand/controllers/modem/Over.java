package radio.shackhand.controllers.modem;

/** One transmission's audio, which the sound card's thread plays. */
public interface Over {
    /** The text as it goes on the air. */
    String text();

    long durationMs();

    void start();

    void cancel();

    /** How much has been handed to the card, in any unit. It stands still if the card does. */
    long progress();

    int charactersSent();

    /** Whether the card has played the last sample. */
    boolean played();
}
