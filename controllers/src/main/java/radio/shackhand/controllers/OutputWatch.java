package radio.shackhand.controllers;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/** Knows what may have been left on by a device that failed, and keeps a fault open for each. */
@ApiStatus.Internal
public final class OutputWatch implements Controller, Confirmable {
    /** {@code source} names its fault, and is null if it raises its own. */
    public record Watched(@Nullable String source, Confirmable output) {}

    private static final String CURE =
            ": its relay was closed when the device was lost." + " Check the device, or cut the relays' power";

    private final List<Watched> watched;
    private final Faults faults;

    public OutputWatch(List<Watched> watched, Faults faults) {
        this.watched = List.copyOf(watched);
        this.faults = faults;
    }

    @Override
    public void tick(long nowMs) {
        for (Watched each : watched) {
            String source = each.source();
            if (source != null) {
                each.output()
                        .doubt()
                        .ifPresentOrElse(doubt -> faults.raise(source, doubt + CURE), () -> faults.clear(source));
            }
        }
    }

    @Override
    public boolean awaitsDevice() {
        return switchedByAllOff().anyMatch(Confirmable::awaitsDevice);
    }

    @Override
    public Optional<String> doubt() {
        return switchedByAllOff().flatMap(output -> output.doubt().stream()).reduce((all, next) -> all + ", " + next);
    }

    private Stream<Confirmable> switchedByAllOff() {
        return watched.stream().map(Watched::output).filter(output -> !output.kept());
    }

    @Override
    public List<Endpoint> endpoints() {
        return List.of();
    }

    @Override
    public void allOff(long nowMs) {
        // It only watches.
    }

    @Override
    public Optional<String> barsReload() {
        return doubt().map(doubt -> doubt + ", which a reload would forget; mend its device, or restart the station");
    }
}
