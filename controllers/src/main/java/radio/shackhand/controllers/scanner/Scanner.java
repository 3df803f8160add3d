package radio.shackhand.controllers.scanner;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Entity;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.SimpleCommand;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.StopAndRest;
import radio.shackhand.controllers.channels.Channel;
import radio.shackhand.controllers.radio.Dial;
import radio.shackhand.controllers.transmitter.Transmitter;

/** Listens on each channel in turn, and stays wherever the radio is taken for a contact. */
public final class Scanner implements Controller {
    /** The modem, as the scanner needs it. */
    public interface Ear {
        /** 0 puts the usual audio centre back. */
        void listenAt(int audioHz);

        /** Whether the last {@link #DWELL_MS} may have held half of our selcal. */
        boolean hearsCall();
    }

    /**
     * The scanner's settings.
     *
     * @param relays each antenna relay, and the numbers of the channels on which it is closed
     * @param skipped the numbers of the channels that are left out of the scan
     * @param settleMs what the receiver and relays need once the dial reports that it is set
     */
    public record Settings(
            List<Spot> spots, Map<Channel, Set<Integer>> relays, Set<Integer> skipped, int settleMs, boolean start) {}

    /** The published state; there is no channel while the radio is tuned by hand. */
    public record State(
            String state,
            @Nullable Integer channel,
            @Nullable Number centreKhz) {}

    /** Where an operator had the radio, on no channel, and which antenna relays were closed. */
    private record ByHand(long hz, List<Channel> closed, boolean stranded) {}

    private enum Phase {
        OFF_CHANNEL,
        TUNE,
        SETTLE,
        LISTEN,
        LINGER,
        HOLD
    }

    private enum Order {
        START,
        STOP
    }

    /** Long enough to hold one whole block of a call, wherever it starts. */
    public static final int DWELL_MS = 700;

    /** Four more cycles, for both blocks of the call with one to spare each. */
    private static final int LINGER_MS = 1800;

    /** A channel on which the dial has not settled by now is passed over. */
    private static final int PATIENCE_MS = 3000;

    /** The least time between two tries at tuning, so that a fault does not flood the radio or rattle the relays. */
    private static final int RETRY_MS = 500;

    private static final int PAUSE_MS = 15 * 60_000;

    private final Settings settings;
    private final Dial dial;
    private final Ear ear;
    private final Transmitter transmitter;
    private final Events events;
    private BooleanSupplier unfinished = () -> false;
    private boolean scanning;
    private boolean visiting;
    private boolean resumes;

    /** An all-off left the radio where no operator had put it, or took its antenna away. */
    private boolean stranded;

    /** The index of the channel on which it was stopped before a visit, or -1. */
    private int home = -1;

    /** How the radio was before a visit, if it was on no channel. */
    private @Nullable ByHand byHand;

    private long resumeAtMs = Long.MAX_VALUE;
    private Phase phase;
    private int index;
    private long tunedAtMs;
    private long untilMs;
    private long retryAtMs = Long.MIN_VALUE;

    public Scanner(Settings settings, Dial dial, Ear ear, Transmitter transmitter, Events events) {
        this.settings = settings;
        this.dial = dial;
        this.ear = ear;
        this.transmitter = transmitter;
        this.events = events;
        scanning = settings.start();
        index = settings.spots().size() - 1;
        advance();
        phase = scanning ? Phase.TUNE : Phase.OFF_CHANNEL;
        settings.relays().keySet().forEach(relay -> relay.switches(transmitter));
        transmitter.inhibitWhen(
                Code.BUSY,
                () -> phase == Phase.TUNE || phase == Phase.SETTLE
                        ? Optional.of("it is changing channel")
                        : Optional.empty());
        transmitter.onlyAnswerWhen(Transmitter.Inhibit.of(
                Code.BUSY,
                () -> scanning
                        ? Optional.of("it is scanning; stop the scanner on a channel first")
                        : Optional.empty()));
    }

    /** It stays on a channel after a contact for as long as that holds. */
    public void stayWhile(BooleanSupplier contactUnfinished) {
        unfinished = contactUnfinished;
    }

    public boolean scanning() {
        return scanning;
    }

    /** Whether a contact, or the start of one, has the radio. */
    public boolean engaged() {
        return held() || (scanning && phase == Phase.LINGER);
    }

    private boolean held() {
        return transmitter.live() || unfinished.getAsBoolean();
    }

