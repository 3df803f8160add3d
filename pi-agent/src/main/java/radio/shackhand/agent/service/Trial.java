package radio.shackhand.agent.service;

import java.io.IOException;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import radio.shackhand.agent.Agent;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.controllers.Faults;

/** Watches a new agent, to say whether it has come up. */
final class Trial {
    /** Time for a fault that follows at once to show. */
    private static final int LEAST_MS = 1000;

    /** Time for a port or a device to be tried again. */
    private static final int RETRY_MS = 4000;

    /** The longest that opening a device or reaching a broker may take. */
    private static final int OPENING_MS = 15_000;

    private static final int LOOK_MS = 50;

    /** Stands for the source of a fault that has yet to be raised. */
    private static final String UNTRIED = "";

    private Trial() {}

    /** Opens its doors, and accepts it or says why not. A fault whose source is {@code excused} does not count. */
    static Optional<String> run(Seat seat, Agent agent, Predicate<String> excused) throws InterruptedException {
        long beganMs = Clock.SYSTEM.ms();
        agent.openDoors();
        for (long openedMs = Clock.SYSTEM.ms(); ; Thread.sleep(LOOK_MS)) {
            seat.requireOpen();
            Optional<Throwable> crash = seat.crash();
            if (crash.isPresent()) {
                return Optional.of(describe(crash.get()));
            }
            long nowMs = Clock.SYSTEM.ms();
            boolean ticking = agent.station().ticking();
            if (nowMs - openedMs < LEAST_MS || (ticking && !agent.tried() && nowMs - beganMs < OPENING_MS)) {
                continue;
            }
            Optional<String> failure = ticking ? failure(agent, excused) : Optional.of("its control loop does not run");
            if (failure.isEmpty() ? seat.accept() : nowMs - openedMs >= RETRY_MS) {
                return failure;
            }
        }
    }

    private static Optional<String> failure(Agent agent, Predicate<String> excused) {
        return agent.station().unopened().stream()
                .filter(fault -> !excused.test(fault.source()))
                .map(Faults.Fault::message)
                .findFirst()
                .or(() -> agent.tried() || excused.test(UNTRIED)
                        ? Optional.empty()
                        : Optional.of("a device or the broker has not answered"));
    }

    /** What is failing already, and so cannot be held against the next agent. */
    static Set<String> failing(Agent agent) {
        Set<String> sources = new HashSet<>();
        agent.station().unopened().forEach(fault -> sources.add(fault.source()));
        if (!agent.tried()) {
            sources.add(UNTRIED);
        }
        return sources;
    }

    static String describe(Throwable crash) {
        return crash instanceof ConfigException || crash instanceof IOException
                ? String.valueOf(crash.getMessage())
                : "internal error, please report it: " + crash;
    }
}
