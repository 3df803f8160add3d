package radio.shackhand.controllers.sensors;

/**
 * When a sensor is in alarm. A threshold that is not wanted is infinite.
 *
 * @param hysteresis how far back inside the value must come
 * @param delayMs how long it must have been outside
 * @param holdMs how long an alarm that unkeyed a radio lasts once the value is back
 */
public record Thresholds(double low, double high, double hysteresis, int delayMs, int holdMs) {
    boolean crossedBy(double value) {
        return value < low || value > high;
    }

    /** How far outside it is; negative inside. */
    double excess(double value) {
        return Math.max(low - value, value - high);
    }

    boolean clearedBy(double value) {
        return value >= low + hysteresis && value <= high - hysteresis;
    }
}
