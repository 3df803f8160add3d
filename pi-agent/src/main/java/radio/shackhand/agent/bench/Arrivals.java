package radio.shackhand.agent.bench;

import java.util.Locale;
import java.util.function.Supplier;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.modem.Signal;
import radio.shackhand.modem.dtmf.DtmfSignal;
import radio.shackhand.sim.air.SimRadio;

/** Commands that put someone else on the air at a simulated receiver. */
final class Arrivals {
    private static final int MOST_KEYS = 128;

    private Arrivals() {}

    static Endpoint.Parser handheld(SimRadio radio) {
        return given -> {
            Payload payload = given.wordAs("keys");
            payload.allowOnly("keys", "hold_ms", "gap_ms");
            String keys = payload.text("keys").toUpperCase(Locale.ROOT);
            if (keys.isEmpty() || keys.length() > MOST_KEYS) {
                throw new Refusal("keys must hold 1 to " + MOST_KEYS + " keys");
            }
            int holdMs = payload.has("hold_ms") ? payload.whole("hold_ms", 1, 60_000) : 150;
            int gapMs = payload.has("gap_ms") ? payload.whole("gap_ms", 1, 60_000) : 150;
            return arrival(
                    "press " + Payload.quote(keys) + " on the handheld",
                    radio,
                    () -> new DtmfSignal(keys, SimRadio.RATE, holdMs, gapMs));
        };
    }

    static Command arrival(String describe, SimRadio radio, Supplier<Signal> signal) throws Refusal {
        try {
            return new Arrive(describe, radio, signal.get());
        } catch (IllegalArgumentException e) {
            throw new Refusal(String.valueOf(e.getMessage()));
        }
    }

    private record Arrive(String describe, SimRadio radio, Signal signal) implements Command {
        @Override
        public void apply(long nowMs) throws Refusal {
            if (!radio.arrive(signal)) {
                throw new Refusal("too many signals are waiting for that receiver; try again when they have played");
            }
        }
    }
}