    /** Leaves the scan for one channel, until {@link #endVisit} or any order from an operator. */
    public void visit(int number) {
        home = home < 0 && !scanning && phase != Phase.OFF_CHANNEL ? index : home;
        if (!scanning && phase == Phase.OFF_CHANNEL) {
            List<Channel> closed =
                    settings.relays().keySet().stream().filter(Channel::on).toList();
            byHand = new ByHand(dial.frequencyHz(), closed, stranded);
        }
        resumes = scanning;
        scanning = false;
        visiting = true;
        index = numbers().indexOf(number);
        phase = Phase.TUNE;
    }

    public boolean visiting() {
        return visiting;
    }

    /** Why the radio, though not scanning, is on no channel that an operator chose to send on. */
    public Optional<String> adrift() {
        if (visiting || home >= 0 || byHand != null) {
            return Optional.of("the mailbox has it on a partner's channel");
        }
        long hz = dial.frequencyHz();
        boolean left = stranded
                && phase == Phase.OFF_CHANNEL
                && (hz == 0 || settings.spots().stream().anyMatch(spot -> Dial.isOn(hz, spot.dialHz())));
        return left ? Optional.of("an all-off cut its scanner off; stop the scanner on a channel") : Optional.empty();
    }

    /** Whether the radio and the antenna relays are ready on the channel visited. */
    public boolean arrived() {
        return phase == Phase.LISTEN;
    }

    public void endVisit() {
        if (visiting && resumes) {
            start();
        }
        visiting = false;
    }

    /** Scans again, if that is what it does when the station starts. */
    public void resume() {
        if (settings.start()) {
            start();
        }
    }

    private List<Integer> numbers() {
        return settings.spots().stream().map(Spot::number).toList();
    }

    @Override
    public List<Endpoint> endpoints() {
        return List.of(new Endpoint("scanner", this::state, this::parse)
                .with(new Entity.Toggle("", "state", "stopped", "START", "STOP")));
    }

    @Override
    public void tick(long nowMs) {
        if (nowMs >= resumeAtMs && !held()) {
            start();
        }
        if (home >= 0 && !visiting && !held()) {
            index = home;
            home = -1;
            phase = Phase.TUNE;
        }
        if (byHand != null && !visiting && !held()) {
            giveBack(byHand, nowMs);
            return;
        }
        if (phase == Phase.OFF_CHANNEL) {
            return;
        }
        if (phase == Phase.TUNE) {
            tune(nowMs);
        } else if (dial.frequencyHz() == 0 || (phase != Phase.SETTLE && !relaysSet())) {
            phase = Phase.TUNE;
        } else if (dial.settled() && !Dial.isOn(dial.frequencyHz(), spot().dialHz())) {
            elsewhere();
        } else if (phase == Phase.SETTLE) {
            settle(nowMs);
        } else if (scanning) {
            listen(nowMs);
        }
    }

    /** Tried until it works, as {@link #tune} is. */
    private void giveBack(ByHand before, long nowMs) {
        phase = Phase.TUNE;
        if (nowMs < retryAtMs) {
            return;
        }
        retryAtMs = nowMs + RETRY_MS;
        if (!switchRelays(before.closed()::contains, nowMs)) {
            return;
        }
        try {
            if (before.hz() != 0) {
                dial.tuneHz(before.hz(), nowMs);
            }
        } catch (Refusal notYet) {
            return;
        }
        leave();
        stranded = before.stranded();
    }

    /** A radio may refuse one order by CAT. Any other difference is an operator's doing. */
    private void elsewhere() {
        if (meansToScan() && phase == Phase.SETTLE && dial.fine()) {
            endVisit();
            advance();
            return;
        }
        if (meansToScan()) {
            events.emit(Event.of("scan-stopped").with("reason", transmitter.name() + " was tuned by hand"));
        }
        leave();
    }

    /** Tried until it works: whatever refuses has raised a fault of its own. */
    private void tune(long nowMs) {
        if (transmitter.live() || nowMs < retryAtMs) {
            return;
        }
        retryAtMs = nowMs + RETRY_MS;
        if (byHand != null && byHand.hz() == 0) {
            // The radio was lost when the visit began.
            byHand = new ByHand(dial.frequencyHz(), byHand.closed(), byHand.stranded());
        }
        if (!switchRelays(this::closedHere, nowMs)) {
            // With the radio itself lost every channel would refuse, and stepping on would only wear the relays.
            if (scanning && dial.frequencyHz() != 0) {
                advance();
            }
            return;
        }
        try {
            dial.tuneHz(spot().dialHz(), nowMs);
        } catch (Refusal notYet) {
            return;
        }
        ear.listenAt(spot().audioHz());
        phase = Phase.SETTLE;
        tunedAtMs = nowMs;
        untilMs = nowMs + settings.settleMs();
    }

