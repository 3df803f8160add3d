package radio.shackhand.controllers;

import org.jetbrains.annotations.ApiStatus;

/**
 * A message that switches something off and says more besides. The stop is obeyed whatever the rest holds. The rest is
 * a command of its own, which is carried out next or refused.
 *
 * @param stopPayload the keys that the stop was read from
 */
@ApiStatus.Internal
public record StopAndRest(Command stop, Payload stopPayload, Payload restPayload, Endpoint.Parser restParser)
        implements Command {
    /** How long the rest waits for the stop to be confirmed. A radio that is unkeyed by CAT takes about a second. */
    public static final int PATIENCE_MS = 2000;

    /** The stop, which took {@code keys} of the payload. Any other key is refused. */
    public static Command of(Command stop, Payload payload, String... keys) {
        Endpoint.Parser refuser = rest -> {
            throw Payload.misplaced(rest.fields().keySet().iterator().next(), keys);
        };
        return of(stop, payload, refuser, keys);
    }

    /** The same, but {@code restParser} reads the other keys. */
    public static Command of(Command stop, Payload payload, Endpoint.Parser restParser, String... keys) {
        Payload rest = payload.filter(false, keys);
        return rest.fields().isEmpty() ? stop : new StopAndRest(stop, payload.filter(true, keys), rest, restParser);
    }

    public Command rest() throws Refusal {
        try {
            return restParser.parse(restPayload);
        } catch (Refusal refusal) {
            throw onlyStopped(refusal);
        }
    }

    /** Says that the stop was obeyed, and why the rest was not. */
    public Refusal onlyStopped(Refusal refusal) {
        String lead = "only '" + stop.describe() + "' was taken from it: ";
        return refusal.reason().startsWith(lead) ? refusal : refusal.after(lead);
    }

    @Override
    public String describe() {
        return stop.describe();
    }

    /** Only the stop. A door takes the two apart, so that the rest meets the interlocks by itself. */
    @Override
    public void apply(long nowMs) throws Refusal {
        stop.apply(nowMs);
    }

    @Override
    public void apply(Origin origin, long nowMs) throws Refusal {
        stop.apply(origin, nowMs);
    }

    @Override
    public boolean onlyStops() {
        return stop.onlyStops();
    }

    @Override
    public boolean kept() {
        return stop.kept();
    }
}
