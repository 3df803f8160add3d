package radio.shackhand.agent.modem;

import java.util.List;
import java.util.function.BooleanSupplier;
import radio.shackhand.agent.audio.Selcals;
import radio.shackhand.agent.bench.Arrivals;
import radio.shackhand.agent.config.ModeBook;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.SimpleCommand;
import radio.shackhand.controllers.modem.ModeChoice;
import radio.shackhand.modem.Mode;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.arq.Selcal;
import radio.shackhand.modem.fec.FecMode;
import radio.shackhand.modem.fec.FecSignal;
import radio.shackhand.sim.air.DistantStation;
import radio.shackhand.sim.air.SimRadio;

/** Commands that tell the distant station what to send. */
record DistantOrders(SimRadio radio, DistantStation station) implements Endpoint.Parser {
    @Override
    public Command parse(Payload payload) throws Refusal {
        try {
            if (payload.has("call")) {
                payload.allowOnly("mode", "call", "send", "centre_khz");
                long centreHz = payload.has("centre_khz") ? Math.round(1000 * payload.number("centre_khz")) : 0;
                Selcal called = Selcals.of(payload.text("call"));
                if (called.isIdentity()) {
                    throw new Refusal(
                            Code.NOT_CONFIGURED,
                            "the distant station has no identity of its own; call a four-letter selcal");
                }
                String text = payload.has("send") ? payload.text("send") : "DE " + DistantStation.SELCAL + " +?";
                return order("a distant station calls " + called, () -> station.call(called, text, centreHz));
            }
            String text = payload.text("send");
            String name = payload.has("mode") ? payload.text("mode").strip() : "fec";
            if (name.equalsIgnoreCase("arq")) {
                payload.allowOnly("mode", "send");
                return order("a distant station types " + Payload.quote(text), () -> station.say(text));
            }
            int centreHz = payload.has("centre_hz") ? payload.whole("centre_hz", 400, 2900) : 1700;
            Mode mode = ModeBook.mode(name);
            if (!(mode instanceof FecMode)) {
                Tuning tuning = Tuning.of(mode, ModeChoice.settingsIn(payload, List.of("send", "centre_hz")));
                Tuning placed = mode.fixedCentre() && !payload.has("centre_hz") ? tuning : tuning.at(centreHz);
                return Arrivals.arrival(
                        "a distant station sends " + Payload.quote(text),
                        radio,
                        () -> mode.signal(text, SimRadio.RATE, placed));
            }
            payload.allowOnly("mode", "send", "centre_hz", "to");
            String to = payload.has("to") ? Selcals.of(payload.text("to")).letters() : null;
            return Arrivals.arrival(
                    "a distant station sends " + Payload.quote(text),
                    radio,
                    () -> new FecSignal(text, SimRadio.RATE, Tuning.centredOn(centreHz), false, to));
        } catch (IllegalArgumentException e) {
            throw new Refusal(Code.BAD_COMMAND, String.valueOf(e.getMessage()));
        }
    }

    private static Command order(String describe, BooleanSupplier taken) {
        return SimpleCommand.of(describe, nowMs -> {
            if (!taken.getAsBoolean()) {
                throw new Refusal(Code.BUSY, "the distant station is busy; try again when its contact has ended");
            }
        });
    }
}