    private boolean closedHere(Channel relay) {
        return settings.relays().getOrDefault(relay, Set.of()).contains(spot().number());
    }

    /** Returns false if one refused. */
    private boolean switchRelays(Predicate<Channel> closed, long nowMs) {
        try {
            // Open first, since those to be closed may oppose them.
            for (boolean close : List.of(false, true)) {
                for (Channel relay : settings.relays().keySet()) {
                    if (closed.test(relay) == close) {
                        relay.set(close, nowMs);
                    }
                }
            }
            return true;
        } catch (Refusal lost) {
            return false;
        }
    }

    private boolean relaysSet() {
        for (Map.Entry<Channel, Set<Integer>> relay : settings.relays().entrySet()) {
            if (!relay.getKey().confirmed(relay.getValue().contains(spot().number()))) {
                return false;
            }
        }
        return true;
    }

    private void settle(long nowMs) {
        if (dial.settled() && relaysSet() && !transmitter.followersMoving()) {
            if (nowMs >= untilMs) {
                phase = Phase.LISTEN;
                untilMs = nowMs + DWELL_MS;
            }
            return;
        }
        untilMs = nowMs + settings.settleMs();
        if (nowMs - tunedAtMs >= PATIENCE_MS && scanning) {
            advance();
        } else if (nowMs - tunedAtMs >= PATIENCE_MS) {
            phase = Phase.TUNE;
        }
    }

    private void listen(long nowMs) {
        // A dial on the move may have been tuned by hand, which shows once it has settled.
        boolean due = nowMs >= untilMs + (dial.settled() ? 0 : PATIENCE_MS);
        if (held()) {
            phase = Phase.HOLD;
        } else if (due && phase == Phase.LISTEN && ear.hearsCall()) {
            phase = Phase.LINGER;
            untilMs = nowMs + LINGER_MS;
        } else if (due || phase == Phase.HOLD) {
            advance();
        }
    }

    private void advance() {
        do {
            index = (index + 1) % settings.spots().size();
        } while (settings.skipped().contains(spot().number()));
        phase = Phase.TUNE;
    }

    private void leave() {
        scanning = false;
        forgetPlans();
        phase = Phase.OFF_CHANNEL;
        ear.listenAt(0);
    }

    private void forgetPlans() {
        stranded = false;
        visiting = false;
        home = -1;
        byHand = null;
        resumeAtMs = Long.MAX_VALUE;
    }

    private boolean meansToScan() {
        return scanning || (visiting && resumes);
    }

    private Spot spot() {
        return settings.spots().get(index);
    }

    /** A station left alone must go on listening, so its channel and scan outlast an all-off that nobody asked for. */
    public void outlast(Runnable allOff) {
        boolean wasScanning = meansToScan();
        boolean onChannel = phase != Phase.OFF_CHANNEL;
        long resumeMs = resumeAtMs;
        int wasHome = home;
        ByHand before = byHand;
        allOff.run();
        resumeAtMs = resumeMs;
        home = wasHome;
        // The all-off would have opened the operator's relays too.
        byHand = before == null ? null : new ByHand(before.hz(), List.of(), before.stranded());
        scanning = wasScanning;
        phase = onChannel ? Phase.TUNE : Phase.OFF_CHANNEL;
    }

    /** Anyone can send an all-off that needs no code, so the scan is only paused by it. */
    public void pauseFor(Runnable allOff, long nowMs) {
        boolean wanted = meansToScan() || resumeAtMs != Long.MAX_VALUE;
        allOff.run();
        resumeAtMs = wanted ? nowMs + PAUSE_MS : Long.MAX_VALUE;
    }

    /** Scans on from the present channel, as soon as the radio is free. */
    private void start() {
        resumeAtMs = Long.MAX_VALUE;
        byHand = null;
        if (!scanning) {
            scanning = true;
            phase = held() && phase != Phase.OFF_CHANNEL ? Phase.HOLD : Phase.TUNE;
        }
    }

    @Override
    public boolean active() {
        return scanning();
    }

