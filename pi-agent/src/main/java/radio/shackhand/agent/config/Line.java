package radio.shackhand.agent.config;

/**
 * One line of one device, and its job.
 *
 * @param pin the pin as the file names it
 */
public record Line(Device device, int number, String pin, boolean activeLow, boolean output, String use) {}
