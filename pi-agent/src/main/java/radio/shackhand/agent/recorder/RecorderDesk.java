package radio.shackhand.agent.recorder;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.agent.tape.Tape;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Entity;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.RateLimit;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.SimpleCommand;

/** The recorder's endpoint. It decides when to save. */
public final class RecorderDesk implements Controller {
    public static final String PATH = "recorder";

    /**
     * The published state.
     *
     * @param file the last saved since the start, with its {@code reason} and {@code time}
     * @param faultsSkipped how many faults were not saved, because others had been
     */
    public record State(
            String state,
            @Nullable String file,
            @Nullable String reason,
            @Nullable String time,
            int saved,
            int faultsSkipped) {}

    private enum Order {
        SAVE
    }

    private static final int AFTERMATH_MS = 10_000;
    private static final int MINUTE_MS = 60_000;
    private static final int SAME_FAULT_MS = 6 * 60 * MINUTE_MS;
    private static final int TROUBLE_SHOWN_MS = 10 * MINUTE_MS;

    private final boolean replaying;
    private final Faults faults;
    private final Events events;
    private final @Nullable Saver saver;
    private final RateLimit forFaults = new RateLimit(4, 120 * MINUTE_MS);
    private final RateLimit forRequests = new RateLimit(10, 10 * MINUTE_MS);
    private final Map<String, Long> savedAtMs = new HashMap<>();
    private Saver.@Nullable Result last;
    private long troubleEndsMs = Long.MAX_VALUE;
    private int saved;
    private int skipped;

    public RecorderDesk(StationConfig config, Tape tape, Faults faults, Events events) {
        this.faults = faults;
        this.events = events;
        replaying = tape.replaying();
        if (tape instanceof Recorder recorder) {
            Path data = Objects.requireNonNull(config.site().data());
            var made = new Saver(
                    recorder,
                    new RecordingFolder(data, 1_000_000L * config.recorder().diskMb()));
            recorder.whenFault(source -> faulted(made, source, recorder.nowMs()));
            saver = made;
        } else {
            saver = null;
        }
    }

    public Optional<Worker> worker() {
        return Optional.ofNullable(saver);
    }

    private void faulted(Saver to, String source, long nowMs) {
        // A fault in the aftermath of another is in that one's recording.
        if (source.equals(PATH) || to.awaitsAftermath()) {
            return;
        }
        savedAtMs.values().removeIf(atMs -> nowMs - atMs >= SAME_FAULT_MS);
        if (savedAtMs.containsKey(source) || !forFaults.tryTake(nowMs)) {
            skipped++;
            return;
        }
        savedAtMs.put(source, nowMs);
        to.afterFault(new Saver.Job("a fault in " + source, "fault", nowMs, nowMs + AFTERMATH_MS));
    }

    @Override
    public List<Endpoint> endpoints() {
        var endpoint = new Endpoint(PATH, this::state, this::parse);
        return List.of(saver == null ? endpoint : endpoint.with(new Entity.Button("save", "SAVE")));
    }

    private State state() {
        String word = saver == null ? "off" : saver.busy() ? "saving" : "recording";
        return last == null
                ? new State(word, null, null, null, saved, skipped)
                : new State(word, last.file(), last.reason(), last.time().toString(), saved, skipped);
    }

    @Override
    public void tick(long nowMs) {
        for (Saver.Result result; saver != null && (result = saver.nextResult()) != null; ) {
            if (result.trouble() == null) {
                last = result;
                saved++;
                troubleEndsMs = nowMs;
                events.emit(
                        Event.of("recording-saved").with("file", result.file()).with("cause", result.reason()));
            } else {
                troubleEndsMs = nowMs + TROUBLE_SHOWN_MS;
                faults.raise(PATH, "a recording was not saved: " + result.trouble());
            }
        }
        if (nowMs >= troubleEndsMs) {
            faults.clear(PATH);
        }
    }

    @Override
    public void allOff(long nowMs) {
        // It has no outputs.
    }

    private Command parse(Payload given) throws Refusal {
        Payload payload = given.wordAs("action");
        payload.choice("action", Order.class);
        payload.allowOnly("action");
        return SimpleCommand.of("save a recording", this::save).movingNothing();
    }

    private void save(long nowMs) throws Refusal {
        if (replaying) {
            return;
        }
        if (saver == null) {
            throw new Refusal(
                    Code.NOT_CONFIGURED,
                    "the recorder is off; it needs data in [station], and enabled = true in [recorder]");
        }
        if (!forRequests.tryTake(nowMs)) {
            throw new Refusal(
                    Code.FLOOD,
                    "many recordings have been asked for; to spare the disk, ask again in "
                            + (forRequests.waitMs(nowMs) + 999) / 1000 + " s");
        }
        saver.onRequest(new Saver.Job("a request", "request", nowMs, nowMs));
    }
}
