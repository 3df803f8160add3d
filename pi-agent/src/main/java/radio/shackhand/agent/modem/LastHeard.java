package radio.shackhand.agent.modem;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.audio.ModemLane;
import radio.shackhand.controllers.radio.Dial;

/** Where the last signal was copied, for as long as the dial stays where it was. */
final class LastHeard implements Supplier<Optional<Integer>> {
    private final ModemLane lane;
    private final @Nullable Dial dial;
    private long dialHz;

    LastHeard(ModemLane lane, @Nullable Dial dial) {
        this.lane = lane;
        this.dial = dial;
    }

    @Override
    public Optional<Integer> get() {
        if (dial != null && dial.frequencyHz() != dialHz) {
            dialHz = dial.frequencyHz();
            lane.forgetHeard();
        }
        return lane.lastHeardHz();
    }
}
