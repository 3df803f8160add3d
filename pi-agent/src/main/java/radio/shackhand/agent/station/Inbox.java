package radio.shackhand.agent.station;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.io.Bell;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.Sizes;
import radio.shackhand.agent.json.CommandText;
import radio.shackhand.agent.tape.Tape;
import radio.shackhand.controllers.AllOff;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.RateLimit;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.StopAndRest;

/** Where doors leave commands. Parsing and rationing happen on the door's thread, so a flood costs the loop nothing. */
public final class Inbox {
    /** A door's raw message, decoded only if it is needed. */
    @FunctionalInterface
    public interface Message {
        Payload decode() throws Refusal;
    }

    /**
     * A command that has been read.
     *
     * @param after the stop that came in the same message, if one did
     * @param outcomes several, if repeats of a stop have merged
     */
    record Waiting(
            Origin origin,
            String path,
            Payload payload,
            Command command,
            @Nullable Command after,
            long sinceMs,
            List<Consumer<Optional<Refusal>>> outcomes) {

        void tell(Optional<Refusal> outcome) {
            outcomes.forEach(each -> each.accept(outcome));
        }
    }

    /** The path on which a command that has an id is answered. */
    @ApiStatus.Internal
    public static final String RESULT = "result";

    private static final int MOST_BYTES = 1 << 20;
    private static final int MOST_MERGED = 64;
    private static final int PER_SECOND = 100;
    private static final int BURST = 200;
    private static final int FLOOD_REPORT_MS = 1000;
    private static final int LONGEST_TOPIC = 256;

    private final Directory directory;
    private final Outlet outlet;
    private final Clock clock;
    private final Bell loop;
    private final CommandTrack track;
    private final Deque<Waiting> waiting = new ArrayDeque<>();
    private final Map<String, Waiting> overRate = new HashMap<>();
    private final RateLimit limit = RateLimit.perSecond(PER_SECOND, BURST);
    private boolean closed;
    private int bytes;
    private int flooded;
    private Origin flooder = new Origin("", "");
    private long nextFloodReportMs = Long.MIN_VALUE;

    Inbox(Directory directory, Outlet outlet, Clock clock, Bell loop, Tape tape) {
        track = new CommandTrack(tape);
        this.directory = directory;
        this.outlet = outlet;
        this.clock = clock;
        this.loop = loop;
    }

    /** Queues a command, or refuses it with an event. Any thread may call. */
    public void submit(Origin origin, String path, Message message) {
        submit(origin, path, message, outcome -> {});
    }

    /**
     * The same, and tells {@code outcome} once: empty if the command was carried out, and otherwise why not. A command
     * that switches off is carried out only when its devices have confirmed that. It may be told on the control loop, so
     * it must not block.
     */
    public void submit(Origin origin, String path, Message message, Consumer<Optional<String>> outcome) {
        attempt(origin, path, message, refusal -> outcome.accept(refusal.map(Refusal::reason)));
    }

    /** The same, with the refusal's code. */
    @ApiStatus.Internal
    public void attempt(Origin origin, String path, Message message, Consumer<Optional<Refusal>> outcome) {
        attempt(origin, path, message, Optional.empty(), outcome);
    }

    /** The same for a client's message, which may have an id. If it may be {@code stale}, only a stop is obeyed. */
    @ApiStatus.Internal
    public void attempt(
            Origin origin,
            String path,
            CommandText text,
            Optional<Refusal> stale,
            Consumer<Optional<Refusal>> outcome) {
        attempt(origin, path, text::payload, stale.or(text::badId), refusal -> {
            answer(path, text, refusal);
            outcome.accept(refusal);
        });
    }

    /** Publishes a message's result, if it has an id. A door calls it only for one that it did not pass on whole. */
    @ApiStatus.Internal
    public void answer(String path, CommandText text, Optional<Refusal> refusal) {
        text.id().ifPresent(id -> {
            Event result = new Event(RESULT, Map.of("id", id))
                    .with("topic", path.substring(0, Math.min(path.length(), LONGEST_TOPIC)))
                    .with("ok", refusal.isEmpty());
            outlet.result(
                    refusal.map(why -> result.with("code", why.code().word()).with("reason", why.reason()))
                            .orElse(result));
        });
    }

    /** {@code unlessStop} is why it is refused unless it switches off. */
    private void attempt(
            Origin origin,
            String path,
            Message message,
            Optional<Refusal> unlessStop,
            Consumer<Optional<Refusal>> outcome) {
        try {
            Endpoint.Parser parser = directory.parser(path);
            Payload payload = path.equals(AllOff.PATH) ? Payload.ofWord("") : message.decode();
            Command command = parser.parse(payload);
            if (command instanceof StopAndRest both) {
                queueBoth(origin, path, both, unlessStop, outcome);
            } else {
                queue(new Waiting(origin, path, payload, command, null, clock.ms(), List.of(outcome)), unlessStop);
            }
        } catch (Refusal refusal) {
            refuse(origin, path, refusal);
            outcome.accept(Optional.of(refusal));
        }
    }

    private synchronized void queueBoth(
            Origin origin,
            String path,
            StopAndRest both,
            Optional<Refusal> unlessStop,
            Consumer<Optional<Refusal>> outcome) {
        var stop = new CompletableFuture<Optional<Refusal>>();
        var rest = new CompletableFuture<Optional<Refusal>>();
        var unused = stop.thenAcceptBoth(
                rest, (first, second) -> outcome.accept(first.or(() -> second.map(both::onlyStopped))));
        queue(
                new Waiting(origin, path, both.stopPayload(), both.stop(), null, clock.ms(), List.of(stop::complete)),
                unlessStop);
        try {
            queue(
                    new Waiting(
                            origin,
                            path,
                            both.restPayload(),
                            both.rest(),
                            both.stop(),
                            clock.ms(),
                            List.of(rest::complete)),
                    unlessStop);
        } catch (Refusal refusal) {
            refuse(origin, path, refusal);
            rest.complete(Optional.of(refusal));
        }
    }

