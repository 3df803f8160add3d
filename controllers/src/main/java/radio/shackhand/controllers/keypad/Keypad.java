package radio.shackhand.controllers.keypad;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.CommandPath;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.channels.Channel;

/** One key to a channel, and one for all off. */
public final class Keypad {
    private final Origin origin;
    private final Map<Character, Channel> channels;
    private final char allOffKey;
    private final Command allOff;
    private final CommandPath commands;
    private final Events events;
    private @Nullable Channel held;

    public Keypad(String radio, Map<Character, Channel> channels, char allOffKey, Command allOff, Events events) {
        this.origin = new Origin("dtmf", radio);
        this.channels = Map.copyOf(channels);
        this.allOffKey = allOffKey;
        this.allOff = allOff;
        this.commands = new CommandPath(events);
        this.events = events;
    }

    public void pressed(char key, double levelDb, double twistDb, long nowMs) {
        released(nowMs);
        events.emit(Event.of("dtmf")
                .with("key", String.valueOf(key))
                .with("level_db", Math.round(levelDb * 10) / 10.0)
                .with("twist_db", Math.round(twistDb * 10) / 10.0));
        Channel channel = channels.get(key);
        if (key == allOffKey) {
            commands.execute(origin, allOff, nowMs);
        } else if (channel == null) {
            events.emit(Event.refused(origin, "key " + key, "no channel has the key " + key));
        } else {
            held = channel;
            commands.execute(origin, channel.press(), nowMs);
        }
    }

    /** The tone has ended, or the receiver can no longer be heard. */
    public void released(long nowMs) {
        Command release = held == null ? null : held.release();
        held = null;
        if (release != null) {
            commands.execute(origin, release, nowMs);
        }
    }
}
