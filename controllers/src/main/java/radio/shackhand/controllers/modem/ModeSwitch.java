package radio.shackhand.controllers.modem;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Entity;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;

/** Chooses the mode in which the modem copies and sends when it has no link. */
final class ModeSwitch {
    private final ModemAudio audio;
    private final BooleanSupplier engaged;

    ModeSwitch(ModemAudio audio, BooleanSupplier engaged) {
        this.audio = audio;
        this.engaged = engaged;
    }

    Endpoint endpoint() {
        return new Endpoint("modem/mode", audio::chosen, payload -> read(payload.wordAs("mode"), List.of()))
                .with(new Entity.Choice("", "mode", audio.modes()));
    }

    Change read(Payload payload, List<String> others) throws Refusal {
        Map<String, String> settings = ModeChoice.settingsIn(payload, others);
        return new Change(this, audio.check(payload.text("mode").strip(), settings), settings.isEmpty());
    }

    /** A {@code bare} change names only the mode, and leaves its settings alone if it is already in use. */
    record Change(ModeSwitch owner, ModeChoice choice, boolean bare) implements Command {
        String name() {
            return choice.mode().toUpperCase(Locale.ROOT);
        }

        @Override
        public String describe() {
            return "change the modem's mode to " + name()
                    + (bare ? "" : " with " + Payload.quote(choice.settings().toString()));
        }

        @Override
        public void apply(long nowMs) throws Refusal {
            ModeChoice present = owner.audio.chosen();
            if (bare ? present.mode().equals(choice.mode()) : present.equals(choice)) {
                return;
            }
            if (owner.engaged.getAsBoolean()) {
                throw new Refusal(Code.BUSY, "the modem is sending or linked; change its mode when it has finished");
            }
            owner.audio.choose(choice);
        }
    }
}
