package radio.shackhand.controllers.kiss;

import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Entity;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.transmitter.Transmitter;

/** One radio's KISS TNC. */
public final class Kiss implements Controller {
    /** What the configuration says; the parameters are those at the start. */
    public record Settings(String radio, String mode, Parameters parameters, int dutyPercent, int longestWaitMs) {}

    /**
     * What it takes to send.
     *
     * @param barred a reason against frames that the gate does not know, such as the signal's width
     * @param channelBusy whether anyone is heard at that time, by this modem or by whatever else listens to the radio
     */
    public record Rig(
            Transmitter transmitter, Transmitter.Inhibit barred, LongPredicate channelBusy, RandomGenerator random) {}

    /** What the server and the receiver know; there is no {@code address} while nothing listens. */
    public record Door(@Nullable String address, int clients, long received, long rejected) {}

    /** The published state. */
    public record State(
            String state,
            String mode,
            @Nullable String address,
            int clients,
            boolean carrier,
            int waiting,
            long received,
            long sent,
            long dropped,
            long rejected,
            int txdelayMs,
            int persistence,
            int slotMs,
            int tailMs,
            boolean fullDuplex) {}

    private static final int REPORT_MS = 1000;

    private final Settings settings;
    private final PacketAudio audio;
    private final Supplier<Door> door;
    private final Events events;
    private final DroppedFrames losses;
    private final @Nullable FrameSender sender;
    private Parameters parameters;
    private @Nullable String setBy;
    private long nextReportMs = Long.MIN_VALUE;

    /** With no {@code rig} it only receives. */
    public Kiss(Settings settings, @Nullable Rig rig, PacketAudio audio, Supplier<Door> door, Events events) {
        this.settings = settings;
        this.audio = audio;
        this.door = door;
        this.events = events;
        parameters = settings.parameters();
        losses = new DroppedFrames(settings.radio(), events);
        sender = rig == null ? null : new FrameSender(settings, rig, audio, losses, events);
    }

    public static String path(String radio) {
        return "kiss/" + radio;
    }

    public void send(Frame frame, long nowMs) {
        if (sender == null) {
            losses.add(1, settings.radio() + " only receives; give it a ptt line in the configuration");
        } else {
            sender.offer(frame, nowMs);
        }
    }

    /** Obeys one of KISS's commands 1 to 5, with its byte. */
    public void set(int command, int value, String who) {
        Parameters changed = parameters.with(command, value);
        if (!changed.equals(parameters)) {
            parameters = changed;
            setBy = who;
        }
    }

    @Override
    public List<Endpoint> endpoints() {
        return List.of(new Endpoint(path(settings.radio()), this::state, null)
                .with(
                        new Entity.Words("", "state"),
                        new Entity.Reading("clients", "clients", ""),
                        new Entity.Count("received", "received"),
                        new Entity.Count("sent", "sent"),
                        new Entity.Count("dropped", "dropped")));
    }

    @Override
    public void tick(long nowMs) {
        if (setBy != null && nowMs >= nextReportMs) {
            events.emit(Event.of("kiss-set")
                    .with("radio", settings.radio())
                    .with("txdelay_ms", parameters.txDelayMs())
                    .with("persistence", parameters.persistence())
                    .with("slot_ms", parameters.slotMs())
                    .with("tail_ms", parameters.tailMs())
                    .with("full_duplex", parameters.fullDuplex())
                    .with("who", setBy));
            setBy = null;
            nextReportMs = nowMs + REPORT_MS;
        }
        if (sender != null) {
            sender.tick(parameters, nowMs);
        }
        losses.tick(nowMs);
    }

    @Override
    public boolean active() {
        return sender != null && sender.waiting() > 0;
    }

    @Override
    public void allOff(long nowMs) {
        if (sender != null) {
            sender.abandon("all off", nowMs);
        }
        // No tick follows the all-off of a shutdown.
        losses.flush(nowMs);
    }

    private State state() {
        Door now = door.get();
        int waiting = sender == null ? 0 : sender.waiting();
        return new State(
                sender != null && sender.sending() ? "sending" : waiting > 0 ? "waiting" : "idle",
                settings.mode(),
                now.address(),
                now.clients(),
                audio.carrier(),
                waiting,
                now.received(),
                sender == null ? 0 : sender.sent(),
                losses.total(),
                now.rejected(),
                parameters.txDelayMs(),
                parameters.persistence(),
                parameters.slotMs(),
                parameters.tailMs(),
                parameters.fullDuplex());
    }

    @Override
    public Optional<String> busy(long nowMs) {
        return active() ? Optional.of("KISS on " + settings.radio() + " has frames to send") : Optional.empty();
    }

    @Override
    public void carry(Carry carry) {
        Carry own = carry.of(path(settings.radio()));
        parameters = own.of(settings.parameters()).keep("parameters", parameters);
        if (sender != null) {
            sender.carry(own);
        }
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.kind("Kiss");
        snapshot.part("losses", losses);
        snapshot.part("sender", sender);
        parameters = snapshot.keep("parameters", parameters);
        setBy = snapshot.keepOrNull("setBy", setBy, String.class);
        nextReportMs = snapshot.keep("nextReportMs", nextReportMs);
    }
}
