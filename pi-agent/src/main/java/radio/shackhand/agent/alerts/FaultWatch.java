package radio.shackhand.agent.alerts;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides what is said of faults. A fault and its clearing are told at once, and so is its first return. After that the
 * owner's last word is "open" until the fault has settled, when one summary says how it ended.
 */
final class FaultWatch {
    /** A fault that was open before a start or a reload has this long to be raised again. */
    static final int GRACE_MS = 30_000;

    private static final int LEAST_HOLD_MS = 60_000;

    /** A fault that has not changed for this long is no longer flapping. */
    private static final int MEMORY_MS = 30 * 60_000;

    private static final class Track {
        /** What the owner was last told, if that was that it is open. */
        @Nullable
        Alert told;

        String message = "";
        boolean open;
        boolean fromBefore;
        long changedMs;
        Instant changed = Instant.EPOCH;

        /** How long it must be steady before a change is told; 0 unless it is flapping. */
        long holdMs;

        boolean untold;
        int raises;
    }

    private final Map<String, Track> tracks = new LinkedHashMap<>();
    private final Consumer<Alert> out;

    FaultWatch(Consumer<Alert> out) {
        this.out = out;
    }

    /** Takes up a fault that the owner was told of before this start. */
    void carry(Alert told, Instant now, long nowMs) {
        var track = new Track();
        track.told = told;
        track.fromBefore = true;
        track.changed = now;
        track.changedMs = nowMs;
        tracks.put(told.source(), track);
    }

    void raised(String source, String message, Instant time, long nowMs) {
        Track known = tracks.get(source);
        Track track = tracks.computeIfAbsent(source, absent -> new Track());
        if (track.open) {
            return;
        }
        if (known != null && !track.fromBefore) {
            lengthenHold(track, nowMs);
        }
        change(track, true, time, nowMs);
        track.message = message;
        track.raises++;
        if (track.told == null) {
            tell(source, track, known == null ? "" : "It is back. If it keeps changing, a summary will follow.");
        } else {
            track.untold |= !track.fromBefore;
        }
        track.fromBefore = false;
    }

    void cleared(String source, Instant time, long nowMs) {
        Track track = tracks.get(source);
        if (track == null || !track.open) {
            return;
        }
        if (track.holdMs > 0) {
            lengthenHold(track, nowMs);
        }
        change(track, false, time, nowMs);
        track.untold = true;
        if (track.holdMs == 0) {
            tell(source, track, "");
        }
    }

    /** So that a fault that flaps slowly is not taken to have settled at each turn. */
    private static void lengthenHold(Track track, long nowMs) {
        long twiceMs = 2 * (nowMs - track.changedMs);
        track.holdMs = Math.min(MEMORY_MS, Math.max(Math.max(track.holdMs, LEAST_HOLD_MS), twiceMs));
    }

    private static void change(Track track, boolean open, Instant time, long nowMs) {
        track.open = open;
        track.changed = time;
        track.changedMs = nowMs;
    }

    void tick(long nowMs) {
        tracks.entrySet().removeIf(entry -> settle(entry.getKey(), entry.getValue(), nowMs));
    }

    /** Returns whether it can be forgotten. */
    private boolean settle(String source, Track track, long nowMs) {
        long steadyMs = nowMs - track.changedMs;
        if (track.fromBefore && steadyMs >= GRACE_MS) {
            track.message = Objects.requireNonNull(track.told)
                    .message()
                    .lines()
                    .findFirst()
                    .orElse("");
            tell(source, track, "It has not come back since the station was started or reloaded.");
            return true;
        }
        if (track.untold && steadyMs >= track.holdMs) {
            tell(source, track, "It arose " + track.raises + " times, and is now " + (track.open ? "open." : "clear."));
        }
        if (steadyMs >= MEMORY_MS && track.open) {
            track.holdMs = 0;
            track.raises = 1;
        }
        return steadyMs >= MEMORY_MS && !track.open;
    }

    private void tell(String source, Track track, String remark) {
        Alert alert = Alert.of(
                track.open ? Alert.FAULT : Alert.CLEARED,
                track.changed,
                source,
                (track.open ? "fault: " : "fault cleared: ") + source,
                (track.open ? "" : "Cleared: ") + Alert.cut(track.message, 1000) + "\n" + remark,
                Math.max(1, track.raises));
        track.told = track.open ? alert : null;
        track.untold = false;
        out.accept(alert);
    }

    /** The faults that the owner believes to be open. */
    List<Alert> told() {
        return tracks.values().stream()
                .flatMap(track -> Stream.ofNullable(track.told))
                .toList();
    }

    boolean follows(String source) {
        return tracks.containsKey(source);
    }

    boolean idle() {
        return tracks.isEmpty();
    }
}