    /** The antenna relays have opened, so the radio is no longer on any channel. */
    @Override
    public void allOff(long nowMs) {
        boolean antenna = phase != Phase.OFF_CHANNEL
                && settings.relays().values().stream().anyMatch(closedOn -> closedOn.contains(spot().number()));
        boolean strands = scanning || antenna || adrift().isPresent();
        leave();
        stranded = strands;
    }

    private State state() {
        String word = !meansToScan() ? "stopped" : visiting || phase == Phase.HOLD ? "holding" : "scanning";
        return phase == Phase.OFF_CHANNEL
                ? new State(word, null, null)
                : new State(word, spot().number(), Dial.khz(spot().centreHz()));
    }

    private Command parse(Payload given) throws Refusal {
        Payload payload = given.wordAs("state");
        if (payload.says("state", Order.STOP)) {
            return StopAndRest.of(command(Order.STOP, -1), payload, this::parse, "state");
        }
        if (!payload.has("channel")) {
            payload.allowOnly("state");
            return command(payload.choice("state", Order.class), -1);
        }
        payload.allowOnly("channel");
        List<Integer> numbers = numbers();
        int at = numbers.indexOf(payload.whole("channel", 1, 16));
        if (at < 0) {
            throw new Refusal(Code.NOT_CONFIGURED, "the scanner has no such channel; use one of " + numbers);
        }
        return command(Order.STOP, at);
    }

    @Override
    public Optional<String> busy(long nowMs) {
        boolean contact = phase != Phase.OFF_CHANNEL && scanning && engaged() && !transmitter.live();
        return contact || visiting || home >= 0 || byHand != null
                ? Optional.of("the scanner has " + transmitter.name() + " on a channel for a contact")
                : Optional.empty();
    }

    /** One that was stopped or paused stays so, and on its channel if that is still there. */
    @Override
    public void carry(Carry carry) {
        Carry own = carry.of("scanner", transmitter.name(), settings.start());
        if (dial instanceof Selector selector) {
            selector.carry(own);
        }
        Spot on = own.keepOrNull("spot", phase == Phase.OFF_CHANNEL ? null : spot(), Spot.class);
        resumeAtMs = own.keep("resumeAtMs", resumeAtMs);
        stranded = own.keep("stranded", stranded);
        boolean scans = own.keep("scanning", meansToScan());
        if (own.restoring()) {
            int at = on == null || scans ? -1 : settings.spots().indexOf(on);
            scanning = scans;
            index = at < 0 ? index : at;
            phase = scans || at >= 0 ? Phase.TUNE : Phase.OFF_CHANNEL;
            stranded |= on != null && phase == Phase.OFF_CHANNEL;
        }
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.kind("Scanner");
        snapshot.part("ear", ear);
        scanning = snapshot.keep("scanning", scanning);
        visiting = snapshot.keep("visiting", visiting);
        resumes = snapshot.keep("resumes", resumes);
        stranded = snapshot.keep("stranded", stranded);
        byHand = snapshot.keepOrNull("byHand", byHand, ByHand.class);
        home = snapshot.keep("home", home);
        resumeAtMs = snapshot.keep("resumeAtMs", resumeAtMs);
        phase = snapshot.keep("phase", phase);
        index = snapshot.keep("index", index);
        tunedAtMs = snapshot.keep("tunedAtMs", tunedAtMs);
        untilMs = snapshot.keep("untilMs", untilMs);
        retryAtMs = snapshot.keep("retryAtMs", retryAtMs);
    }

    /** {@code at} is the index of the channel to stop on, or -1. */
    private Command command(Order order, int at) {
        String words = order.name().toLowerCase(Locale.ROOT) + " the scanner"
                + (at < 0 ? "" : " on channel " + numbers().get(at));
        return SimpleCommand.of(words, nowMs -> obey(order, at)).stopping(order == Order.STOP && at < 0);
    }

    private void obey(Order order, int at) throws Refusal {
        boolean retunes = at >= 0 || (order == Order.START && phase == Phase.OFF_CHANNEL);
        if (retunes && transmitter.live()) {
            throw new Refusal(Code.BUSY, transmitter.name() + " is transmitting; unkey it before changing channel");
        }
        forgetPlans();
        if (order == Order.START) {
            start();
            return;
        }
        scanning = false;
        if (at >= 0) {
            index = at;
            phase = Phase.TUNE;
        }
    }
}
