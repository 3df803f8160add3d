package radio.shackhand.controllers.rotator;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.Snapshot;

/**
 * Tells programs that keep sending targets from people, and holds them off after a stop, which their next target would
 * otherwise undo. A sender is {@code NAME}, {@code NAME#N} for one connection of it, or what {@link #nameless} gives.
 */
final class Trackers implements Snapshot.Part {
    /** Targets in so many different seconds, each within {@link #GAP_MS} of the last, are a stream. */
    private static final int STREAM = 10;

    private static final int GAP_MS = 6000;

    /** The same for a connection that follows something slow, such as the moon. */
    private static final int SLOW_STREAM = 20;

    private static final int SLOW_GAP_MS = 60_000;
    private static final int MOST_SENDERS = 64;
    private static final String NAMELESS = "@";

    /** One who is known to be no program, and so is never counted or held off. */
    static final String PERSON = "a person";

    /** The published state. {@code held} names those who are being refused, and {@code reason} says since what. */
    record Holds(String held, String reason) {
        static final Holds NONE = new Holds("", "");
    }

    /** A {@code connection} stays a tracker through a silence, as a program does between passes. */
    private record Sender(
            boolean connection,
            int quick,
            int slow,
            boolean stopped,
            long lastMs,
            @Nullable String heldFor) {
        boolean tracking(long nowMs) {
            return connection ? quick >= STREAM || slow >= SLOW_STREAM : quick >= STREAM && nowMs - lastMs <= GAP_MS;
        }

        Sender sent(long nowMs) {
            if (tracking(nowMs)) {
                return new Sender(connection, quick, slow, false, nowMs, heldFor);
            }
            // A slider sends bursts, and a person answers a stop with a target. Neither shows a program.
            int step = stopped || nowMs / 1000 == lastMs / 1000 ? 0 : 1;
            int quickNow = nowMs - lastMs <= GAP_MS ? quick + step : 1;
            int slowNow = nowMs - lastMs <= SLOW_GAP_MS ? slow + step : 1;
            return new Sender(connection, quickNow, slowNow, false, nowMs, null);
        }

        Sender stop(String reason, long nowMs) {
            return new Sender(
                    connection, quick, slow, true, lastMs, heldFor == null && tracking(nowMs) ? reason : heldFor);
        }

        Sender released() {
            return new Sender(connection, quick, slow, stopped, lastMs, null);
        }
    }

    private final Map<String, Sender> senders = new LinkedHashMap<>(16, 0.75f, true);

    /** Stands for all who give no name at one door. */
    static String nameless(String door) {
        return NAMELESS + door;
    }

    /** Counts a target, and refuses it if its sender is held off. */
    void admit(String by, long nowMs) throws Refusal {
        if (by.equals(PERSON)) {
            return;
        }
        Sender cutOff = by.contains("#") && !senders.containsKey(by) ? senders.remove(unnumbered(by)) : null;
        if (cutOff != null) {
            senders.put(by, cutOff);
        }
        String heldFor = null;
        // Only a connection's first target counts against its name, or one tracker would shut the door to all.
        for (String key : senders.containsKey(by) ? List.of(by) : keys(by)) {
            Sender sender = senders.get(key);
            if (sender == null) {
                makeRoom(nowMs);
                sender = new Sender(key.contains("#"), 0, 0, false, Long.MIN_VALUE / 2, null);
            }
            sender = sender.sent(nowMs);
            senders.put(key, sender);
            heldFor = sender.heldFor == null ? heldFor : sender.heldFor;
        }
        if (heldFor != null) {
            throw new Refusal(
                    Code.WRONG_STATE,
                    "tracking was stopped (" + heldFor + "); send RESUME to the rotator, or "
                            + (by.startsWith(NAMELESS)
                                    ? "pause for " + GAP_MS / 1000 + " s"
                                    : "stop and restart the tracker"));
        }
    }

    /** Nothing tells of a closed connection, so one that has been silent for a minute is left out. */
    Holds holds(long nowMs) {
        Holds holds = Holds.NONE;
        Set<String> names = new TreeSet<>();
        for (Map.Entry<String, Sender> entry : senders.entrySet()) {
            Sender sender = entry.getValue();
            if (sender.heldFor != null && sender.tracking(nowMs) && nowMs - sender.lastMs <= SLOW_GAP_MS) {
                names.add(entry.getKey().replace(NAMELESS, "").split("#", 2)[0]);
                holds = new Holds(String.join(", ", names), sender.heldFor);
            }
        }
        return holds;
    }

    private static List<String> keys(String by) {
        return by.contains("#") ? List.of(by, by.substring(0, by.indexOf('#'))) : List.of(by);
    }

    private static String unnumbered(String connection) {
        return connection.substring(0, connection.indexOf('#') + 1);
    }

    private void makeRoom(long nowMs) {
        if (senders.size() >= MOST_SENDERS) {
            senders.remove(senders.entrySet().stream()
                    .min(Comparator.comparing(entry -> entry.getValue().tracking(nowMs)))
                    .orElseThrow()
                    .getKey());
        }
    }

    void holdAll(String reason, long nowMs) {
        hold(List.of(), reason, nowMs);
    }

    void holdOthers(String by, String reason, long nowMs) {
        hold(keys(by), reason, nowMs);
    }

    private void hold(List<String> spared, String reason, long nowMs) {
        senders.replaceAll((key, sender) -> spared.contains(key) ? sender : sender.stop(reason, nowMs));
    }

    /** A stop with no name could be anyone's, so it does not clear one who is already known to be a tracker. */
    void release(String by, long nowMs) {
        Sender sender = senders.get(by);
        if (!by.startsWith(NAMELESS) || sender == null || !sender.tracking(nowMs)) {
            keys(by).forEach(senders::remove);
        }
    }

    void releaseAll() {
        senders.replaceAll((key, sender) -> sender.released());
    }

    /** A reload cuts every connection. The hold on one passes to the next at its door, which is the same program. */
    void carry(Carry carry) {
        Map<String, Sender> lasting = new LinkedHashMap<>();
        senders.forEach((key, sender) -> {
            if (!sender.connection() || sender.heldFor() != null) {
                lasting.put(sender.connection() ? unnumbered(key) : key, sender);
            }
        });
        carry.keepAll("senders", carry.restoring() ? senders : lasting, Sender.class);
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.keepAll("senders", senders, Sender.class);
    }
}
