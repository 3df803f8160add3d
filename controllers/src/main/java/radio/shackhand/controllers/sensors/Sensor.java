package radio.shackhand.controllers.sensors;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Analog;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Entity;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Input;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.ShowsUnknown;
import radio.shackhand.controllers.SimpleCommand;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.transmitter.Transmitter;

/** A meter on a converter's input, or a switch on a line. In alarm it raises a fault, and may keep radios off. */
public final class Sensor implements Controller {
    /**
     * A sensor's settings.
     *
     * @param decimals how many its value is published with
     * @param states what a switch's 0 and 1 are called; empty for off and on
     */
    public record Settings(
            String name,
            String unit,
            int decimals,
            Thresholds thresholds,
            @ApiStatus.Internal List<String> states) {
        public Settings(String name, String unit, int decimals, Thresholds thresholds) {
            this(name, unit, decimals, thresholds, List.of());
        }
    }

    /** The published state. The value is 1 or 0 for a line, and null when it is unknown. */
    public record State(@Nullable BigDecimal value, String unit, boolean alarm) implements ShowsUnknown {}

    /** Told each raw reading on the control loop, and NaN for one that is unknown. */
    @ApiStatus.Internal
    public interface Listener {
        void read(double value, long nowMs);
    }

    private enum Word {
        RESET
    }

    /** How the readings between two publications become one value. */
    private enum Summary {
        MEAN(500),
        PEAK(500),
        LAST(100);

        final int periodMs;

        Summary(int periodMs) {
            this.periodMs = periodMs;
        }
    }

    /** The least time between two rewordings of an open fault, each of which publishes all the faults. */
    private static final int REWORD_MS = 2000;

    private final Settings settings;
    private final String path;
    private final DoubleSupplier source;

    /** What is shown, if that is not what is judged. */
    private final @Nullable DoubleSupplier apart;

    private final Summary summary;
    private final Faults faults;
    private final Alarm alarm;
    private final List<Transmitter> guarded = new ArrayList<>();
    private transient Listener listener = (value, nowMs) -> {};
    private double value = Double.NaN;
    private String cause = "";

    /** The reading furthest outside since the value last left its limits, or NaN. */
    private double worst = Double.NaN;

    private boolean worsened;
    private long wordedMs;
    private double sum;
    private double peak = Double.NEGATIVE_INFINITY;
    private int count;
    private long publishedMs = Long.MIN_VALUE / 2;
    private @Nullable BigDecimal shown;

    private Sensor(Settings settings, DoubleSupplier source, Summary summary, Faults faults) {
        this(settings, source, null, summary, faults);
    }

    private Sensor(
            Settings settings, DoubleSupplier source, @Nullable DoubleSupplier apart, Summary summary, Faults faults) {
        this.apart = apart;
        this.settings = settings;
        this.source = source;
        this.summary = summary;
        this.faults = faults;
        path = "sensor/" + settings.name();
        alarm = new Alarm(settings.thresholds());
    }

    public static Sensor meter(Settings settings, Analog input, Scale scale, Faults faults) {
        DoubleSupplier source = () -> {
            Analog.Reading reading = input.latest();
            return reading == null ? Double.NaN : scale.of(reading.volts());
        };
        return new Sensor(settings, source, scale.square() ? Summary.PEAK : Summary.MEAN, faults);
    }

    public static Sensor contact(Settings settings, Input line, Faults faults) {
        return new Sensor(settings, () -> !line.available() ? Double.NaN : line.active() ? 1 : 0, Summary.LAST, faults);
    }

    /**
     * A meter that reads only at times. {@code judged} stands in for its reading against the thresholds, and is infinite
     * if a reading is overdue.
     */
    @ApiStatus.Internal
    public static Sensor intermittent(Settings settings, DoubleSupplier reading, DoubleSupplier judged, Faults faults) {
        return new Sensor(settings, judged, reading, Summary.PEAK, faults);
    }

    /** Keeps that radio off the air while this is in alarm or cannot be read. */
    public void guards(Transmitter radio) {
        guarded.add(radio);
        radio.inhibitWhen(Code.SENSOR_ALARM, this::objection);
        radio.forbidOthersWhen(this::objection);
    }

    @ApiStatus.Internal
    public String name() {
        return settings.name();
    }

    @ApiStatus.Internal
    public Settings settings() {
        return settings;
    }

    /** What its 0 and 1 are called; empty for a meter. */
    @ApiStatus.Internal
    public List<String> states() {
        return summary == Summary.LAST && settings.states().isEmpty() ? List.of("off", "on") : settings.states();
    }

    /** There is one listener, which is set before the loop starts. */
    @ApiStatus.Internal
    public void tell(Listener reader) {
        listener = reader;
    }

    private Optional<String> objection() {
        if (alarm.on()) {
            return Optional.of(cause);
        }
        return Double.isNaN(source.getAsDouble())
                ? Optional.of("sensor " + settings.name() + " cannot be read; see the faults")
                : Optional.empty();
    }

    @Override
    public List<Endpoint> endpoints() {
        return List.of(new Endpoint(path, () -> new State(shown, settings.unit(), alarm.on()), this::parse)
                .with(
                        new Entity.Reading("", "value", settings.unit(), settings.decimals()),
                        new Entity.Problem("alarm", "alarm", true)));
    }

