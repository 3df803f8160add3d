package radio.shackhand.agent.io;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.tape.Note;
import radio.shackhand.agent.tape.Tape;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.radio.Carrier;
import radio.shackhand.controllers.radio.CatDial;
import radio.shackhand.controllers.radio.Dial;
import radio.shackhand.controllers.radio.Order;
import radio.shackhand.controllers.radio.Order.What;
import radio.shackhand.controllers.radio.Panel;
import radio.shackhand.hw.cat.CatPort;
import radio.shackhand.hw.cat.Meters;
import radio.shackhand.hw.cat.PttControl;
import radio.shackhand.hw.cat.Survey;

/** The control loop's view of a frequency that is set by CAT. */
public final class DialDevice implements CatDial.Vfo, Snapshot.Part {
    /** A reading older than this is not trusted with a transmitter. */
    private static final long STALE_MS = 3000;

    /** A radio that reads as keyed this soon after the station's own PTT may only be slow to tell. */
    private static final long OWN_PTT_MS = PttControl.FRESH_MS + 250;

    /** A little less than a door waits for a command's outcome. */
    private static final long OVERDUE_MS = 2400;

    private static final long SWR_LASTS_MS = 1000;
    private static final String UNKNOWN = "unknown";

    private final String name;
    private final RigWorker worker;
    private final RigDial dial;
    private final Tape.Level track;
    private final Tape.Level carrierTrack;
    private final Tape.Level pttTrack;
    private final transient PanelTrack panelTrack;
    private final Faults faults;
    private final transient boolean adjustable;

    /** Those but for the dial's own, which recordings know as {@code pending}. */
    private final List<RigDial.Request> requests = new ArrayList<>();

    private final Set<What> doubted = EnumSet.noneOf(What.class);
    private RigDial.@Nullable TuneRequest pending;
    private long orders;
    private long hz;
    private boolean tried;
    private Carrier carrier = Carrier.at(0);
    private long ownPttAtMs = Long.MIN_VALUE / 2;
    private boolean keyedElsewhere;
    private Panel panel = Panel.UNKNOWN;
    private String orderedMode = "";
    private boolean asleep;
    private boolean givesNoSwr;
    private boolean keyedSincePoll;
    private long overBeganMs = Long.MAX_VALUE;
    private long polledMs;

    /** On a small Pi this comes seconds after it is built, and the radio has not been asked until then. */
    private transient long firstPollMs = Long.MAX_VALUE;

    public DialDevice(String name, CatPort port, Faults faults, Clock clock, Bell loop, Tape tape) {
        this(name, new RigWorker(name, port, clock, loop), faults, tape);
    }

    DialDevice(String name, RigWorker worker, Faults faults, Tape tape) {
        track = tape.level("dial/" + name);
        carrierTrack = tape.level("carrier/" + name);
        pttTrack = tape.level("keyed-elsewhere/" + name);
        panelTrack = new PanelTrack(tape, name);
        // A recording without this track was made when a keyed radio was never tuned, and is replayed so.
        adjustable =
                tape.level("adjustable/" + name).see(Note.of(!tape.replaying())).flag();
        this.name = name;
        this.faults = faults;
        this.worker = worker;
        dial = worker.dial();
    }

    public Worker worker() {
        return worker;
    }

