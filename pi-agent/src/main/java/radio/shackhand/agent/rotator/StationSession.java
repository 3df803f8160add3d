package radio.shackhand.agent.rotator;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.RotatorConfig;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.station.Inbox;
import radio.shackhand.agent.station.Outlet;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.RateLimit;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.rotator.Plane;
import radio.shackhand.controllers.rotator.Rotator;
import radio.shackhand.controllers.rotator.Span;

/** Passes one client's commands to the station's inbox, under a name that is its own. */
record StationSession(RotatorConfig config, Inbox inbox, Outlet outlet, Origin origin, String sender, RateLimit limit)
        implements RotatorSession {
    private static final int PATIENCE_MS = 1500;

    @Override
    public Outcome order(Map<String, ?> fields) {
        if (!"STOP".equals(fields.get("action"))) {
            Clock.SYSTEM.awaitTurn(limit);
        }
        Map<String, Object> signed = new HashMap<>(fields);
        signed.put("by", sender);
        var outcome = new CompletableFuture<Outcome>();
        inbox.attempt(
                origin,
                Rotator.PATH,
                () -> Payload.ofFields(signed),
                refusal -> outcome.complete(refusal.map(StationSession::kindOf).orElse(Outcome.DONE)));
        return outcome.completeOnTimeout(Outcome.NO_ANSWER, PATIENCE_MS, TimeUnit.MILLISECONDS)
                .join();
    }

    private static Outcome kindOf(Refusal refusal) {
        return switch (refusal.code()) {
            case UNCONFIRMED -> Outcome.UNCONFIRMED;
            case OUT_OF_RANGE -> Outcome.OUT_OF_RANGE;
            default -> Outcome.REFUSED;
        };
    }

    @Override
    public @Nullable Span limits(Plane plane) {
        RotatorConfig.Axis axis = config.axes().get(plane);
        return axis == null || axis.sensor() == null ? null : axis.settings().limits();
    }

    @Override
    public @Nullable Double angle(Plane plane) {
        if (limits(plane) == null) {
            return limits(Plane.AZIMUTH) == null && limits(Plane.ELEVATION) == null ? null : 0.0;
        }
        if (outlet.states().get(Rotator.PATH) instanceof Rotator.State state) {
            return plane == Plane.AZIMUTH ? state.azimuth() : state.elevation();
        }
        return null;
    }
}
