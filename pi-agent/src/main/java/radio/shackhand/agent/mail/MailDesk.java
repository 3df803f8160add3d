package radio.shackhand.agent.mail;

import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.agent.tape.Tape;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Entity;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.SimpleCommand;
import radio.shackhand.controllers.forwarder.Forwarder;
import radio.shackhand.controllers.modem.Attendant;
import radio.shackhand.mailbox.Draft;
import radio.shackhand.mailbox.Envelope;
import radio.shackhand.modem.amtor.AmtorText;

/** The control loop's view of the mailbox: its endpoint, its faults, and its side of each link. */
public final class MailDesk implements Controller, Attendant, Forwarder.Mail {
    /** Starts a call to a partner. */
    @FunctionalInterface
    public interface Caller {
        void forwardNow(String partner, long nowMs) throws Refusal;
    }

    private static final String PATH = "mailbox";
    private static final String DAMAGED = PATH + "/damaged";

    private final MailWorker worker;
    private final String callsign;
    private final Faults faults;
    private final Map<String, Caller> callers = new TreeMap<>();
    private MailTrack track;
    private int contact;

    /** Some of the contact could not be passed on, so nothing more of it may be believed. */
    private boolean broken;

    public MailDesk(
            StationConfig.Mailbox settings, Faults faults, Events events, InstantSource wallClock, Clock clock) {
        this(settings, faults, events, wallClock, clock, Tape.NONE);
    }

    @ApiStatus.Internal
    public MailDesk(
            StationConfig.Mailbox settings,
            Faults faults,
            Events events,
            InstantSource wallClock,
            Clock clock,
            Tape tape) {
        track = new MailTrack(tape);
        callsign = settings.routes().callsign();
        this.faults = faults;
        worker = new MailWorker(settings, events, wallClock, clock);
    }

    public Worker worker() {
        return worker;
    }

    LongSupplier watchOwnersMail() {
        return worker.watchOwnersMail();
    }

    /** Has the store checked, because another user of it has met damage. Any thread may call. */
    public void checkStore() {
        worker.doubt();
    }

    /** @deprecated it is given to the constructor */
    @Deprecated
    public void noteOn(Tape tape) {
        track = new MailTrack(tape);
    }

    /** Says how that partner is called. Call it before any door opens. */
    public void reach(String partner, Caller caller) {
        callers.put(partner, caller);
    }

    @Override
    public long queued(String partner) {
        return track.queued(worker.state(), partner);
    }

    @Override
    public int failures(String partner) {
        return track.failures(worker.state(), partner);
    }

    @Override
    public List<Endpoint> endpoints() {
        return List.of(new Endpoint(PATH, worker::state, this::parse)
                .with(
                        new Entity.Reading("waiting", "waiting", ""),
                        new Entity.Reading("queued", "queued", ""),
                        new Entity.Reading("held", "held", ""),
                        new Entity.Button("forward now", "FORWARD")));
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
        if (replaced == null) {
            faults.clear(DAMAGED);
        } else {
            faults.raise(DAMAGED, replaced);
        }
    }

    @Override
    public void allOff(long nowMs) {
        // It has no outputs; the modem cuts the link.
    }

    @Override
    public boolean available() {
        return track.available(worker.state());
    }

    @Override
    public void began(@Nullable String partner) {
        while (worker.poll() != null || worker.missedAnswer()) {
            // What is left of the last contact's answers goes unsent.
        }
        broken = !worker.begin(++contact, partner);
    }

    @Override
    public void received(char character) {
        broken = broken || !worker.step((session, nowMs) -> session.received(String.valueOf(character), nowMs));
    }

    @Override
    public void receivedBlank() {
        received(AmtorText.BLANK);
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
        return track.reply(nextReply());
    }

