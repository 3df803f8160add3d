package radio.shackhand.agent.history;

/** The spans over which readings are kept. */
enum Step {
    MINUTE(60),
    HOUR(3600),
    DAY(86_400);

    final int seconds;

    Step(int seconds) {
        this.seconds = seconds;
    }
}
