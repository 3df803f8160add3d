package radio.shackhand.controllers.speech;

import java.util.List;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.RateLimit;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.SimpleCommand;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.announcer.Announcer;

/** The topic by which a scene, a rule or a client has the control radio speak. */
@ApiStatus.Internal
public final class Say implements Controller {
    public static final String PATH = "speech";

    private final Announcer announcer;
    private final transient RateLimit rate = new RateLimit(6, 10_000);

    public Say(Announcer announcer) {
        this.announcer = announcer;
    }

    @Override
    public List<Endpoint> endpoints() {
        return List.of(new Endpoint(PATH, null, this::parse));
    }

    private Command parse(Payload given) throws Refusal {
        Payload payload = given.wordAs("say");
        payload.allowOnly("say");
        String words = Words.text(payload.text("say"));
        return SimpleCommand.of("say " + Payload.quote(words), nowMs -> {
            if (rate.waitMs(nowMs) > 0) {
                throw new Refusal(Code.FLOOD, "too much has been said; send at most one text in 10 s");
            }
            announcer.say(words, nowMs);
            rate.reserve(nowMs);
        });
    }

    @Override
    public void tick(long nowMs) {
        // The announcer does the waiting.
    }

    @Override
    public void allOff(long nowMs) {
        // The announcer drops what waits.
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.kind("Say");
        rate.keep(snapshot, "rate");
    }
}
