package radio.shackhand.controllers;

import java.util.List;

/** Opens every channel, unkeys every radio and drops what waits to be sent. It is never refused. */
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
}
