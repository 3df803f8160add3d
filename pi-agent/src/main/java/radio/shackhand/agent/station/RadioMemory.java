package radio.shackhand.agent.station;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.access.Memo;
import radio.shackhand.agent.io.DialDevice;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.radio.Order;

/** Remembers over a reload or a restart that a radio was switched off on purpose, so that its silence is no fault. */
final class RadioMemory implements Controller {
    private static final String OFF = "OFF";
    private static final String ON = "ON";

    /** The next station needs this before its workers start, which is sooner than a {@link Carry} is read. */
    private static final class Left {
        final Map<String, Boolean> off = new HashMap<>();
    }

    private final String radio;
    private final DialDevice device;
    private final @Nullable Memo memo;
    private final Map<String, Boolean> off;

    RadioMemory(String radio, DialDevice device, Parts parts) {
        this.radio = radio;
        this.device = device;
        memo = parts.keeper.memo(radio + ".radio");
        off = parts.lasting(Left.class, Left::new).off;
        if (off.computeIfAbsent(radio, first -> stored())) {
            device.leftOff();
        }
    }

    private boolean stored() {
        try {
            return memo != null && OFF.equals(memo.read("(ON|OFF)"));
        } catch (IOException damaged) {
            // Then a radio that is off is reported as lost, and can still be switched on.
            return false;
        }
    }

    @Override
    public void tick(long nowMs) {
        Order pending = device.pending(Order.What.POWER);
        Boolean on = (pending != null && !pending.on())
                ? Boolean.FALSE
                : device.panel().on();
        if (on != null && on.equals(off.get(radio))) {
            off.put(radio, !on);
            if (memo != null) {
                memo.put(on ? ON : OFF);
            }
        }
    }

    @Override
    public Optional<String> busy(long nowMs) {
        return device.looking() || device.pending(Order.What.POWER) != null
                ? Optional.of(radio + " is being asked whether it is on")
                : Optional.empty();
    }

    @Override
    public void carry(Carry carry) {
        device.carry(carry.of("radio", radio));
    }

    @Override
    public List<Endpoint> endpoints() {
        return List.of();
    }

    @Override
    public void allOff(long nowMs) {
        // All-off unkeys a radio, and leaves it on.
    }
}
