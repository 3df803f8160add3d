package radio.shackhand.controllers.radio;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.radio.Order.What;

/** Changes one setting of a CAT radio, other than its dial. */
record Adjust(String radio, CatDial dial, Order order) implements Command {
    static final List<String> KEYS = List.of("mode", "filter_hz", "split", "split_khz", "power", "power_percent");

    private static final int WIDEST_FILTER_HZ = 500_000;

    private enum Switch {
        ON,
        OFF
    }

    static Order parse(Payload payload) throws Refusal {
        if (payload.has("mode") || payload.has("filter_hz")) {
            payload.allowOnly("mode", "filter_hz");
            int filterHz =
                    payload.has("filter_hz") ? payload.whole("filter_hz", 0, WIDEST_FILTER_HZ) : Order.SAME_FILTER;
            return new Order(What.MODE, filterHz, mode(payload.text("mode")));
        } else if (payload.has("split")) {
            return new Order(What.SPLIT, bit(payload, "split"));
        } else if (payload.has("power")) {
            return new Order(What.POWER, bit(payload, "power"));
        } else if (payload.has("split_khz")) {
            return new Order(What.SPLIT_FREQUENCY, Tune.hz(payload, "split_khz", true));
        }
        payload.allowOnly("power_percent");
        return new Order(What.POWER_LEVEL, payload.whole("power_percent", 0, 100));
    }

    private static int bit(Payload payload, String key) throws Refusal {
        payload.allowOnly(key);
        return payload.choice(key, Switch.class) == Switch.ON ? 1 : 0;
    }

    private static String mode(String given) throws Refusal {
        // Hamlib has both names for it.
        String mode = given.strip().toUpperCase(Locale.ROOT).replace("FM-D", "PKTFM");
        if (!Order.MODES.contains(mode)) {
            throw new Refusal(
                    Code.BAD_COMMAND,
                    "mode cannot be " + Payload.quote(given) + "; use one of " + String.join(", ", Order.MODES));
        }
        return mode;
    }

    @Override
    public String describe() {
        return "have " + radio + " " + order.describe();
    }

    @Override
    public void apply(long nowMs) throws Refusal {
        apply(new Origin("agent", "unknown"), nowMs);
    }

    @Override
    public void apply(Origin origin, long nowMs) throws Refusal {
        dial.adjust(order, origin, nowMs);
    }

    @Override
    public boolean moves() {
        return order.what() != What.POWER || order.on();
    }

    /** Switching on or off takes longer than any door waits. */
    @Override
    public boolean readsBack() {
        return order.what() != What.POWER;
    }

    @Override
    public boolean awaitsDevice() {
        return readsBack() && dial.vfo().pending(order.what()) != null;
    }

    @Override
    public Optional<String> doubt() {
        return readsBack() && dial.vfo().doubted(order.what())
                ? Optional.of(radio + " has not confirmed it")
                : Optional.empty();
    }
}
