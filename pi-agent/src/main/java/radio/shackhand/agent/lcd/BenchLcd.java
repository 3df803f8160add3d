package radio.shackhand.agent.lcd;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.LcdConfig;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.SimpleCommand;
import radio.shackhand.sim.chips.SimHd44780;
import radio.shackhand.sim.chips.Wire;
import radio.shackhand.sim.parts.SimKeyboard;

/** The simulated display's glass and buzzer, and hands on its keyboard. */
final class BenchLcd {
    /** The published state. */
    public record State(
            List<String> rows, boolean light, @Nullable Boolean bell) {}

    private static final int MOST_KEYS = 300;

    private BenchLcd() {}

    static List<Endpoint> endpoints(@Nullable LcdConfig config, SimDevices devices) {
        List<Endpoint> endpoints = new ArrayList<>();
        if (config != null && config.display().simulated()) {
            var chip = (SimHd44780) devices.chip(config.display().name());
            chip.fit(config.columns(), config.rows(), config.dataLow(), config.lightActiveLow());
            Wire bell = devices.wire(config.bell());
            endpoints.add(new Endpoint(
                    "bench/lcd",
                    () -> new State(chip.glass().rows(), chip.glass().light(), bell == null ? null : bell.active()),
                    config.keyboard() == null ? payload -> keys(payload, devices.keyboard()) : null));
        }
        return endpoints;
    }

    private static Command keys(Payload payload, SimKeyboard keyboard) throws Refusal {
        payload.allowOnly("keys");
        String text = payload.text("keys");
        if (text.length() > MOST_KEYS) {
            throw new Refusal(Code.OUT_OF_RANGE, "that is over " + MOST_KEYS + " characters; type it in parts");
        }
        try {
            List<Integer> strokes = SimKeyboard.strokes(text);
            return SimpleCommand.of("type " + Payload.quote(text) + " at the LCD", nowMs -> keyboard.type(strokes));
        } catch (IllegalArgumentException e) {
            throw new Refusal(Code.BAD_COMMAND, String.valueOf(e.getMessage()));
        }
    }
}
