package radio.shackhand.controllers.radio;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.SimpleCommand;
import radio.shackhand.controllers.StopAndRest;
import radio.shackhand.controllers.radio.Radio.Ptt;
import radio.shackhand.controllers.transmitter.Holder;
import radio.shackhand.controllers.transmitter.Transmitter;

/** Reads what a door asks of one radio. */
record RadioCommands(
        String name,
        @Nullable Transmitter transmitter,
        @Nullable Dial dial) implements Endpoint.Parser {
    private static final int DEFAULT_LEASE_MS = 10_000;

    @Override
    public Command parse(Payload given) throws Refusal {
        // A dashboard's list of modes sends the bare word.
        Payload payload = given.wordAs(Order.MODES.contains(given.word().toUpperCase(Locale.ROOT)) ? "mode" : "ptt");
        if (!payload.has("ptt") && payload.has(Tune.KEY)) {
            return tune(payload);
        }
        if (!payload.has("ptt") && Adjust.KEYS.stream().anyMatch(payload::has)) {
            if (dial instanceof CatDial cat) {
                return new Adjust(name, cat, Adjust.parse(payload));
            }
            throw new Refusal(
                    Code.NOT_CONFIGURED,
                    "only a radio on CAT takes that; give " + name + " a dial in the configuration");
        }
        Ptt ptt = payload.choice("ptt", Ptt.class);
        if (transmitter == null) {
            throw new Refusal(Code.NOT_CONFIGURED, name + " only receives; give it a ptt line in the configuration");
        }
        if (ptt == Ptt.OFF) {
            Command unkey = SimpleCommand.of("unkey " + transmitter.name(), nowMs -> unkey(transmitter, nowMs))
                    .stopping(true)
                    .confirmedBy(new PttRelease(transmitter));
            // A dashboard may send its lease with both words, and an unkey leaves nothing of that undone.
            return StopAndRest.of(unkey, payload, this::tune, "ptt", "seconds");
        }
        payload.allowOnly("ptt", "seconds");
        int longestMs = transmitter.timing().timeOutMs();
        double leaseMs =
                payload.has("seconds") ? payload.number("seconds") * 1000 : Math.min(DEFAULT_LEASE_MS, longestMs);
        if (leaseMs < 10 || leaseMs > longestMs) {
            throw new Refusal(
                    Code.OUT_OF_RANGE,
                    "seconds must be from 0.01 to " + longestMs / 1000 + ", the time-out of " + name);
        }
        long wholeMs = Math.round(leaseMs);
        return SimpleCommand.of(
                "key " + transmitter.name() + " for " + wholeMs / 1000.0 + " s",
                nowMs -> transmitter.key(Holder.PTT_COMMAND, wholeMs, nowMs));
    }

    private Command tune(Payload payload) throws Refusal {
        payload.allowOnly(Tune.KEY);
        if (dial == null) {
            throw new Refusal(
                    Code.NOT_CONFIGURED,
                    "nothing tunes " + name + "; give it a dial or a [synthesizer] in the configuration");
        }
        return Tune.parse(dial, payload);
    }

    private static void unkey(Transmitter transmitter, long nowMs) throws Refusal {
        if (transmitter.heldBy(Holder.PTT_COMMAND)) {
            transmitter.release("told to unkey", nowMs);
        } else {
            transmitter.unkey("told to unkey", nowMs);
        }
        if (transmitter.keyedElsewhere()) {
            throw new Refusal(
                    Code.BUSY,
                    transmitter.name() + " is keyed by " + Transmitter.SOMEONE_ELSE
                            + "; end that with all-off or the inhibit");
        }
    }
}
