package radio.shackhand.controllers.forwarder;

import java.time.InstantSource;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Entity;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.modem.ArqLink;
import radio.shackhand.controllers.scanner.Scanner;
import radio.shackhand.controllers.transmitter.Transmitter;

/** Calls each partner when its turn comes: tune, listen, call, and give the radio back. */
public final class Forwarder implements Controller {
    /** The mailbox's side. No call blocks. */
    public interface Mail {
        boolean available();

        long queued(String partner);

        /** How many calls in a row have fallen short. */
        int failures(String partner);
    }

    /** Finds out whether the channel is in use. */
    public interface Ear {
        void listen();

        /** Empty until it has heard enough. */
        Optional<Boolean> busy();
    }

    /**
     * What a call needs of the radio.
     *
     * @param manualOnly why a call may not be started on the present frequency
     */
    public record Rig(
            Transmitter transmitter,
            ArqLink link,
            @Nullable Scanner scanner,
            Ear ear,
            Transmitter.Inhibit manualOnly) {}

    /** The partners, and whether they are called without being asked for. */
    public record Settings(List<Partner> partners, boolean automatic) {}

    /** The published state. */
    public record State(String state, @Nullable String partner) {}

    private enum Phase {
        IDLE,
        TUNING,
        LISTENING,
        CALLING
    }

    private static final int CALL_MS = 15_000;

    /** Tuning and listening together take about 5 s. */
    private static final int PATIENCE_MS = 15_000;

    private static final int LOOK_MS = 1000;

    private final boolean automatic;
    private final Rig rig;
    private final Mail mail;
    private final InstantSource wallClock;
    private final Events events;
    private final List<CallSchedule> schedules;
    private Phase phase = Phase.IDLE;
    private @Nullable CallSchedule calling;
    private @Nullable Scanner visited;
    private long startedAtMs;
    private long nextLookMs = Long.MIN_VALUE;
    private int stops;
    private int next;

    public Forwarder(
            Settings settings,
            Rig rig,
            Mail mail,
            InstantSource wallClock,
            RandomGenerator random,
            Events events,
            long nowMs) {
        this.rig = rig;
        this.mail = mail;
        this.wallClock = wallClock;
        this.events = events;
        automatic = settings.automatic();
        schedules = settings.partners().stream()
                .map(partner -> new CallSchedule(partner, random, nowMs))
                .toList();
    }

    /** Calls that partner as soon as the radio is free, whatever is queued and however its last call went. */
    public void forwardNow(String callsign, long nowMs) throws Refusal {
        CallSchedule asked = schedules.stream()
                .filter(one -> one.partner.callsign().equals(callsign))
                .findFirst()
                .orElseThrow();
        if (asked.partner.channelsAt(timeOfDay()).isEmpty()) {
            throw new Refusal(
                    Code.NOT_CONFIGURED,
                    callsign + " has no channel at this time of day; give it one in the configuration");
        }
        Optional<Refusal> barred = rig.transmitter().refusalUnattended();
        if (barred.isPresent()) {
            throw barred.get();
        }
        asked.ask(true);
        nextLookMs = nowMs;
    }

    public boolean busy() {
        return phase != Phase.IDLE;
    }

    /** Whether it has made its call, and the link has not ended. */
    @ApiStatus.Internal
    public boolean onAir() {
        return phase == Phase.CALLING;
    }

    @Override
    public List<Endpoint> endpoints() {
        return List.of(new Endpoint("forwarder", this::state, null).with(new Entity.Words("", "state")));
    }

    private State state() {
        String word = phase == Phase.CALLING && rig.link().answered()
                ? "linked"
                : phase.name().toLowerCase(Locale.ROOT);
        return new State(word, calling == null ? null : calling.partner.callsign());
    }

    @Override
    public void tick(long nowMs) {
        CallSchedule current = calling;
        if (current == null) {
            look(nowMs);
        } else if (phase != Phase.CALLING) {
            prepare(current, nowMs);
        } else if (!rig.link().busy(nowMs)) {
            current.called(nowMs);
            finish();
        }
    }

