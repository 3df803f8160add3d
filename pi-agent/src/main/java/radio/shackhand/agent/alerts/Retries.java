package radio.shackhand.agent.alerts;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.io.Bell;

/** One request at a time to one server: its time limit, the pause after a failure, and when failing is a fault. */
final class Retries {
    /** With the longest pause, this keeps tries under a minute apart. */
    static final int PATIENCE_MS = 20_000;

    private static final int LONGEST_PAUSE_MS = 30_000;

    /** Less than {@link FaultWatch#GRACE_MS}, so that an outage is one fault across a reload. */
    private static final int FAULT_AFTER_MS = 15_000;

    private final Transport transport;
    private final Bell bell;
    private @Nullable CompletableFuture<Answer> pending;
    private @Nullable String trouble;
    private boolean fault;
    private int failures;
    private long failingSinceMs;

    /** When the request is given up, or the next may begin. */
    private long dueMs = Long.MIN_VALUE / 2;

    /** The bell is rung when an answer comes. */
    Retries(Transport transport, Bell bell) {
        this.transport = transport;
        this.bell = bell;
    }

    boolean ready(long nowMs) {
        return pending == null && nowMs >= dueMs;
    }

    void send(Request request, long nowMs) {
        failingSinceMs = failures == 0 ? nowMs : failingSinceMs;
        dueMs = nowMs + PATIENCE_MS;
        pending = transport.send(request);
        var unused = pending.thenRun(bell::ring);
    }

    /** The answer, once, when there is one. */
    @Nullable
    Answer poll(long nowMs) {
        if (pending == null || (!pending.isDone() && nowMs < dueMs)) {
            return null;
        }
        Answer answer = pending.getNow(Answer.SILENCE);
        abandon();
        trouble = answer.trouble();
        failures = answer.taken() ? 0 : failures + 1;
        fault = !answer.taken()
                && (fault || nowMs - failingSinceMs >= FAULT_AFTER_MS || !(answer.passing() || answer.blamesContent()));
        dueMs = nowMs + (answer.taken() ? 0 : Math.min(LONGEST_PAUSE_MS, 500L << Math.min(failures, 10)));
        return answer;
    }

    /** The last failure was no fault of the server's. */
    void excuse() {
        trouble = null;
        fault = false;
        failures = 0;
    }

    void abandon() {
        if (pending != null) {
            pending.cancel(false);
            pending = null;
        }
    }

    /** In a row. */
    int failures() {
        return failures;
    }

    @Nullable
    String trouble() {
        return trouble;
    }

    Optional<String> fault() {
        return Optional.ofNullable(fault ? trouble : null);
    }
}
