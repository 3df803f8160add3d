package radio.shackhand.controllers.modem;

import java.util.List;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.transmitter.Transmitter;

/** The modem's endpoint. Without a transmitter it only listens. */
public final class Modem implements Controller {
    /** The published state. */
    public record State(
            String state,
            String mode,
            int waiting,
            @Nullable Integer centreHz,
            @Nullable Integer snrDb) {}

    private enum Mode {
        FEC
    }

    /** A signal's figures change all the time, so they are published no faster than this. */
    private static final int FIGURES_MS = 2000;

    private final ModemAudio audio;
    private final @Nullable FecSender sender;
    private final TextStream copied;
    private ModemAudio.@Nullable Heard heard;
    private long heardAtMs;

    public Modem(ModemAudio audio, @Nullable Transmitter transmitter, Events events) {
        this.audio = audio;
        sender = transmitter == null ? null : new FecSender(transmitter, events);
        copied = new TextStream("rx", events);
    }

    @Override
    public List<Endpoint> endpoints() {
        return List.of(new Endpoint("modem", this::state, this::parse));
    }

    /** Takes a character from the receiver. */
    public void copied(char character, long nowMs) {
        copied.add(character, nowMs);
    }

    @Override
    public void tick(long nowMs) {
        copied.tick(nowMs);
        if (sender != null) {
            sender.tick(nowMs);
        }
        ModemAudio.Heard latest = audio.heard().orElse(null);
        if (latest == null || heard == null || nowMs - heardAtMs >= FIGURES_MS) {
            heard = latest;
            heardAtMs = nowMs;
        }
    }

    @Override
    public void allOff(long nowMs) {
        copied.flush();
        if (sender != null) {
            sender.abandon("all off", nowMs);
        }
    }

    private State state() {
        if (sender != null && sender.busy()) {
            return new State("sending", "fec", sender.waiting(), null, null);
        }
        return heard == null
                ? new State("standby", "fec", 0, null, null)
                : new State("receiving", "fec", 0, heard.centreHz(), heard.snrDb());
    }

    private Command parse(Payload payload) throws Refusal {
        if (sender == null) {
            throw new Refusal("the modem's radio only receives; give it a ptt line in the configuration");
        }
        payload.allowOnly("mode", "send");
        payload.choice("mode", Mode.class);
        return new Send(sender, audio, payload.text("send"));
    }

    private record Send(FecSender sender, ModemAudio audio, String text) implements Command {
        @Override
        public String describe() {
            return "send " + Payload.quote(text) + " in FEC";
        }

        @Override
        public void apply(long nowMs) throws Refusal {
            sender.send(audio.prepareFec(text), nowMs);
        }
    }
}
