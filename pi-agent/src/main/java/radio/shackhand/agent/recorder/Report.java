package radio.shackhand.agent.recorder;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.Version;
import radio.shackhand.agent.config.CodedAudio;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.log.Narration;
import radio.shackhand.agent.recorder.Comparison.Mark;
import radio.shackhand.agent.recorder.Comparison.Row;

/** What a replay found, in plain words. */
public final class Report {
    /**
     * How the replay went.
     *
     * @param first the stretch that it began with
     * @param unfilled the state that the recording did not hold
     * @param error what the station threw, if it did
     * @param wallOffsets from each time on, what to add to it for the wall clock's
     */
    record Run(
            int first,
            List<RecordedEvent> events,
            List<String> unfilled,
            @Nullable String error,
            NavigableMap<Long, Long> wallOffsets) {}

    private static final DateTimeFormatter DAY = DateTimeFormatter.ISO_LOCAL_DATE.withZone(ZoneOffset.UTC);
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final int LONGEST_TEXT = 70;

    private final Manifest manifest;
    private final Run run;
    private final Manifest.Start start;
    private final Comparison comparison;
    private final List<String> lines = new ArrayList<>();

    Report(Manifest manifest, StationConfig config, List<RecordedEvent> recorded, Run run) {
        this.manifest = manifest;
        this.run = run;
        start = manifest.stretches().get(run.first());
        comparison = new Comparison(recorded, run.events(), start.fromMs(), manifest.toMs());
        say("station " + config.site().name() + ", " + config.site().callsign() + ": saved for " + manifest.reason());
        say("replaying " + seconds(manifest.toMs() - start.fromMs()) + " from " + DAY.format(wall(start.fromMs())) + " "
                + TIME.format(wall(start.fromMs())) + " UTC");
        caveats(config);
        gather(comparison.rows()).forEach(this::show);
        conclude();
    }

    public boolean agrees() {
        return run.error() == null && !crashMissed() && comparison.agrees();
    }

    private boolean crashMissed() {
        return run.error() == null && manifest.reason().equals(Manifest.CRASH);
    }

    public List<String> lines() {
        return List.copyOf(lines);
    }

    private void caveats(StationConfig config) {
        if (!manifest.release().equals(Version.NUMBER)) {
            say("note: it was made by release " + manifest.release() + ", which may decide or word things otherwise");
        }
        if (run.first() > 0) {
            say("note: the "
                    + seconds(start.fromMs() - manifest.stretches().get(0).fromMs())
                    + " before that are not replayed, since a link, an over, a scene or keys were under way");
        }
        if (manifest.causeMs() < start.fromMs()) {
            say("note: what it was saved for came before its start, and is not replayed");
        }
        if (!start.clean()) {
            say("note: a link, an over, a scene or keys were under way at the start. A replay cannot take those up,"
                    + " so what followed from them will differ");
        } else if (!run.unfilled().isEmpty()) {
            say("note: it lacks " + run.unfilled().size() + " values of the state at the start, such as "
                    + run.unfilled().get(0));
        }
        StationConfig.Audio coded = CodedAudio.of(config);
        if (coded != null) {
            say(
                    "note: the keypad takes codes, so its sound was not kept. Its keys, and whose each code was, are taken as"
                            + " recorded");
            StationConfig.Audio modem = config.modem() == null
                    ? null
                    : config.radio(config.modem().radio()).audio();
            if (modem != null && modem.card().equals(coded.card())) {
                say("note: the modem shares the keypad's card, so it hears nothing here");
            }
        }
        if (config.mailbox() != null) {
            say("note: the mail store is not in a recording. The mailbox's replies on a link are taken as recorded");
        }
    }

    /** Joins characters into lines. */
    private static List<Row> gather(List<Row> rows) {
        List<Row> gathered = new ArrayList<>();
        Map<String, Integer> unfinished = new HashMap<>();
        for (Row row : rows) {
            String stream = row.mark() + row.event().get("direction");
            Integer at = row.event().isText() ? unfinished.remove(stream) : null;
            String text = row.event().get("text");
            if (at == null) {
                at = gathered.size();
                gathered.add(row);
            } else {
                RecordedEvent begun = gathered.get(at).event();
                text = begun.get("text") + text;
                gathered.set(at, new Row(row.mark(), begun.withText(text)));
            }
            if (!row.event().isText()) {
                unfinished.clear();
            } else if (!text.endsWith("\n") && text.length() < LONGEST_TEXT) {
                unfinished.put(stream, at);
            }
        }
        gathered.removeIf(row -> row.mark() == Mark.BOTH
                && row.event().isText()
                && row.event().get("text").isBlank());
        return gathered;
    }

    private void show(Row row) {
        RecordedEvent recorded = comparison.otherWording(row.event());
        String sign = switch (row.mark()) {
            case BOTH -> recorded == null ? "=" : "~";
            case ONLY_RECORDED -> "-";
            case ONLY_REPLAYED -> "+";
            case AT_THE_END -> "?";
            case NOT_REPLAYED -> ".";
        };
        say(sign + " " + TIME.format(wall(row.event().atMs())) + "  "
                + row.event().inWords() + (recorded == null ? "" : " (recorded as: " + recorded.inWords() + ")"));
    }

    private void conclude() {
        say("(= in both, - only recorded, + only replayed, ? too near the end to judge, . recorded and not replayed)");
        if (run.error() != null) {
            say("the replay stopped at an internal error: " + run.error());
        } else if (crashMissed()) {
            say("the station's internal error did not recur; see its log");
        }
        say(
                agrees()
                        ? "the replay agrees: " + amount(Mark.BOTH) + " in both, the events at most "
                                + comparison.worstMs() + " ms apart"
                        : "the replay disagrees: " + amount(Mark.ONLY_RECORDED) + " only recorded, "
                                + amount(Mark.ONLY_REPLAYED) + " only replayed, " + amount(Mark.BOTH) + " in both");
    }

    private String amount(Mark mark) {
        long events = comparison.count(mark, false);
        long characters = comparison.count(mark, true);
        return events
                + (events == 1 ? " event" : " events")
                + (characters == 0 ? "" : " and " + characters + (characters == 1 ? " character" : " characters"));
    }

    private Instant wall(long atMs) {
        Map.Entry<Long, Long> offset = run.wallOffsets().floorEntry(atMs);
        offset = offset == null ? run.wallOffsets().firstEntry() : offset;
        return Instant.ofEpochMilli(atMs + (offset == null ? 0 : offset.getValue()));
    }

    private static String seconds(long ms) {
        return Math.round(ms / 100.0) / 10.0 + " s";
    }

    private void say(String line) {
        lines.add(Narration.plain(line));
    }
}
