package radio.shackhand.modem;

import java.util.OptionalDouble;

/** What the operator says about a signal. A receiver finds whatever is left empty; a sender uses its mode's usual. */
public record Tuning(OptionalDouble centreHz, OptionalDouble baud, OptionalDouble shiftHz) {
    public static final Tuning AUTOMATIC =
            new Tuning(OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty());

    public static Tuning centredOn(double hz) {
        return new Tuning(OptionalDouble.of(hz), OptionalDouble.empty(), OptionalDouble.empty());
    }
}
