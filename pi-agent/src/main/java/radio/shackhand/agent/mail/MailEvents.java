package radio.shackhand.agent.mail;

import java.util.Locale;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.controllers.Event;
import radio.shackhand.mailbox.MailEvent;

/** The store's news as the station publishes it. */
public final class MailEvents {
    private MailEvents() {}

    /** For a message that was stored, forwarded or held. */
    public static Event of(MailEvent event) {
        return Event.of("mail")
                .with("what", event.type().name().toLowerCase(Locale.ROOT))
                .with("number", event.message())
                .with("detail", event.detail());
    }

    @ApiStatus.Internal
    public static Event wrongProof(String callsign, String link) {
        return Event.of("proof-refused").with("callsign", callsign).with("link", link);
    }
}
