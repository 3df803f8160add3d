package radio.shackhand.controllers.kiss;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.modem.Over;
import radio.shackhand.controllers.modem.Playout;
import radio.shackhand.controllers.transmitter.Holder;
import radio.shackhand.controllers.transmitter.Transmitter;

/** Queues frames and puts them on the air through the gate. Each is either sent whole or counted as lost. */
final class FrameSender implements Snapshot.Part {
    private static final int MOST_WAITING = 64;

    /** A whole AX.25 window. */
    private static final int MOST_TOGETHER = 7;

    private static final int LONGEST_TOGETHER_MS = 30_000;

    /** Frames from before a stop may still be on their way, and look new as they come in. */
    private static final int DISTRUST_MS = 1000;

    private final Transmitter transmitter;
    private final Transmitter.Inhibit barred;
    private final LongPredicate channelBusy;
    private final PacketAudio audio;
    private final DroppedFrames losses;
    private final Events events;
    private final Playout playout;
    private final Contention contention;
    private final Airtime airtime;
    private final int longestWaitMs;
    private final transient Deque<Frame> waiting = new ArrayDeque<>();
    private final transient List<Frame> onAir = new ArrayList<>();
    private int stops;
    private long distrustedToMs = Long.MIN_VALUE;
    private long sent;

    FrameSender(Kiss.Settings settings, Kiss.Rig rig, PacketAudio audio, DroppedFrames losses, Events events) {
        this.audio = audio;
        this.losses = losses;
        this.events = events;
        transmitter = rig.transmitter();
        barred = rig.barred();
        channelBusy = rig.channelBusy();
        playout = new Playout(transmitter, Holder.KISS);
        contention = new Contention(rig.random());
        airtime = new Airtime(settings.dutyPercent(), transmitter.timing().timeOutMs());
        longestWaitMs = settings.longestWaitMs();
    }

    void offer(Frame frame, long nowMs) {
        noticeStops(nowMs);
        if (frame.sinceMs() < distrustedToMs) {
            losses.add(1, "it came before an unkey or a fault, or within a second after");
        } else if (waiting.size() >= MOST_WAITING) {
            losses.add(1, MOST_WAITING + " frames are waiting already; send more slowly");
        } else {
            waiting.addLast(frame);
        }
    }

    void tick(Parameters parameters, long nowMs) {
        airtime.tick(playout.busy(), nowMs);
        Playout.Result result = playout.tick(nowMs);
        if (result == Playout.Result.SENT) {
            finish();
        } else if (result == Playout.Result.CUT) {
            abandon(transmitter.name() + " was unkeyed: " + transmitter.lastUnkey(), nowMs);
        } else if (playout.busy()) {
            barred.reason().ifPresent(reason -> abandon(reason, nowMs));
        }
        noticeStops(nowMs);
        while (!waiting.isEmpty() && nowMs - waiting.getFirst().sinceMs() > longestWaitMs) {
            waiting.removeFirst();
            losses.add(1, "it waited " + longestWaitMs / 1000 + " s for " + obstacle());
        }
        if (!waiting.isEmpty() && !playout.busy()) {
            try {
                contend(parameters, nowMs);
            } catch (Refusal refusal) {
                dropAll(refusal.reason());
            }
        }
    }

    private String obstacle() {
        if (airtime.spent()) {
            return "air time, which duty_percent limits";
        }
        if (playout.busy()) {
            return "the frames ahead of it; send more slowly, or raise max_wait_seconds";
        }
        return transmitter.holder().map(who -> who + " to unkey").orElse("a clear channel");
    }

    private void noticeStops(long nowMs) {
        if (transmitter.stops() != stops) {
            abandon(transmitter.name() + " was unkeyed, or met a fault, before its turn", nowMs);
        }
    }

    private void contend(Parameters parameters, long nowMs) throws Refusal {
        // Another holder is only waited for.
        transmitter.checkFreeFor(transmitter.holder().map(Holder::new).orElse(Holder.KISS), nowMs);
        Optional<Refusal> objection = transmitter.refusalUnattended().or(barred::refusal);
        if (objection.isPresent()) {
            throw objection.get().after(transmitter.name() + " cannot transmit: ");
        }
        // With no antenna the channel would sound clear.
        transmitter.callFollowers();
        if (transmitter.rested(nowMs)
                && !transmitter.followersMoving()
                && !transmitter.announcementDue(nowMs)
                && !airtime.spent()
                && contention.won(parameters, channelBusy.test(nowMs), nowMs)) {
            begin(parameters, nowMs);
        }
    }

    private void begin(Parameters parameters, long nowMs) throws Refusal {
        Over over = null;
        List<Frame> frames = List.of();
        for (int count = Math.min(waiting.size(), MOST_TOGETHER); over == null && count > 0; count /= 2) {
            frames = waiting.stream().limit(count).toList();
            Over tried = audio.prepare(frames, parameters.txDelayMs(), parameters.tailMs());
            boolean fits = playout.neededMs(tried) <= transmitter.timing().timeOutMs();
            over = fits && (count == 1 || tried.durationMs() <= LONGEST_TOGETHER_MS) ? tried : null;
        }
        if (over == null) {
            losses.add(1, "it would outlast the time-out of " + transmitter.name() + "; send shorter frames");
        } else {
            playout.start(over, nowMs);
            onAir.addAll(frames);
        }
        frames.forEach(frame -> waiting.removeFirst());
    }

    private void finish() {
        sent += onAir.size();
        events.emit(Event.of("kiss-sent")
                .with("radio", transmitter.name())
                .with("frames", onAir.size())
                .with(
                        "bytes",
                        onAir.stream().mapToInt(frame -> frame.bytes().length).sum())
                .with("who", onAir.stream().map(Frame::who).distinct().collect(Collectors.joining(", "))));
        audio.sent(List.copyOf(onAir));
        onAir.clear();
    }

    /** What waits goes too: an unkey must not be followed by a key. */
    void abandon(String reason, long nowMs) {
        playout.stop(reason, nowMs);
        dropAll(reason);
        stops = transmitter.stops();
        distrustedToMs = nowMs + DISTRUST_MS;
    }

    private void dropAll(String reason) {
        losses.add(onAir.size() + waiting.size(), reason);
        onAir.clear();
        waiting.clear();
    }

    boolean sending() {
        return playout.busy();
    }

    int waiting() {
        return waiting.size();
    }

    long sent() {
        return sent;
    }

    void carry(Carry carry) {
        carry.part("airtime", airtime);
        distrustedToMs = carry.keep("distrustedToMs", distrustedToMs);
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.part("playout", playout);
        snapshot.part("contention", contention);
        snapshot.part("airtime", airtime);
        stops = snapshot.keep("stops", stops);
        distrustedToMs = snapshot.keep("distrustedToMs", distrustedToMs);
        sent = snapshot.keep("sent", sent);
        snapshot.underWay(!waiting.isEmpty() || !onAir.isEmpty());
    }
}
