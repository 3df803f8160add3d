package radio.shackhand.agent.mail;

import java.time.InstantSource;
import java.util.List;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.modem.Attendant;
import radio.shackhand.mailbox.Draft;
import radio.shackhand.mailbox.Envelope;

/** The control loop's view of the mailbox: its endpoint, its faults, and its side of each link. */
public final class MailDesk implements Controller, Attendant {
    private static final String PATH = "mailbox";

    private final MailWorker worker;
    private final String callsign;
    private final Faults faults;
    private int contact;

    /** Some of the contact could not be passed on, so nothing more of it may be believed. */
    private boolean broken;

    public MailDesk(
            StationConfig.Mailbox settings,
            String callsign,
            Faults faults,
            Events events,
            InstantSource wallClock,
            Clock clock) {
        this.callsign = callsign;
        this.faults = faults;
        worker = new MailWorker(settings, callsign, events, wallClock, clock);
    }

    public Worker worker() {
        return worker;
    }

    @Override
    public List<Endpoint> endpoints() {
        return List.of(new Endpoint(PATH, worker::state, this::parse));
    }

    @Override
    public void tick(long nowMs) {
        String trouble = worker.trouble();
        if (trouble == null) {
            faults.clear(PATH);
        } else {
            faults.raise(PATH, trouble);
        }
        String replaced = worker.replaced();
        if (replaced != null) {
            faults.raise(PATH + "/damaged", replaced);
        }
    }

    @Override
    public void allOff(long nowMs) {
        // It has no outputs; the modem cuts the link.
    }

    @Override
    public boolean available() {
        return worker.state().available();
    }

    @Override
    public void began() {
        broken = !worker.begin(++contact);
    }

    @Override
    public void received(char character) {
        broken = broken || !worker.step((session, nowMs) -> session.received(String.valueOf(character), nowMs));
    }

    @Override
    public void acknowledged() {
        broken = broken || !worker.step((session, nowMs) -> session.acknowledged(1, nowMs));
    }

    @Override
    public void ended() {
        // If there is no room for this, the next contact closes the dialogue.
        worker.end();
    }

    @Override
    public @Nullable Reply poll() {
        if (broken) {
            return new Reply("", Then.ABORT);
        }
        for (MailWorker.Answer answer; (answer = worker.poll()) != null; ) {
            if (answer.contact() == contact) {
                return new Reply(
                        answer.turn().text(), Then.valueOf(answer.turn().then().name()));
            }
        }
        return null;
    }

    private Command parse(Payload payload) throws Refusal {
        payload.allowOnly("to", "at", "from", "bid", "title", "text");
        try {
            var envelope = new Envelope(
                    payload.text("to"),
                    payload.has("at") ? payload.text("at") : null,
                    payload.has("from") ? payload.text("from") : callsign,
                    payload.has("bid") ? payload.text("bid") : null);
            return new Post(
                    worker,
                    Draft.of(
                            envelope,
                            payload.text("title"),
                            payload.text("text").replaceAll("\r\n?", "\n")));
        } catch (IllegalArgumentException e) {
            throw new Refusal(String.valueOf(e.getMessage()));
        }
    }

    private record Post(MailWorker worker, Draft draft) implements Command {
        @Override
        public String describe() {
            return "post " + Payload.quote(draft.title()) + " to "
                    + draft.envelope().to();
        }

        @Override
        public void apply(long nowMs) throws Refusal {
            if (!worker.post(draft)) {
                throw new Refusal("the mailbox is not keeping up; check its disk, and post this again");
            }
        }
    }
}
