package radio.shackhand.controllers.conditions;

import java.time.DayOfWeek;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jetbrains.annotations.ApiStatus;

/** Something that is so, is not so, or is not known. A {@link Watch} follows it. */
@ApiStatus.Internal
public sealed interface Condition {
    /**
     * One value of a published state.
     *
     * @param line where it stands in the configuration
     * @param settleMs for a flag that may be late in rising: until so long after a start, false means unknown
     */
    record Field(String topic, String name, int line, long settleMs) {}

    /** The field has that word, number or flag. */
    record Is(Field field, Object value) implements Condition {}

    /** The field has passed {@code limit}, and has not come back to {@code until}. */
    record Beyond(Field field, boolean above, double limit, double until) implements Condition {}

    /** A fault is open whose source is that or lies below it; any fault if it is empty. It settles as a field does. */
    record Fault(String source, long settleMs) implements Condition {
        public boolean covers(String other) {
            return source.isEmpty()
                    || (other.startsWith(source)
                            && (other.length() == source.length() || other.charAt(source.length()) == '/'));
        }
    }

    /** The clock has run through that time within the last minute. */
    record At(DayTime time, Days days) implements Condition {}

    /** The clock is between those times. A span belongs to the day on which it begins. */
    record During(DayTime from, DayTime to, Days days) implements Condition {}

    /** Its part has been so without a break for that long. */
    record Lasting(Condition part, long ms) implements Condition {
        @Override
        public List<Condition> parts() {
            return List.of(part);
        }
    }

    record Not(Condition part) implements Condition {
        @Override
        public List<Condition> parts() {
            return List.of(part);
        }
    }

    record All(List<Condition> parts) implements Condition {}

    record Any(List<Condition> parts) implements Condition {}

    /** Days of the week, as they fall in a zone. */
    record Days(Set<DayOfWeek> chosen, ZoneId zone) {}

    default List<Condition> parts() {
        return List.of();
    }

    /** Those within it that have no parts. */
    default Stream<Condition> leaves() {
        return parts().isEmpty() ? Stream.of(this) : parts().stream().flatMap(Condition::leaves);
    }

    default boolean usesClock() {
        return leaves().anyMatch(leaf -> leaf instanceof At || leaf instanceof During);
    }
}
