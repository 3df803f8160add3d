package radio.shackhand.controllers.radio;

import java.util.List;
import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Entity;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.transmitter.Transmitter;

/** One radio's endpoint. It may lack a transmitter, a dial or both. */
public final class Radio implements Controller {
    /** What PTT is, or is asked to be. */
    public enum Ptt {
        ON,
        OFF
    }

    /** The published state. What follows {@code inhibit} is there only while a radio on CAT tells it. */
    public record State(
            Ptt ptt,
            @Nullable Number frequencyKhz,
            @Nullable String keyedBy,
            @Nullable String inhibit,
            @ApiStatus.Internal @Nullable String mode,
            @ApiStatus.Internal @Nullable Integer filterHz,
            @ApiStatus.Internal @Nullable String split,
            @ApiStatus.Internal @Nullable Number splitKhz,
            @ApiStatus.Internal @Nullable String power,
            @ApiStatus.Internal @Nullable Integer powerPercent,
            @ApiStatus.Internal @Nullable Integer strengthDb,
            @ApiStatus.Internal @Nullable Double swr) {
        public State(Ptt ptt, @Nullable Number frequencyKhz, @Nullable String keyedBy, @Nullable String inhibit) {
            this(ptt, frequencyKhz, keyedBy, inhibit, Panel.UNKNOWN);
        }

        private State(Ptt ptt, @Nullable Number khz, @Nullable String keyedBy, @Nullable String inhibit, Panel panel) {
            this(
                    ptt,
                    khz,
                    keyedBy,
                    inhibit,
                    panel.mode(),
                    panel.filterHz(),
                    word(panel.split()),
                    panel.splitHz() == null ? null : Dial.khz(panel.splitHz()),
                    word(panel.on()),
                    panel.powerPercent(),
                    panel.strengthDb(),
                    panel.swr());
        }

        private static @Nullable String word(@Nullable Boolean on) {
            return on == null ? null : on ? "ON" : "OFF";
        }
    }

    private final String name;
    private final @Nullable Transmitter transmitter;
    private final @Nullable Dial dial;
    private long nowMs;

    /** With no {@code bands} it may transmit wherever the dial goes. */
    public Radio(String name, @Nullable Transmitter transmitter, @Nullable Dial dial, List<Band> bands) {
        this.name = name;
        this.transmitter = transmitter;
        this.dial = dial;
        if (transmitter != null && dial != null && !bands.isEmpty()) {
            transmitter.inhibitWhen(Code.OUT_OF_BAND, () -> dial.carrier().outside(bands, dial.frequencyHz()));
            transmitter.forbidOthersWhen(() -> dial.carrier().surelyOutside(bands, dial.frequencyHz()));
        }
    }

    @Override
    public List<Endpoint> endpoints() {
        var endpoint = new Endpoint("radio/" + name, this::state, new RadioCommands(name, transmitter, dial));
        if (transmitter != null) {
            endpoint = endpoint.with(Entity.Toggle.onOff("PTT", "ptt"), new Entity.Words("keyed by", "keyed_by"));
        }
        if (dial != null) {
            endpoint = endpoint.with(
                    new Entity.Setting("frequency", Tune.KEY, "kHz", 1, Tune.HIGHEST_KHZ, dial.fine() ? 0.01 : 1));
        }
        if (dial instanceof CatDial) {
            // A dashboard's switch would show a radio that does not answer as on.
            endpoint = endpoint.with(
                    new Entity.Choice("mode", "mode", Order.MODES),
                    new Entity.Reading("filter", "filter_hz", "Hz"),
                    new Entity.Words("split", "split"),
                    new Entity.Reading("split frequency", "split_khz", "kHz"),
                    new Entity.Words("power", "power"),
                    new Entity.Button("switch on", "{\"power\":\"ON\"}"),
                    new Entity.Button("switch off", "{\"power\":\"OFF\"}"),
                    new Entity.Setting("power level", "power_percent", "%", 0, 100, 1),
                    new Entity.Reading("strength", "strength_db", "dB"),
                    new Entity.Reading("SWR", "swr", ""));
        }
        return List.of(endpoint);
    }

    @Override
    public void tick(long nowMs) {
        this.nowMs = nowMs;
        if (transmitter != null) {
            transmitter.tick(nowMs);
        }
    }

    @Override
    public void allOff(long nowMs) {
        if (transmitter != null) {
            transmitter.unkey("all off", nowMs);
        }
    }

    private State state() {
        Number khz = dial == null || dial.frequencyHz() == 0 ? null : Dial.khz(dial.frequencyHz());
        Panel panel = dial == null ? Panel.UNKNOWN : dial.panel();
        if (transmitter == null) {
            boolean keyed = dial != null && dial.keyedElsewhere();
            return new State(keyed ? Ptt.ON : Ptt.OFF, khz, keyed ? Transmitter.SOMEONE_ELSE : null, null, panel);
        }
        return new State(
                transmitter.live() ? Ptt.ON : Ptt.OFF,
                khz,
                transmitter.keyedElsewhere()
                        ? Transmitter.SOMEONE_ELSE
                        : transmitter.holder().orElse(null),
                transmitter.inhibit(nowMs).orElse(null),
                panel);
    }

    @Override
    public Optional<String> busy(long nowMs) {
        State now = state();
        if (now.ptt() == Ptt.ON) {
            return Optional.of(
                    name + (now.keyedBy() == null ? " may still be keyed" : " is keyed by " + now.keyedBy()));
        }
        return transmitter == null || transmitter.idle()
                ? Optional.empty()
                : Optional.of("the sequencer of " + name + " is at work");
    }

    @Override
    public void carry(Carry carry) {
        if (transmitter != null) {
            transmitter.carry(carry);
        }
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.kind("Radio");
        snapshot.part("transmitter", transmitter);
        snapshot.part("dial", dial);
        nowMs = snapshot.keep("nowMs", nowMs);
    }
}
