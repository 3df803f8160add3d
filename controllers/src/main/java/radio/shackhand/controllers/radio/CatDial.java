package radio.shackhand.controllers.radio;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.radio.Order.What;
import radio.shackhand.controllers.transmitter.Holder;
import radio.shackhand.controllers.transmitter.Transmitter;

/** The dial of a radio that is tuned by CAT. The frequency is always the one that the radio reports. */
public final class CatDial implements Dial {
    /** The radio's side. No call blocks. */
    public interface Vfo {
        /** 0 while the radio does not answer. */
        long frequencyHz();

        void set(long hz);

        /** Whether the radio has been read since it was last set. */
        boolean settled();

        @ApiStatus.Internal
        default Carrier carrier() {
            return Carrier.at(frequencyHz());
        }

        /** Whether the radio last read as keyed, well after the latest {@link #keyedHere}. */
        @ApiStatus.Internal
        default boolean keyedElsewhere() {
            return false;
        }

        /** Says that the station's own PTT may be closed. */
        @ApiStatus.Internal
        default void keyedHere(long nowMs) {}

        /** Sends one order to unkey, if the radio can report its PTT. */
        @ApiStatus.Internal
        default void unkey() {}

        @ApiStatus.Internal
        default Panel panel() {
            return Panel.UNKNOWN;
        }

        /** Whether it takes {@link #order}, and may be tuned while keyed. */
        @ApiStatus.Internal
        default boolean adjustable() {
            return false;
        }

        /** Replaces any order of the same kind that is still waiting. */
        @ApiStatus.Internal
        default void order(Order order) {}

        /** The latest order of that kind, until it has been read back. */
        @ApiStatus.Internal
        default @Nullable Order pending(What what) {
            return null;
        }

        /** Whether the latest order of that kind was not obeyed, or is overdue. */
        @ApiStatus.Internal
        default boolean doubted(What what) {
            return false;
        }

        /** Its mode if an order put it there, and otherwise empty. */
        @ApiStatus.Internal
        default String orderedMode() {
            return "";
        }

        /** Whether it was switched off on purpose, or is being switched. */
        @ApiStatus.Internal
        default boolean asleep() {
            return false;
        }
    }

    private record Trial(long hz, Carrier carrier) {}

    private final Vfo vfo;
    private final @Nullable Transmitter transmitter;
    private final List<Band> bands;
    private final List<Transmitter.Inhibit> objectors = new ArrayList<>();
    private final List<Transmitter.Inhibit> againstSteps = new ArrayList<>();

    /** Where a step would lead, shown only while the transmitter's own rules are asked about it. */
    private transient @Nullable Trial trial;

    public CatDial(Vfo vfo, @Nullable Transmitter transmitter) {
        this(vfo, transmitter, List.of());
    }

    @ApiStatus.Internal
    public CatDial(Vfo vfo, @Nullable Transmitter transmitter, List<Band> bands) {
        this.vfo = vfo;
        this.transmitter = transmitter;
        this.bands = bands;
        if (transmitter != null) {
            transmitter.inhibitWhen(Transmitter.Inhibit.coded(this::doubt));
        }
    }

    /** It is asked before every order but a change of the dial or a step. */
    @ApiStatus.Internal
    public void refuseOrdersWhen(Transmitter.Inhibit objector) {
        objectors.add(objector);
    }

    /** It is asked before a step under power, while this dial shows where that step would lead. */
    @ApiStatus.Internal
    public void refuseStepsWhen(Transmitter.Inhibit reason) {
        againstSteps.add(reason);
    }

    /** See {@link Vfo#orderedMode}. */
    @ApiStatus.Internal
    public String orderedMode() {
        return vfo.orderedMode();
    }

    Vfo vfo() {
        return vfo;
    }

    private Optional<Refusal> doubt() {
        if (vfo.asleep()) {
            return Optional.of(switchedOff());
        } else if (vfo.frequencyHz() == 0) {
            return Optional.of(new Refusal(Code.DEVICE_LOST, "its frequency is not known; see the faults"));
        }
        // Nobody takes the radio while an order is pending, so under a holder that can only be a step.
        return vfo.settled() || (transmitter != null && transmitter.holder().isPresent())
                ? Optional.empty()
                : Optional.of(new Refusal(Code.BUSY, "it is being tuned"));
    }

    private Refusal switchedOff() {
        Order pending = vfo.pending(What.POWER);
        return new Refusal(
                Code.WRONG_STATE,
                pending != null && pending.on()
                        ? "it is being switched on; wait for that"
                        : "it is switched off; switch it on first");
    }

    @Override
    public long frequencyHz() {
        return trial == null ? vfo.frequencyHz() : trial.hz();
    }

    @Override
    @ApiStatus.Internal
    public Panel panel() {
        return vfo.panel();
    }

    @Override
    public boolean settled() {
        return doubt().isEmpty();
    }

    @Override
    @ApiStatus.Internal
    public boolean readBack() {
        return settled() && vfo.settled();
    }

    @Override
    @ApiStatus.Internal
    public Carrier carrier() {
        return trial == null ? vfo.carrier() : trial.carrier();
    }

    @Override
    @ApiStatus.Internal
    public boolean keyedElsewhere() {
        return vfo.keyedElsewhere();
    }

    @Override
    public boolean fine() {
        return true;
    }

    @Override
    public void tuneHz(long hz, long nowMs) throws Refusal {
        requireAnswer();
        if (hz != vfo.frequencyHz() || !vfo.settled()) {
            requireUnkeyed("tuning");
            vfo.set(hz);
        }
        if (transmitter != null) {
            transmitter.callFollowers();
        }
    }

