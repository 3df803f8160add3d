package radio.shackhand.agent.alerts;

import java.nio.file.Path;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.NamedWorker;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Faults;

/** The worker of one destination. It waits for no server, so a stop is never delayed. */
abstract class Sender extends NamedWorker {
    /**
     * The published state.
     *
     * @param saved whether all that waits is on the disk
     */
    record State(
            String state,
            @Nullable Integer waiting,
            @Nullable Boolean saved,
            int sent,
            @Nullable String lastSent,
            @Nullable String reason) {}

    /** What a sender needs of its station. {@code faults} raises or clears one, from any thread. */
    record Site(
            String name,
            @Nullable Path data,
            Clock clock,
            InstantSource wallClock,
            Events events,
            Supplier<List<Faults.Fault>> openFaults,
            BiConsumer<String, Optional<String>> faults,
            Unsaved unsaved) {}

    /** What the disk lacked as a station stopped for a reload, by destination. */
    record Unsaved(Map<String, List<OutboxFile.Entry>> entries) {
        Unsaved() {
            this(new ConcurrentHashMap<>());
        }
    }

    /** While anything is timed. An answer or new work rings the bell. */
    static final int TICK_MS = 1000;

    final Destination to;
    final Site site;
    final Retries retries;
    private final Map<String, String> raised = new HashMap<>();
    private int sent;
    private @Nullable String lastSent;
    private volatile State state = new State("starting", null, null, 0, null, null);

    Sender(Destination to, Site site, Transport transport) {
        super("alert-" + to.name());
        this.to = to;
        this.site = site;
        retries = new Retries(transport, bell);
    }

    final State state() {
        return state;
    }

    final void countSent() {
        sent++;
        lastSent = site.wallClock().instant().truncatedTo(ChronoUnit.SECONDS).toString();
    }

    /** {@code withheld} is why nothing is being sent, if that is on purpose. */
    final void publish(@Nullable Integer waiting, @Nullable Boolean saved, @Nullable String withheld) {
        String reason = withheld == null ? retries.trouble() : withheld;
        String word = withheld != null ? "withheld" : reason == null ? "ok" : "failing";
        state = new State(word, waiting, saved, sent, lastSent, reason);
        fault(
                to.path(),
                retries.fault().map(why -> "alert " + to.name() + " cannot send to " + to.server() + ": " + why));
    }

    /** Passes on only changes, so that the control loop has nothing to look at while all is well. */
    final void fault(String source, Optional<String> message) {
        String before = message.isPresent() ? raised.put(source, message.get()) : raised.remove(source);
        if (!message.equals(Optional.ofNullable(before))) {
            site.faults().accept(source, message);
        }
    }

    @Override
    public void stop() {
        retries.abandon();
    }
}
