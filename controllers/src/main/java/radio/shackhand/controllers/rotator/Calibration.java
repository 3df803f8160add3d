package radio.shackhand.controllers.rotator;

import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.SimpleCommand;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.StopAndRest;

/** The topic through which one axis is calibrated. What is set here lasts until the station stops. */
public final class Calibration implements Snapshot.Part {
    /**
     * The published state.
     *
     * @param low with {@code high}, the degrees at the end stops
     * @param lowLimit with {@code highLimit}, the soft limits
     * @param volts the sensor's reading; null except while calibrating
     * @param speed with {@code coast}, what the loop has learnt
     */
    public record State(
            boolean calibrating,
            double low,
            double high,
            double lowLimit,
            double highLimit,
            @Nullable Double volts,
            double speed,
            double coast) {}

    private enum Step {
        BEGIN,
        END,
        CANCEL
    }

    private static final int LEASE_MS = 600_000;

    private final Plane plane;
    private final Axis axis;
    private State state;

    Calibration(Plane plane, Axis axis) {
        this.plane = plane;
        this.axis = axis;
        state = look();
    }

    public static String path(Plane plane) {
        return "calibration/" + plane.word();
    }

    Endpoint endpoint() {
        return new Endpoint(path(plane), () -> state, this::parse);
    }

    void refresh(long nowMs) {
        if (axis.calibrating() || state.calibrating() || !axis.moving(nowMs)) {
            state = look();
        }
    }

    private State look() {
        Position position = axis.position();
        AxisSettings settings = axis.settings();
        return new State(
                axis.calibrating(),
                settings.range().low(),
                settings.range().high(),
                settings.limits().low(),
                settings.limits().high(),
                axis.calibrating() && !Double.isNaN(position.volts()) ? Math.round(position.volts() * 1e4) / 1e4 : null,
                Rotator.tenths(position.speed()),
                Rotator.tenths(position.coast()));
    }

    private Command parse(Payload given) throws Refusal {
        Payload payload = given.wordAs("step");
        Step step = payload.choice("step", Step.class);
        String words = path(plane) + " " + step;
        if (step == Step.CANCEL) {
            Command cancel = SimpleCommand.of(words, nowMs -> axis.endCalibration(null, nowMs))
                    .stopping(true);
            return StopAndRest.of(cancel, payload, "step");
        }
        if (step == Step.BEGIN) {
            payload.allowOnly("step");
            return SimpleCommand.of(words, nowMs -> axis.beginCalibration(nowMs + LEASE_MS, nowMs));
        }
        payload.allowOnly("step", "low_volts", "high_volts");
        var volts = new Span(payload.number("low_volts"), payload.number("high_volts"));
        if (!AxisSettings.plausible(volts)) {
            throw new Refusal(
                    Code.OUT_OF_RANGE, AxisSettings.VOLTS_RULE + "; check that the sensor follows the antenna");
        }
        return SimpleCommand.of(words + ", " + volts + " V", nowMs -> {
            if (!axis.calibrating()) {
                throw new Refusal(
                        Code.WRONG_STATE, "the " + plane.word() + " is not being calibrated; send BEGIN first");
            }
            axis.endCalibration(volts, nowMs);
        });
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        state = snapshot.keep("state", state);
    }
}
