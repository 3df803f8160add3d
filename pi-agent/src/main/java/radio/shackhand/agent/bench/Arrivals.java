package radio.shackhand.agent.bench;

import java.util.function.Supplier;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.SimpleCommand;
import radio.shackhand.modem.Signal;
import radio.shackhand.sim.air.SimRadio;

/** Commands that put someone else on the air at a simulated receiver. */
@ApiStatus.Internal
public final class Arrivals {

    private Arrivals() {}

    public static SimpleCommand arrival(String describe, SimRadio radio, Supplier<Signal> maker) throws Refusal {
        try {
            Signal signal = maker.get();
            return SimpleCommand.of(describe, nowMs -> {
                if (!radio.arrive(signal)) {
                    throw new Refusal(
                            Code.BUSY,
                            "too many signals are waiting for that receiver; try again when they have played");
                }
            });
        } catch (IllegalArgumentException e) {
            throw new Refusal(Code.BAD_COMMAND, String.valueOf(e.getMessage()));
        }
    }
}
