package radio.shackhand.agent.cli;

/** Wrong usage, configuration or file: exit status 2. The message names cause and cure. */
final class UsageException extends Exception {
    UsageException(String message) {
        super(message);
    }
}