    private @Nullable Reply nextReply() {
        broken |= worker.missedAnswer();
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

    private Command parse(Payload given) throws Refusal {
        Payload payload = given.wordAs("forward");
        if (payload.has("clear")) {
            payload.allowOnly("clear");
            if (!payload.text("clear").equalsIgnoreCase("fault")) {
                throw new Refusal(
                        Code.BAD_COMMAND,
                        "only the fault of a damaged store can be cleared; send {\"clear\":\"fault\"}");
            }
            return change("clear the fault " + DAMAGED, worker::clearDamage);
        }
        if (payload.has("kill") || payload.has("restore")) {
            return move(payload);
        }
        if (payload.has("read") || payload.has("unread")) {
            return mark(payload, payload.has("read") ? "read" : "unread");
        }
        return payload.has("forward") ? forward(payload) : post(payload);
    }

    private Command mark(Payload payload, String key) throws Refusal {
        payload.allowOnly(key);
        int number = payload.whole(key, 1, Integer.MAX_VALUE);
        return change("mark message " + number + " " + key, () -> worker.mark(number, key.equals("read")));
    }

    private Command move(Payload payload) throws Refusal {
        if (payload.has("kill")) {
            payload.allowOnly("kill");
            int number = payload.whole("kill", 1, Integer.MAX_VALUE);
            return change("remove message " + number, () -> worker.kill(number));
        }
        payload.allowOnly("restore", "at");
        int number = payload.whole("restore", 1, Integer.MAX_VALUE);
        String at = payload.has("at") ? payload.text("at") : null;
        return change(
                "restore message " + number + (at == null ? "" : " at " + Payload.quote(at)),
                () -> worker.restore(number, at));
    }

    private Command change(String describe, BooleanSupplier queued) {
        SimpleCommand command = SimpleCommand.of(describe, nowMs -> {
            if (!available() || !queued.getAsBoolean()) {
                throw new Refusal(
                        Code.DEVICE_LOST,
                        "the mailbox is not open, or is not keeping up; see the faults, and try again");
            }
        });
        return command.movingNothing();
    }

    private Command forward(Payload payload) throws Refusal {
        payload.allowOnly("forward");
        String name = payload.text("forward").strip().toUpperCase(Locale.ROOT);
        Map<String, Caller> chosen = new TreeMap<>(callers);
        if (!name.equals("ALL") && !name.equals("FORWARD")) {
            chosen.keySet().retainAll(Set.of(name));
        }
        if (chosen.isEmpty()) {
            throw new Refusal(
                    Code.NOT_CONFIGURED,
                    callers.isEmpty()
                            ? "the mailbox has no partner to call; add a [partner.CALLSIGN] with a selcal or a link"
                            : Payload.quote(name) + " is no partner that can be called; use ALL or one of "
                                    + callers.keySet());
        }
        return SimpleCommand.of("forward to " + String.join(", ", chosen.keySet()), nowMs -> forward(chosen, nowMs));
    }

    private void forward(Map<String, Caller> chosen, long nowMs) throws Refusal {
        if (!available()) {
            throw new Refusal(Code.DEVICE_LOST, "the mailbox is not open; see the faults");
        }
        List<Refusal> refusals = new ArrayList<>();
        for (Map.Entry<String, Caller> one : chosen.entrySet()) {
            try {
                one.getValue().forwardNow(one.getKey(), nowMs);
            } catch (Refusal refusal) {
                refusals.add(refusal);
            }
        }
        if (refusals.size() == chosen.size()) {
            throw refusals.get(0);
        }
    }

    private Command post(Payload payload) throws Refusal {
        payload.allowOnly("to", "at", "from", "bid", "title", "text");
        try {
            var envelope = new Envelope(
                    payload.text("to"),
                    payload.has("at") ? payload.text("at") : null,
                    payload.has("from") ? payload.text("from") : callsign,
                    payload.has("bid") ? payload.text("bid") : null);
            return post(Draft.of(
                    envelope, payload.text("title"), payload.text("text").replaceAll("\r\n?", "\n")));
        } catch (IllegalArgumentException e) {
            throw new Refusal(Code.BAD_COMMAND, String.valueOf(e.getMessage()));
        }
    }

    private Command post(Draft draft) {
        String words = "post " + Payload.quote(draft.title()) + " to "
                + draft.envelope().to();
        SimpleCommand command = SimpleCommand.of(words, nowMs -> {
            if (!worker.post(draft)) {
                throw new Refusal(Code.BUSY, "the mailbox is not keeping up; check its disk, and post this again");
            }
        });
        return command.movingNothing().recordedAs("post a message");
    }
}
