package radio.shackhand.agent.alerts;

import java.util.concurrent.CompletableFuture;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.SimpleCommand;

/** Stands in for the server of an alert that is {@code simulated}. It answers at once, as it was last told to. */
final class SimulatedServer implements Transport {
    /** 0 is no answer at all. */
    private volatile int status = 200;

    @Override
    public CompletableFuture<Answer> send(Request request) {
        return status == 0 ? new CompletableFuture<>() : CompletableFuture.completedFuture(Answer.of(status));
    }

    Endpoint endpoint(Destination to) {
        return new Endpoint("bench/" + to.path(), null, given -> {
            Payload payload = given.wordAs("status");
            payload.allowOnly("status");
            int wanted = payload.whole("status", 0, 599);
            return SimpleCommand.of("the server of " + to.path() + " answers " + wanted, nowMs -> status = wanted);
        });
    }
}
