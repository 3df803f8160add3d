package radio.shackhand.agent.alerts;

import java.util.concurrent.CompletableFuture;

/** The way to one server. No method blocks. */
interface Transport {
    /** Begins a request. Cancelling the result abandons it. */
    CompletableFuture<Answer> send(Request request);
}
