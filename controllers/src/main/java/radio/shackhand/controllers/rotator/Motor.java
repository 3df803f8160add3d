package radio.shackhand.controllers.rotator;

import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.RateLimit;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.channels.Channel;

/** The two channels of one axis. It tells its own runs from those made by hand, and limits its own starts. */
final class Motor implements Snapshot.Part {
    private static final int REST_MS = 1000;
    private static final int REST_BEFORE_REVERSING_MS = 2000;

    /** However it is steered, the relays close no more often than this once a first few starts are spent. */
    private static final int MS_PER_START = 3000;

    private static final int STARTS_IN_HAND = 11;

    private final Channel lowering;
    private final Channel raising;
    private final RateLimit starts = new RateLimit(STARTS_IN_HAND, MS_PER_START);
    private int driving;
    private transient boolean switching;
    private int running;
    private int lastWay;
    private long changedMs = Long.MIN_VALUE / 2;

    Motor(Channel lowering, Channel raising) {
        this.lowering = lowering;
        this.raising = raising;
    }

    /** Told before anyone else works a channel, with the way that it would turn, or 0 if it is to open. */
    interface ManualListener {
        void works(int way, long nowMs) throws Refusal;
    }

    void watch(ManualListener listener) {
        for (int way : new int[] {-1, 1}) {
            channel(way).mindedBy((closing, nowMs) -> {
                if (!switching) {
                    listener.works(closing ? way : 0, nowMs);
                }
            });
        }
    }

    /** Takes in what the channels have done. Returns false if one of its own runs was cut short. */
    boolean look(long nowMs) {
        lowering.tick(nowMs);
        raising.tick(nowMs);
        int on = switchedOn();
        if (on != running) {
            lastWay = on == 0 ? running : on;
            running = on;
            changedMs = nowMs;
        }
        boolean kept = driving == 0 || driving == on;
        driving = kept ? driving : 0;
        return kept;
    }

    boolean mayStart(int way, long nowMs) {
        return running == 0
                && nowMs - changedMs >= (way == lastWay ? REST_MS : REST_BEFORE_REVERSING_MS)
                && starts.waitMs(nowMs) == 0;
    }

    /** Called at every tick of a run, since a momentary channel would open by itself. */
    void drive(int way, long nowMs) throws Refusal {
        switching = true;
        try {
            channel(way).set(true, nowMs);
        } finally {
            switching = false;
        }
        if (driving == 0) {
            starts.reserve(nowMs);
        }
        driving = way;
        look(nowMs);
    }

    /** Opens both channels, whoever closed them. */
    void cut(long nowMs) {
        driving = 0;
        lowering.allOff(nowMs);
        raising.allOff(nowMs);
        look(nowMs);
    }

    /** The way of its own run, or 0. */
    int driving() {
        return driving;
    }

    /** The way of anyone's run, or 0. */
    int running() {
        return running;
    }

    /** Asks the channels, since a key and a command can come with no tick between them. */
    boolean byHand() {
        return switchedOn() != 0 && switchedOn() != driving;
    }

    private int switchedOn() {
        return raising.on() ? 1 : lowering.on() ? -1 : 0;
    }

    long runMs(long nowMs) {
        return running == 0 ? 0 : nowMs - changedMs;
    }

    /** The way whose relay the device has closed, or 0. */
    int powered() {
        return running != 0 && channel(running).confirmed(true) ? running : 0;
    }

    /** Whether the relays' device is working, as far as can be told without closing one. */
    boolean available() {
        return lowering.available() && raising.available();
    }

    boolean awaitsDevice() {
        return lowering.awaitsDevice() || raising.awaitsDevice();
    }

    /** Whether a relay was closed when its device was lost. */
    boolean inDoubt() {
        return lowering.doubt().isPresent() || raising.doubt().isPresent();
    }

    private Channel channel(int way) {
        return way < 0 ? lowering : raising;
    }

    void carry(Carry carry) {
        lastWay = carry.keep("lastWay", lastWay);
        changedMs = carry.keep("changedMs", changedMs);
        starts.keep(carry, "starts");
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        driving = snapshot.keep("driving", driving);
        running = snapshot.keep("running", running);
        lastWay = snapshot.keep("lastWay", lastWay);
        changedMs = snapshot.keep("changedMs", changedMs);
        starts.keep(snapshot, "startsPaidMs");
    }
}