    private void look(long nowMs) {
        if (nowMs < nextLookMs) {
            return;
        }
        nextLookMs = nowMs + LOOK_MS;
        Scanner scanner = rig.scanner();
        if (!mail.available()
                || !rig.transmitter().idle()
                || rig.transmitter().attendedOnly().isPresent()
                || !rig.link().mayCall(nowMs)
                || (scanner != null && scanner.engaged())) {
            return;
        }
        // A stopped scanner means that an operator has the radio.
        boolean unasked = automatic && (scanner == null || scanner.scanning());
        for (int i = 0; i < schedules.size() && calling == null; i++) {
            CallSchedule one = schedules.get(next);
            next = (next + 1) % schedules.size();
            String callsign = one.partner.callsign();
            if (one.asked() || (unasked && one.due(mail.queued(callsign), mail.failures(callsign), nowMs))) {
                begin(one, nowMs);
            }
        }
    }

    private void begin(CallSchedule one, long nowMs) {
        one.ask(false);
        List<Integer> channels = one.partner.channelsAt(timeOfDay());
        if (channels.isEmpty()) {
            return;
        }
        int channel = channels.get(one.nextOf(channels.size()));
        visited = channel == Partner.NO_CHANNEL ? null : rig.scanner();
        if (visited != null) {
            visited.visit(channel);
        }
        calling = one;
        phase = Phase.TUNING;
        startedAtMs = nowMs;
        stops = rig.transmitter().stops();
    }

    private void prepare(CallSchedule one, long nowMs) {
        Transmitter transmitter = rig.transmitter();
        try {
            if (transmitter.live() || transmitter.stops() != stops || (visited != null && !visited.visiting())) {
                throw new Refusal(Code.BUSY, transmitter.name() + " was wanted for something else");
            }
            if (nowMs - startedAtMs >= PATIENCE_MS) {
                throw new Refusal(Code.DEVICE_LOST, transmitter.name() + " did not get ready; see the faults");
            }
            // With no antenna every channel would sound clear.
            transmitter.callFollowers();
            if ((visited != null && !visited.arrived())
                    || transmitter.followersMoving()
                    || transmitter.inhibit(nowMs).isPresent()) {
                phase = Phase.TUNING;
            } else if (phase == Phase.TUNING) {
                rig.ear().listen();
                phase = Phase.LISTENING;
            } else if (rig.ear().busy().isPresent()) {
                call(one.partner, nowMs);
            }
        } catch (Refusal refusal) {
            events.emit(Event.of("forward-put-off")
                    .with("partner", one.partner.callsign())
                    .with("reason", refusal.reason()));
            one.putOff(nowMs);
            finish();
        }
    }

    private void call(Partner partner, long nowMs) throws Refusal {
        Optional<Refusal> forbidden = rig.manualOnly().refusal().or(rig.transmitter()::refusalUnattended);
        if (forbidden.isPresent()) {
            throw forbidden.get();
        }
        if (rig.ear().busy().orElse(true)) {
            throw new Refusal(Code.BUSY, "the channel is in use");
        }
        rig.link().callFor(partner.callsign(), partner.selcal(), CALL_MS, nowMs);
        phase = Phase.CALLING;
    }

    private void finish() {
        if (visited != null) {
            visited.endVisit();
        }
        visited = null;
        calling = null;
        phase = Phase.IDLE;
    }

    private LocalTime timeOfDay() {
        return LocalTime.ofInstant(wallClock.instant(), ZoneOffset.UTC);
    }

    @Override
    public boolean active() {
        return busy();
    }

    @Override
    public void allOff(long nowMs) {
        for (CallSchedule one : schedules) {
            one.ask(false);
            one.putOff(nowMs);
        }
        finish();
    }

    @Override
    public boolean midSignal(long nowMs) {
        return phase == Phase.LISTENING;
    }

    @Override
    public Optional<String> busy(long nowMs) {
        return Optional.ofNullable(calling).map(one -> "the mailbox is calling " + one.partner.callsign());
    }

    @Override
    public void carry(Carry carry) {
        schedules.forEach(one -> carry.of("forwarder").part(one.partner.callsign(), one));
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.kind("Forwarder");
        snapshot.parts("turns", schedules);
        phase = snapshot.keep("phase", phase);
        calling = snapshot.keepOrNull("turn", calling, CallSchedule.class);
        visited = snapshot.keepOrNull("visited", visited, Scanner.class);
        startedAtMs = snapshot.keep("startedAtMs", startedAtMs);
        nextLookMs = snapshot.keep("nextLookMs", nextLookMs);
        stops = snapshot.keep("stops", stops);
        next = snapshot.keep("next", next);
    }
}