    public void poll(long nowMs) {
        RigDial.Report report = dial.report();
        Survey.Result found = report.found();
        String failure = report.failure();
        firstPollMs = Math.min(firstPollMs, nowMs);
        if (failure == null && !report.asleep() && nowMs - Math.max(firstPollMs, found.askedMs()) > STALE_MS) {
            failure = "it does not answer; check rigctld and the radio";
        }
        Note seen = track.see(Note.of(found.hz(), report.after(), failure));
        failure = seen.textOrNull();
        // A replay that is a moment late with an order must not see its result first.
        boolean early = seen.second() > orders && hz != 0;
        long readHz = early ? hz : seen.first();

        String source = "dial/" + name;
        if (failure != null && hz != 0) {
            faults.trip(source, "the frequency of " + name + " was lost: " + failure);
        } else if (failure != null) {
            faults.raise(source, "the frequency of " + name + " cannot be read: " + failure);
        } else {
            faults.clear(source);
        }
        hz = failure == null ? readHz : 0;
        carrier = seeCarrier(found);
        keyedElsewhere = pttTrack.see(Note.of(dial.keyedAtMs() > ownPttAtMs + OWN_PTT_MS))
                .flag();
        polledMs = nowMs;
        transmitting(keyedSincePoll || keyedElsewhere, nowMs);
        keyedSincePoll = false;
        PanelTrack.View view =
                panelTrack.see(report, transmitting(), swr(nowMs), dial.meters().givesNoSwr());
        if (!early) {
            asleep = view.asleep();
            panel = hz != 0 || asleep ? view.panel() : Panel.UNKNOWN;
        }
        givesNoSwr = view.givesNoSwr();
        tried |= failure != null || hz != 0 || asleep;
        requests.removeIf(request -> judge(request, seen.second()));
        if (panel.mode() != null && !panel.mode().equals(orderedMode)) {
            orderedMode = "";
        }
        RigDial.TuneRequest done = pending;
        if (done != null && seen.second() >= done.number()) {
            pending = null;
            judge(done.hz());
        }
    }

    private void transmitting(boolean now, long nowMs) {
        overBeganMs = now ? Math.min(overBeganMs, nowMs) : Long.MAX_VALUE;
        dial.transmitting(now);
    }

    /** Whether the radio may be on the air, whoever keyed it. */
    @ApiStatus.Internal
    public boolean transmitting() {
        return overBeganMs != Long.MAX_VALUE;
    }

    /** Only a recent reading of this over counts. */
    private double swr(long nowMs) {
        Meters.Swr latest = dial.meters().swr();
        return latest != null && latest.askedMs() >= Math.max(overBeganMs, nowMs - SWR_LASTS_MS) ? latest.ratio() : 0;
    }

    /** Whether the radio, or Hamlib's driver for it, has turned out to have no SWR meter. */
    @ApiStatus.Internal
    public boolean givesNoSwr() {
        return givesNoSwr;
    }

    /** It is recorded as a distance from the dial, so a recording without this track has it on the dial. */
    private Carrier seeCarrier(Survey.Result found) {
        boolean unknown = found.lowHz() == 0 && found.hz() != 0;
        Note seen = carrierTrack.see(new Note(
                found.lowHz() - found.hz(),
                found.highHz() - found.hz(),
                unknown ? UNKNOWN : sideband(found).name()));
        return hz == 0 || seen.text().equals(UNKNOWN)
                ? Carrier.at(0)
                : new Carrier(hz + seen.first(), hz + seen.second(), Carrier.Sideband.valueOf(seen.text()));
    }

    private static Carrier.Sideband sideband(Survey.Result found) {
        // In split, the mode that was read is the receiving VFO's.
        return Boolean.TRUE.equals(found.split()) ? Carrier.Sideband.EITHER : Carrier.Sideband.of(found.mode());
    }

    /** Returns whether that request is over. */
    private boolean judge(RigDial.Request request, long after) {
        Order order = request.order();
        boolean over = after >= request.number();
        String source = "setting/" + name + "/"
                + order.what().name().toLowerCase(Locale.ROOT).replace('_', '-');
        if (over && order.shownBy(hz, panel)) {
            doubted.remove(order.what());
            faults.clear(source);
            orderedMode = order.what() == What.MODE ? order.mode() : orderedMode;
        } else if (over) {
            doubted.add(order.what());
            faults.raise(
                    source,
                    name + " did not " + order.describe() + "; check that it takes that by CAT, and set it again");
        } else if (polledMs - request.atMs() >= OVERDUE_MS) {
            doubted.add(order.what());
        }
        return over;
    }

    private void judge(long wantedHz) {
        String source = "tuning/" + name;
        if (Dial.isOn(hz, wantedHz)) {
            faults.clear(source);
        } else {
            doubted.add(What.FREQUENCY);
            faults.raise(
                    source,
                    name + " did not go to " + Dial.khz(wantedHz)
                            + " kHz; check its range and that its dial is not locked, and tune it again");
        }
    }

