package radio.shackhand.controllers.conditions;

import java.util.List;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Faults;

/** What one look at a state or the faults shows, before any hysteresis. */
enum Reading {
    UNKNOWN,
    NO,
    YES,
    /** Short of its threshold, but not back at {@code until}. */
    BETWEEN,
    /** These two also say that the value is one of a thing at rest, such as OFF. */
    NO_AT_REST,
    YES_AT_REST;

    /** A recording holds the place in this list. */
    private static final List<Reading> RECORDED = List.of(UNKNOWN, NO, YES, BETWEEN, NO_AT_REST, YES_AT_REST);

    private static final List<String> AT_REST = List.of("OFF", "false", "idle", "standby", "stopped");

    static Reading recorded(long number) {
        return number >= 0 && number < RECORDED.size() ? RECORDED.get((int) number) : UNKNOWN;
    }

    int recordedAs() {
        return RECORDED.indexOf(this);
    }

    static Reading of(Condition.Is is, @Nullable Object value) {
        if (value == null) {
            return UNKNOWN;
        }
        if (value instanceof Number number && is.value() instanceof Number wanted) {
            return number.doubleValue() == wanted.doubleValue() ? YES : NO;
        }
        String word = value.toString();
        boolean same = word.equalsIgnoreCase(is.value().toString());
        return AT_REST.contains(word) ? (same ? YES_AT_REST : NO_AT_REST) : (same ? YES : NO);
    }

    static Reading of(Condition.Beyond beyond, @Nullable Object value) {
        if (!(value instanceof Number number) || Double.isNaN(number.doubleValue())) {
            return UNKNOWN;
        }
        double sign = beyond.above() ? 1 : -1;
        double signed = sign * number.doubleValue();
        return signed > sign * beyond.limit() ? YES : signed > sign * beyond.until() ? BETWEEN : NO;
    }

    static Reading of(Condition.Fault wanted, List<Faults.Fault> open) {
        for (Faults.Fault fault : open) {
            if (wanted.covers(fault.source())) {
                return YES;
            }
        }
        return NO;
    }

    boolean yes() {
        return this == YES || this == YES_AT_REST;
    }

    boolean atRest() {
        return this == NO_AT_REST || this == YES_AT_REST;
    }
}