    /** As {@link #tuneHz} for a command, which may also move a keyed radio by a small step. */
    void steerHz(long hz, Origin origin, long nowMs) throws Refusal {
        requireAnswer();
        if (!step(new Order(What.FREQUENCY, hz), vfo.frequencyHz(), origin, nowMs)) {
            tuneHz(hz, nowMs);
        }
    }

    void adjust(Order order, Origin origin, long nowMs) throws Refusal {
        if (!vfo.adjustable()) {
            throw new Refusal(Code.NOT_CONFIGURED, "this radio's dial sets only its frequency");
        }
        if (alreadySo(order)) {
            return;
        }
        if (order.what() != What.POWER || !order.on()) {
            requireAnswer();
        }
        if (order.what() == What.SPLIT_FREQUENCY) {
            // Hamlib would set the dial of a Kenwood that is not in split.
            if (!alreadySo(new Order(What.SPLIT, 1))) {
                throw new Refusal(Code.WRONG_STATE, "the radio is not in split; turn split on first");
            }
            if (step(order, Objects.requireNonNullElse(panel().splitHz(), 0L), origin, nowMs)) {
                return;
            }
        }
        requireUnkeyed(order.what() == What.SPLIT_FREQUENCY ? "tuning" : "that");
        for (Transmitter.Inhibit objector : objectors) {
            Optional<Refusal> objection = objector.refusal();
            if (objection.isPresent()) {
                throw objection.get();
            }
        }
        vfo.order(order);
    }

    /** Programs repeat their settings, even while keyed. */
    private boolean alreadySo(Order order) {
        Order pending = vfo.pending(order.what());
        if (pending != null || vfo.doubted(order.what())) {
            return order.equals(pending);
        }
        Panel panel = panel();
        return order.shownBy(vfo.frequencyHz(), panel)
                && switch (order.what()) {
                    case FREQUENCY, SPLIT_FREQUENCY -> Objects.equals(panel.splitHz(), order.value());
                    // Tuning to another band may yet bring that band's mode.
                    case MODE ->
                        (vfo.settled() || (transmitter != null && transmitter.keyedHere()))
                                && (order.value() == Order.SAME_FILTER
                                        || Objects.equals(panel.filterHz(), (int) order.value()));
                    // The reading may date from before a turn of the knob.
                    case POWER_LEVEL -> false;
                    case SPLIT, POWER -> true;
                };
    }

    /** Returns false if the station has not keyed the radio, or the order is too far from {@code readHz} for a step. */
    private boolean step(Order order, long readHz, Origin origin, long nowMs) throws Refusal {
        Order pending = vfo.pending(order.what());
        long latestHz = pending == null ? readHz : pending.value();
        Carrier from = vfo.carrier();
        if (transmitter == null
                || !transmitter.keyedHere()
                || !vfo.adjustable()
                || from.lowHz() == 0
                || Math.abs(order.value() - latestHz) > Step.LARGEST_HZ) {
            return false;
        }
        if (order.value() == latestHz) {
            return true;
        }
        if (transmitter.heldForBursts()) {
            throw new Refusal(Code.BUSY, transmitter.name() + " is in an ARQ link; tune when that has ended");
        }
        // A logger's tuning looks like Doppler shift, and knows nothing of what the station itself is sending.
        if (origin.door().equals(Origin.PROGRAM)
                && (transmitter.heldBy(Holder.MODEM) || transmitter.heldBy(Holder.KISS))) {
            throw new Refusal(
                    Code.BUSY,
                    transmitter.name() + " is keyed by " + transmitter.holder().orElseThrow()
                            + "; tune when that has ended");
        }
        boolean dial = order.what() == What.FREQUENCY;
        // In split the dial is only the receiver's.
        if (!dial || !Boolean.TRUE.equals(panel().split())) {
            Carrier to = from.moved(order.value() - readHz);
            new Step(from, to, panel()).check(bands, transmitter);
            if (transmitter.holder().isPresent()) {
                tryOut(new Trial(dial ? order.value() : vfo.frequencyHz(), to), transmitter, nowMs);
            }
        }
        vfo.order(order);
        return true;
    }

    /** Whatever would unkey the radio after the step, such as automatic_khz, refuses the step instead. */
    private void tryOut(Trial there, Transmitter keyed, long nowMs) throws Refusal {
        Optional<String> objection;
        trial = there;
        try {
            objection = keyed.inhibit(nowMs)
                    .or(() -> againstSteps.stream()
                            .flatMap(reason -> reason.reason().stream())
                            .findFirst());
        } finally {
            trial = null;
        }
        if (objection.isPresent()) {
            throw new Refusal(
                    Code.OUT_OF_BAND, keyed.name() + " cannot take that step while keyed: " + objection.get());
        }
    }

    private void requireAnswer() throws Refusal {
        if (vfo.asleep()) {
            throw switchedOff().after("the radio cannot be set: ");
        } else if (vfo.frequencyHz() == 0) {
            throw new Refusal(Code.DEVICE_LOST, "the radio does not answer by CAT; see the faults");
        }
    }

    private void requireUnkeyed(String before) throws Refusal {
        if (vfo.keyedElsewhere()) {
            throw new Refusal(
                    Code.BUSY, "the radio is keyed by " + Transmitter.SOMEONE_ELSE + "; wait until that has ended");
        }
        if (transmitter != null && transmitter.live()) {
            throw new Refusal(Code.BUSY, transmitter.name() + " is transmitting; unkey it before " + before);
        }
    }
}