    /** Whether it has been read, or has failed to be. */
    public boolean tried() {
        return tried;
    }

    @Override
    public long frequencyHz() {
        return hz;
    }

    @Override
    @ApiStatus.Internal
    public Carrier carrier() {
        return carrier;
    }

    @Override
    @ApiStatus.Internal
    public boolean keyedElsewhere() {
        return keyedElsewhere;
    }

    @Override
    @ApiStatus.Internal
    public void keyedHere(long nowMs) {
        ownPttAtMs = nowMs;
        keyedSincePoll = true;
        transmitting(true, nowMs);
    }

    @Override
    @ApiStatus.Internal
    public void unkey() {
        dial.unkey();
    }

    @Override
    public void set(long wantedHz) {
        doubted.remove(What.FREQUENCY);
        pending = new RigDial.TuneRequest(++orders, wantedHz);
        dial.order(new RigDial.Request(orders, new Order(What.FREQUENCY, wantedHz), polledMs));
    }

    @Override
    @ApiStatus.Internal
    public void order(Order order) {
        if (order.what() == What.FREQUENCY) {
            set(order.value());
            return;
        }
        // Once split is off, its frequency cannot be read back.
        requests.removeIf(other -> other.order().what() == order.what()
                || (order.what() == What.SPLIT && other.order().what() == What.SPLIT_FREQUENCY));
        doubted.remove(order.what());
        var request = new RigDial.Request(++orders, order, polledMs);
        requests.add(request);
        dial.order(request);
    }

    @Override
    @ApiStatus.Internal
    public @Nullable Order pending(What what) {
        if (what == What.FREQUENCY) {
            return pending == null ? null : new Order(what, pending.hz());
        }
        for (RigDial.Request request : requests) {
            if (request.order().what() == what) {
                return request.order();
            }
        }
        return null;
    }

    @Override
    @ApiStatus.Internal
    public boolean doubted(What what) {
        return doubted.contains(what);
    }

    @Override
    @ApiStatus.Internal
    public boolean adjustable() {
        return adjustable;
    }

    @Override
    @ApiStatus.Internal
    public Panel panel() {
        return panel;
    }

    @Override
    @ApiStatus.Internal
    public boolean asleep() {
        return asleep || pending(What.POWER) != null;
    }

    @Override
    @ApiStatus.Internal
    public String orderedMode() {
        return orderedMode;
    }

    @ApiStatus.Internal
    public void carry(Carry carry) {
        orderedMode = carry.keep("orderedMode", orderedMode);
    }

    /** Says that an earlier run switched the radio off. This comes before its worker starts. */
    @ApiStatus.Internal
    public void leftOff() {
        dial.leftOff();
    }

    /** Whether Hamlib is busy with a radio that is off, so that a second connection could upset it. */
    @ApiStatus.Internal
    public boolean looking() {
        return worker.looking();
    }

    @Override
    public boolean settled() {
        return pending == null && requests.isEmpty();
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.kind("DialDevice");
        pending = snapshot.keepOrNull("pending", pending, RigDial.TuneRequest.class);
        orders = snapshot.keep("orders", orders);
        hz = snapshot.keep("hz", hz);
        tried = snapshot.keep("tried", tried);
        carrier = snapshot.keep("carrier", carrier);
        ownPttAtMs = snapshot.keep("ownPttAtMs", ownPttAtMs);
        keyedElsewhere = snapshot.keep("keyedElsewhere", keyedElsewhere);
        snapshot.keepAll("requests", requests, RigDial.Request.class);
        snapshot.keepAll("doubted", doubted, What.class);
        panel = snapshot.keep("panel", panel);
        orderedMode = snapshot.keep("orderedMode", orderedMode);
        asleep = snapshot.keep("asleep", asleep);
        givesNoSwr = snapshot.keep("givesNoSwr", givesNoSwr);
        keyedSincePoll = snapshot.keep("keyedSincePoll", keyedSincePoll);
        overBeganMs = snapshot.keep("overBeganMs", overBeganMs);
        polledMs = snapshot.keep("polledMs", polledMs);
    }
}
