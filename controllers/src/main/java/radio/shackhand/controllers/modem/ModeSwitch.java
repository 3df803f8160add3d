package radio.shackhand.controllers.modem;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Entity;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.Snapshot;

/** Chooses the mode in which the modem copies and sends when it has no link. */
final class ModeSwitch implements Snapshot.Part {
    private static final String RECALL = "recall";

    private final ModemAudio audio;
    private final BooleanSupplier engaged;

    /** By mode, the settings that a command last gave it. Doors read it. */
    private final Map<String, ModeChoice> given = new ConcurrentHashMap<>();

    ModeSwitch(ModemAudio audio, BooleanSupplier engaged) {
        this.audio = audio;
        this.engaged = engaged;
    }

    Endpoint endpoint() {
        return new Endpoint("modem/mode", audio::chosen, payload -> read(payload.wordAs("mode"), List.of()))
                .with(new Entity.Choice("", "mode", audio.modes()));
    }

    Change read(Payload payload, List<String> others) throws Refusal {
        String mode = payload.text("mode").strip();
        Map<String, String> settings = new TreeMap<>(ModeChoice.settingsIn(payload, others));
        settings.remove(RECALL);
        boolean bare = settings.isEmpty() && !payload.has(RECALL);
        ModeChoice last = given.get(mode.toLowerCase(Locale.ROOT));
        if (Flag.in(payload, RECALL) && last != null) {
            last.settings().forEach(settings::putIfAbsent);
        }
        return new Change(this, audio.check(mode, settings), settings, bare);
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.keepAll("given", given, ModeChoice.class);
    }

    /** A {@code bare} change names only the mode, and leaves its settings alone if it is already in use. */
    record Change(ModeSwitch owner, ModeChoice choice, Map<String, String> settings, boolean bare) implements Command {
        String name() {
            return choice.mode().toUpperCase(Locale.ROOT);
        }

        @Override
        public String describe() {
            return "change the modem's mode to " + name()
                    + (settings.isEmpty()
                            ? ""
                            : " with " + Payload.quote(choice.settings().toString()));
        }

        @Override
        public void apply(long nowMs) throws Refusal {
            ModeChoice present = owner.audio.chosen();
            if (!(bare ? present.mode().equals(choice.mode()) : present.equals(choice))) {
                if (owner.engaged.getAsBoolean()) {
                    throw new Refusal(
                            Code.BUSY, "the modem is sending or linked; change its mode when it has finished");
                }
                owner.audio.choose(choice);
            }
            if (!bare) {
                owner.given.put(choice.mode(), new ModeChoice(choice.mode(), settings));
            }
        }
    }
}
