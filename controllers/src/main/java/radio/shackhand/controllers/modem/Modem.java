package radio.shackhand.controllers.modem;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Entity;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.transmitter.Transmitter;

/** The modem's endpoint. Without a transmitter it only listens. */
public final class Modem implements Controller {
    /** The published state. What does not apply is null. */
    public record State(
            String state,
            String mode,
            int waiting,
            @Nullable String selcal,
            @Nullable String role,
            @Nullable String other,
            @Nullable Integer centreHz,
            @Nullable Integer snrDb,
            @Nullable Integer tuningErrorHz,
            @Nullable Double repeatRate,
            @Nullable Integer unsent,
            @Nullable Boolean hold,
            @Nullable Double baud,
            @Nullable Integer shiftHz,
            @Nullable Integer wpm) {
        private static State of(@Nullable String selcal, LinkAudio.Status linked) {
            return new State(
                    linked.state(),
                    "arq",
                    0,
                    selcal,
                    linked.master() ? "master" : "slave",
                    linked.other(),
                    null,
                    linked.snrDb(),
                    linked.tuningErrorHz(),
                    linked.repeatRate(),
                    linked.unsent(),
                    null,
                    null,
                    null,
                    null);
        }

        private static State of(
                String state,
                String mode,
                @Nullable String selcal,
                int waiting,
                @Nullable Boolean hold,
                ModemAudio.Heard heard) {
            return new State(
                    state,
                    mode,
                    waiting,
                    selcal,
                    null,
                    null,
                    heard.centreHz(),
                    heard.snrDb(),
                    heard.tuningErrorHz(),
                    null,
                    null,
                    hold,
                    heard.baud(),
                    heard.shiftHz(),
                    heard.wpm());
        }
    }

    private static final ModemAudio.Heard UNHEARD = new ModemAudio.Heard(null, null, null, null, null, null);

    /** A signal's figures change all the time, so they are published no faster than this. */
    private static final int FIGURES_MS = 2000;

    private final ModemAudio audio;
    private final @Nullable OverSender sender;
    private final @Nullable ArqLink link;
    private final TextStream copied;
    private final ModeChoice configured;
    private final ModeSwitch modes;
    private final transient Receipts receipts = new Receipts();
    private State state;
    private long stateAtMs;

    /** A modem with no ARQ. */
    public Modem(ModemAudio audio, @Nullable Transmitter transmitter, Events events) {
        this(audio, transmitter, null, events);
    }

    public Modem(ModemAudio audio, @Nullable Transmitter transmitter, @Nullable ArqLink link, Events events) {
        this.audio = audio;
        this.link = link;
        configured = audio.chosen();
        sender = transmitter == null ? null : new OverSender(audio, transmitter, events);
        copied = new TextStream("rx", events);
        modes = new ModeSwitch(audio, this::engaged);
        state = look();
    }

    @Override
    public List<Endpoint> endpoints() {
        return List.of(
                new Endpoint("modem", () -> state, new ModemCommands(audio, modes, receipts, sender, link))
                        .with(new Entity.Words("", "state"), new Entity.Words("other station", "other")),
                modes.endpoint());
    }

    /** A reason against the chosen mode's overs alone, which may be wider than a link or an announcement. */
    public void refuseOversWhen(Transmitter.Inhibit reason) {
        if (sender != null) {
            sender.refuseWhen(reason);
        }
    }

    @ApiStatus.Internal
    public Receipts receipts() {
        return receipts;
    }

    /** Whether a signal is being copied. */
    public boolean receiving() {
        return audio.heard().isPresent();
    }

    /** Whether a link is under way, or a text waits that was made for the present centre. */
    public boolean engaged() {
        return (sender != null && sender.busy()) || linked();
    }

    @ApiStatus.Internal
    public boolean linked() {
        return link != null && link.status() != null;
    }

    /** Takes a character from the chosen mode's receiver. What that makes of a link's bursts is dropped. */
    public void copied(char character, long nowMs) {
        if (link == null || link.status() == null || audio.chosen().mode().equals(ModeChoice.FEC.mode())) {
            copied.add(character, nowMs);
        }
    }

    @Override
    public void tick(long nowMs) {
        copied.tick(nowMs);
        if (link != null) {
            link.tick(sender == null || !sender.busy(), nowMs);
        }
        if (sender != null) {
            sender.tick(nowMs);
        }
        update(nowMs);
    }

    @Override
    public boolean active() {
        return engaged();
    }

    @Override
    public void allOff(long nowMs) {
        copied.flush();
        if (sender != null) {
            sender.abandon("all off", nowMs);
        }
        if (link != null) {
            link.abandon("all off", nowMs);
        }
        update(nowMs);
    }

    private void update(long nowMs) {
        State latest = look();
        if (nowMs - stateAtMs >= FIGURES_MS
                || !latest.state().equals(state.state())
                || !latest.mode().equals(state.mode())
                || latest.waiting() != state.waiting()
                || !Objects.equals(latest.hold(), state.hold())
                || !Objects.equals(latest.other(), state.other())) {
            state = latest;
            stateAtMs = nowMs;
        }
    }

    private State look() {
        String selcal = link == null ? null : link.selcal();
        LinkAudio.Status linked = link == null ? null : link.status();
        if (linked != null) {
            return State.of(selcal, linked);
        }
        String mode = audio.chosen().mode();
        if (sender != null && sender.busy()) {
            return State.of("sending", mode, selcal, sender.waiting(), sender.open() ? true : null, UNHEARD);
        }
        ModemAudio.Heard heard = audio.heard().orElse(null);
        return State.of(
                heard == null ? "standby" : "receiving", mode, selcal, 0, null, heard == null ? UNHEARD : heard);
    }

    @Override
    public boolean midSignal(long nowMs) {
        return engaged() || receiving();
    }

    @Override
    public Optional<String> busy(long nowMs) {
        return engaged() ? Optional.of("the modem is sending or linked") : Optional.empty();
    }

    @Override
    public void carry(Carry carry) {
        if (link != null) {
            link.carry(carry.of("modem"));
        }
        receipts.carry(carry.of("modem"));
        carry.of("modem").part("modes", modes);
        ModeChoice chosen = carry.of("modem", configured).keep("chosen", audio.chosen());
        if (!chosen.equals(audio.chosen())) {
            try {
                audio.choose(audio.check(chosen.mode(), chosen.settings()));
            } catch (Refusal unfit) {
                // The edit has ruled it out, so the configured mode stands.
            }
        }
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.kind("Modem");
        snapshot.part("audio", audio);
        snapshot.part("modes", modes);
        snapshot.part("sender", sender);
        snapshot.part("link", link);
        snapshot.part("copied", copied);
        state = snapshot.keep("state", state);
        stateAtMs = snapshot.keep("stateAtMs", stateAtMs);
    }
}
