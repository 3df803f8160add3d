package radio.shackhand.agent.history;

import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.log.Narration;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.RateLimit;

/** Records events one by one, until those of one sort come too often. One entry then stands for many. */
final class Floods {
    /** What a tracker sends: a bearing, or a frequency corrected for Doppler shift. */
    private static final Pattern TARGET = Pattern.compile("rotator to |tune to ");

    private static final Pattern NUMBER = Pattern.compile("(?<= )-?[0-9.]+\\b");
    private static final int FEW = 10;
    private static final int REFUSALS = 50;
    private static final int MANY = 200;
    private static final int PERIOD_MS = 60_000;

    /** A pause this long ends a flood. */
    private static final int QUIET_MS = 60_000;

    private static final int SUMMARY_MS = 600_000;
    private static final int MOST_SORTS = 256;
    private static final int LONGEST_SORT = 100;

    private static final class Sort {
        final RateLimit limit;
        long lastMs;

        @Nullable
        Event first;

        long id;
        long sinceMs;
        int count;

        Sort(RateLimit limit) {
            this.limit = limit;
        }
    }

    private final Entries entries;
    private final Map<String, Sort> sorts = new HashMap<>();

    Floods(Entries entries) {
        this.entries = entries;
    }

    /** Returns whether it got an entry of its own. */
    boolean add(Event event, long nowMs) throws SQLException {
        Sort sort = sortOf(event, nowMs);
        if (nowMs - sort.lastMs >= QUIET_MS) {
            sort.first = null;
        }
        sort.lastMs = nowMs;
        Event first = sort.first;
        if (first != null && nowMs - sort.sinceMs < SUMMARY_MS) {
            entries.replace(
                    sort.id,
                    first.with("summed", ++sort.count)
                            .with("until", event.get("time"))
                            .with("last", Narration.of(event)));
            return false;
        }
        long id = entries.add(event);
        if (first != null || !sort.limit.tryTake(nowMs)) {
            sort.first = event;
            sort.id = id;
            sort.sinceMs = nowMs;
            sort.count = 1;
        }
        return first == null;
    }

    /** The ids of the entries that may yet stand for more. */
    LongStream growing(long nowMs) {
        return sorts.values().stream()
                .filter(sort -> sort.first != null && nowMs - sort.lastMs < QUIET_MS)
                .mapToLong(sort -> sort.id);
    }

    private Sort sortOf(Event event, long nowMs) {
        String type = event.get("type");
        boolean target = TARGET.matcher(event.get("command")).lookingAt();
        boolean refused = type.endsWith("refused");
        String broad = type + " " + event.get("door") + " " + target;
        // A refusal quotes whatever was sent, so its words would make each a sort of its own.
        String subject = refused
                ? ""
                : event.get("source")
                        + event.get("radio")
                        + event.get("channel")
                        + event.get("rule")
                        + NUMBER.matcher(event.get("command")).replaceAll("");
        String key = broad + subject.substring(0, Math.min(subject.length(), LONGEST_SORT));
        if (sorts.size() >= MOST_SORTS && !sorts.containsKey(key)) {
            sorts.values().removeIf(sort -> nowMs - sort.lastMs > SUMMARY_MS);
            key = sorts.size() < MOST_SORTS ? key : broad;
        }
        return sorts.computeIfAbsent(
                key, unseen -> new Sort(new RateLimit(target ? FEW : refused ? REFUSALS : MANY, PERIOD_MS)));
    }
}
