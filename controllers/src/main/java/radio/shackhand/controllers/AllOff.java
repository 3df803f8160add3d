package radio.shackhand.controllers;

import java.util.List;
import java.util.Optional;

/** Opens every channel that is not kept, unkeys every radio and drops what waits to be sent. It is never refused. */
public record AllOff(List<Controller> controllers) implements Command {
    public static final String PATH = "all-off";

    @Override
    public String describe() {
        return "all off";
    }

    @Override
    public void apply(long nowMs) {
        for (Controller controller : controllers) {
            controller.allOff(nowMs);
        }
    }

    @Override
    public boolean onlyStops() {
        return true;
    }

    @Override
    public boolean awaitsDevice() {
        return watch().filter(Confirmable::awaitsDevice).isPresent();
    }

    @Override
    public Optional<String> doubt() {
        return watch().flatMap(Confirmable::doubt);
    }

    private Optional<OutputWatch> watch() {
        return controllers.stream()
                .filter(OutputWatch.class::isInstance)
                .map(OutputWatch.class::cast)
                .findFirst();
    }
}