    /** Reports a message that a door could not pass on. Refusals are rationed like commands. */
    public void refuse(Origin origin, String path, String reason) {
        refuse(origin, path, new Refusal(Code.OTHER, reason));
    }

    @ApiStatus.Internal
    public void refuse(Origin origin, String path, Refusal refusal) {
        if (admit(origin, true)) {
            outlet.emit(Event.refused(origin, "a message to " + Payload.quote(path), refusal));
        }
    }

    private synchronized void queue(Waiting next, Optional<Refusal> unlessStop) {
        boolean stops = next.command().onlyStops();
        if (closed) {
            turnAway(next, stopping());
        } else if (unlessStop.isPresent() && !stops) {
            turnAway(next, unlessStop.get());
        } else if (admit(next.origin(), !stops)) {
            add(next);
            loop.ring();
        } else if (stops) {
            merge(next);
        } else {
            next.tell(Optional.of(flood()));
        }
    }

    private void turnAway(Waiting command, Refusal refusal) {
        if (admit(command.origin(), true)) {
            outlet.emit(Event.refused(command.origin(), command.command(), refusal));
        }
        command.tell(Optional.of(refusal));
    }

    /** Refuses whatever waits or comes later, but returns the orders to stop that wait, for the loop to obey. */
    synchronized List<Waiting> close() {
        closed = true;
        List<Waiting> left = List.copyOf(waiting);
        waiting.clear();
        left.stream().filter(each -> !each.command().onlyStops()).forEach(each -> turnAway(each, stopping()));
        return left.stream().filter(each -> each.command().onlyStops()).toList();
    }

    /** Whether the station has begun to stop. */
    @ApiStatus.Internal
    public synchronized boolean closed() {
        return closed;
    }

    /** An order to stop is never dropped. In a flood, repeats of the very same order merge, and wait for the next tick. */
    private void merge(Waiting stop) {
        String key = mergeKey(stop);
        List<Consumer<Optional<Refusal>>> outcomes = new ArrayList<>();
        Waiting earlier = overRate.get(key);
        if (earlier != null) {
            waiting.remove(earlier);
            bytes -= bytes(earlier);
            outcomes.addAll(earlier.outcomes());
        }
        if (outcomes.size() == MOST_MERGED) {
            outcomes.remove(0).accept(Optional.of(Confirmations.unconfirmed("it came in " + flood().reason())));
        }
        outcomes.addAll(stop.outcomes());
        var merged =
                new Waiting(stop.origin(), stop.path(), stop.payload(), stop.command(), null, stop.sinceMs(), outcomes);
        overRate.put(key, merged);
        add(merged);
    }

    private static String mergeKey(Waiting stop) {
        return stop.path() + " " + stop.command().describe();
    }

    private void add(Waiting next) {
        waiting.addLast(next);
        bytes += bytes(next);
    }

    private static int bytes(Waiting command) {
        return Sizes.of(command.payload().word()) + Sizes.of(command.payload().fields());
    }

    private synchronized boolean admit(Origin origin, boolean dropped) {
        if (waiting.size() < BURST && bytes < MOST_BYTES && limit.tryTake(clock.ms())) {
            return true;
        }
        if (dropped) {
            flooded++;
            flooder = origin;
        }
        return false;
    }

    boolean unrecorded(Waiting command) {
        return directory.unrecorded(command.path(), command.payload());
    }

    /** The next command, if it came no later than {@code byMs}. */
    synchronized @Nullable Waiting next(long byMs, long nowMs) {
        Waiting first = waiting.peekFirst();
        if (first == null || first.sinceMs() > byMs || awaitsItsStop(first, nowMs)) {
            return replayed();
        }
        if (!unrecorded(first)) {
            track.add(new CommandTrack.Given(first.origin(), first.path(), first.payload(), first.sinceMs()));
        }
        bytes -= bytes(first);
        overRate.values().remove(first);
        return waiting.pollFirst();
    }

    /** "Unkey and tune" waits for the unkey, but never holds up another stop. */
    private boolean awaitsItsStop(Waiting rest, long nowMs) {
        Command stop = rest.after();
        return stop != null
                && stop.awaitsDevice()
                && nowMs - rest.sinceMs() < StopAndRest.PATIENCE_MS
                && waiting.stream().noneMatch(other -> other.command().onlyStops());
    }

    /** A replayed command skips the wait and the rate limit, which it passed when it was recorded. */
    private @Nullable Waiting replayed() {
        for (CommandTrack.Given given; (given = track.next()) != null; ) {
            try {
                Command command = directory.parse(given.path(), given.payload());
                return new Waiting(
                        given.origin(), given.path(), given.payload(), command, null, given.sinceMs(), List.of());
            } catch (Refusal refusal) {
                refuse(given.origin(), given.path(), refusal);
            }
        }
        return null;
    }

    /** One event a second stands for all that a flood has had refused. */
    synchronized void reportFlood(long nowMs) {
        if (flooded > 0 && nowMs >= nextFloodReportMs) {
            outlet.emit(Event.refused(flooder, flooded + " messages", flood()).with("count", flooded));
            flooded = 0;
            nextFloodReportMs = nowMs + FLOOD_REPORT_MS;
        }
    }

    private static Refusal flood() {
        return new Refusal(
                Code.FLOOD, "a flood: more than " + PER_SECOND + " commands a second; send them more slowly");
    }

    private static Refusal stopping() {
        return new Refusal(Code.STOPPING, "the station is stopping or reloading; send it again when it is back");
    }
}
