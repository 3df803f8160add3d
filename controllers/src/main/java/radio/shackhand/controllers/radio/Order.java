package radio.shackhand.controllers.radio;

import java.util.List;
import org.jetbrains.annotations.ApiStatus;

/**
 * One setting of a CAT radio.
 *
 * @param value hertz, a percentage, or 1 for on; with a mode, the filter's width
 * @param mode empty unless that is what is set
 */
@ApiStatus.Internal
public record Order(What what, long value, String mode) {
    /** What can be set. */
    public enum What {
        FREQUENCY,
        SPLIT_FREQUENCY,
        SPLIT,
        MODE,
        POWER_LEVEL,
        POWER
    }

    /** Hamlib's names. */
    public static final List<String> MODES =
            List.of("USB", "LSB", "PKTUSB", "PKTLSB", "CW", "CWR", "RTTY", "RTTYR", "AM", "FM", "FMN", "PKTFM", "WFM");

    /** As the width of a mode's filter, this leaves it to the radio. */
    public static final int SAME_FILTER = -1;

    /** Radios set their power in steps of up to 5 W. */
    private static final int LEVEL_SLACK_PERCENT = 3;

    public Order(What what, long value) {
        this(what, value, "");
    }

    public boolean on() {
        return value != 0;
    }

    /** Whether a radio that reads so has obeyed. It takes the nearest filter that it has, so any will do. */
    public boolean shownBy(long hz, Panel panel) {
        Long splitHz = panel.splitHz();
        Integer percent = panel.powerPercent();
        return switch (what) {
            case FREQUENCY -> Dial.isOn(hz, value);
            case SPLIT_FREQUENCY -> splitHz != null && Dial.isOn(splitHz, value);
            case SPLIT -> Boolean.valueOf(on()).equals(panel.split());
            case MODE -> mode.equals(panel.mode());
            case POWER_LEVEL -> percent != null && Math.abs(percent - value) <= LEVEL_SLACK_PERCENT;
            case POWER -> Boolean.valueOf(on()).equals(panel.on());
        };
    }

    /** Words that can follow "did not". */
    public String describe() {
        return switch (what) {
            case FREQUENCY -> "go to " + Dial.khz(value) + " kHz";
            case SPLIT_FREQUENCY -> "set its transmit frequency to " + Dial.khz(value) + " kHz";
            case SPLIT -> "turn split " + (on() ? "on" : "off");
            case MODE -> "change to " + mode + (value > 0 ? " with a filter of " + value + " Hz" : "");
            case POWER_LEVEL -> "set its power to " + value + " %";
            case POWER -> "switch " + (on() ? "on" : "off");
        };
    }
}