    @Override
    public void tick(long nowMs) {
        value = source.getAsDouble();
        boolean before = alarm.on();
        boolean keyed = false;
        for (Transmitter radio : guarded) {
            keyed |= radio.live();
        }
        followWorst();
        alarm.judge(value, keyed, nowMs);
        if (alarm.on() && !before) {
            // Refusals keep these first words, so that a rule that is being refused has nothing new to report.
            cause = raise(Double.isInfinite(value) ? value : worst, nowMs);
            guarded.forEach(radio -> radio.tick(nowMs));
        } else if (before && !alarm.on()) {
            faults.clear(path);
        } else if (alarm.on() && worsened && nowMs - wordedMs >= REWORD_MS) {
            raise(worst, nowMs);
        }
        double reading = apart == null ? value : apart.getAsDouble();
        summarise(reading, nowMs);
        listener.read(reading, nowMs);
    }

    private void followWorst() {
        Thresholds thresholds = settings.thresholds();
        worst = alarm.stirred() ? worst : Double.NaN;
        if (Double.isFinite(value)
                && thresholds.crossedBy(value)
                && (Double.isNaN(worst) || thresholds.excess(value) > thresholds.excess(worst))) {
            worst = value;
            worsened = true;
        }
    }

    /** Returns the fault's words. Only the first call in an alarm makes an event. */
    private String raise(double reading, long nowMs) {
        String words = describeAlarm(reading);
        faults.raise(path, words);
        worsened = false;
        wordedMs = nowMs;
        return words;
    }

    private String describeAlarm(double reading) {
        Thresholds thresholds = settings.thresholds();
        boolean low = reading < thresholds.low();
        String what = summary == Summary.LAST
                ? " is "
                        + (settings.states().isEmpty()
                                ? "in alarm"
                                : settings.states().get(low ? 0 : 1))
                : Double.isInfinite(reading)
                        ? " could not be read under power"
                        : " read " + inUnits(reading) + (low ? ", below " : ", above ")
                                + inUnits(low ? thresholds.low() : thresholds.high());
        return "sensor " + settings.name() + what
                + (alarm.latched()
                        ? ", and keeps unkeying; mend the cause, then send RESET to " + path
                        : "; check what it measures, and its wiring");
    }

    private String inUnits(double number) {
        return (rounded(number).toPlainString() + " " + settings.unit()).strip();
    }

    private BigDecimal rounded(double number) {
        return BigDecimal.valueOf(number).setScale(settings.decimals(), RoundingMode.HALF_UP);
    }

    private void summarise(double reading, long nowMs) {
        if (!Double.isNaN(reading)) {
            sum += reading;
            peak = Math.max(peak, reading);
            count++;
        }
        if (nowMs - publishedMs < summary.periodMs || (shown == null && count == 0)) {
            return;
        }
        double typical = switch (summary) {
            case MEAN -> sum / count;
            case PEAK -> peak;
            case LAST -> reading;
        };
        if (Double.isNaN(reading)) {
            shown = null;
        } else if (shown == null
                || Math.abs(typical - shown.doubleValue()) > 0.75 * Math.pow(10, -settings.decimals())) {
            // The dead band keeps a value that lies between two digits from flickering.
            shown = rounded(typical);
        }
        publishedMs = nowMs;
        sum = 0;
        peak = Double.NEGATIVE_INFINITY;
        count = 0;
    }

    @Override
    public void allOff(long nowMs) {
        // It switches nothing on.
    }

    private Command parse(Payload given) throws Refusal {
        Payload payload = given.wordAs("action");
        payload.choice("action", Word.class);
        payload.allowOnly("action");
        return SimpleCommand.of("sensor " + settings.name() + " RESET", nowMs -> {
            if (alarm.on() && !settings.thresholds().clearedBy(value)) {
                throw new Refusal(
                        Code.SENSOR_ALARM,
                        "sensor " + settings.name() + " is not back to normal; mend the cause first");
            }
            alarm.reset();
            faults.clear(path);
        });
    }

    /** An alarm stands until a reading has cleared it by the new thresholds. */
    @Override
    public void carry(Carry carry) {
        Carry own = carry.of(path);
        own.part("alarm", alarm);
        cause = own.keep("cause", cause);
        Carry alike = own.of(settings.thresholds());
        worst = alike.keep("worst", worst);
        worsened = alike.keep("worsened", worsened);
        faults.carry(own, path);
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.kind("Sensor");
        snapshot.part("alarm", alarm);
        value = snapshot.keep("value", value);
        cause = snapshot.keep("cause", cause);
        worst = snapshot.keep("worst", worst);
        worsened = snapshot.keep("worsened", worsened);
        wordedMs = snapshot.keep("wordedMs", wordedMs);
        sum = snapshot.keep("sum", sum);
        peak = snapshot.keep("peak", peak);
        count = snapshot.keep("count", count);
        publishedMs = snapshot.keep("publishedMs", publishedMs);
        shown = snapshot.keepOrNull("shown", shown, BigDecimal.class);
    }
}
