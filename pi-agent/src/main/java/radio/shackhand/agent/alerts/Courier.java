package radio.shackhand.agent.alerts;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.alerts.OutboxFile.Entry;
import radio.shackhand.agent.config.StationConfig.Site;
import radio.shackhand.agent.io.BoundedQueue;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.RateLimit;

/** Takes one destination's alerts to its server, in order, and has them kept on the disk until they are there. */
final class Courier extends Sender {
    /** How a server that refuses one alert is told apart from a server that refuses all. */
    private enum Attempt {
        PLAIN,
        /** A notice without the text goes in its place. */
        NOTICE,
        /** The server took the notice, so if it refuses the alert once more, the alert is to blame. */
        LAST
    }

    private static final int INTAKE_BYTES = 256 << 10;
    private static final int IDLE_MS = 3_600_000;
    private static final int DISK_PATIENCE_MS = 10_000;

    /** A server that keeps failing one alert with 403 or 500 may dislike its text, but that is the rarer cause. */
    private static final int SUSPECT_AFTER = 10;

    final @Nullable OutboxFile file;
    private final BoundedQueue<Alert> intake = new BoundedQueue<>(INTAKE_BYTES, alert -> 200 + alert.bytes());
    private final Digest digest;

    /** Spares the SD card in a flood. An alert that is let through to the server is saved at once in any case. */
    private final RateLimit saves = new RateLimit(50, 30_000);

    private List<Entry> saved = List.of();
    private long syncedMs;
    private boolean started;
    private @Nullable Alert sending;

    private Attempt attempt = Attempt.PLAIN;
    private int refusedWith;

    Courier(Destination to, Site site, Transport transport) {
        super(to, site, transport);
        digest = new Digest(to.kinds().contains(Destination.Kind.FAULT));
        file = site.data() == null ? null : new OutboxFile(site.data(), to.name(), site.clock(), bell);
    }

    /** Any thread may call. News of this destination's own failure would only add to what it cannot send. */
    void offer(Alert alert) {
        if (!alert.source().equals(to.path())) {
            intake.add(alert);
            bell.ring();
        }
    }

    @Override
    public long service() {
        long nowMs = site.clock().ms();
        takeIn(nowMs);
        digest.tick(nowMs);
        settle(nowMs);
        boolean synced = save(nowMs, false);
        List<Alert> waiting = digest.outbox.waiting();
        if (!waiting.isEmpty() && retries.ready(nowMs)) {
            attempt = waiting.get(0).equals(sending) ? attempt : Attempt.PLAIN;
            sending = waiting.get(0);
            retries.send(Request.of(to, site.name(), attempt == Attempt.NOTICE ? notice(sending) : sending), nowMs);
        }
        publish(digest.waiting(), file != null && synced, null);
        return digest.idle() && synced ? IDLE_MS : TICK_MS;
    }

    private void takeIn(long nowMs) {
        if (!started) {
            var contents = file == null ? new OutboxFile.Contents(List.of(), null) : file.read();
            List<Entry> unsaved = site.unsaved().entries().remove(to.name());
            Instant now = site.wallClock().instant();
            digest.restore(unsaved == null ? contents.entries() : unsaved, now, nowMs);
            syncedMs = nowMs;
            // Left as it is, the file needs no writing until something changes.
            saved = unsaved == null ? digest.entries() : contents.entries();
            if (contents.damage() != null) {
                reportLoss(contents.damage());
                digest.outbox.add(Alert.of("lost", now, "alerts may be lost", contents.damage()));
            }
        }
        started = true;
        for (Alert alert; (alert = intake.poll()) != null; ) {
            digest.take(alert, nowMs);
        }
        int missed = intake.takeMissed();
        if (missed > 0) {
            List<Faults.Fault> open = new ArrayList<>(site.openFaults().get());
            open.removeIf(fault -> fault.source().equals(to.path()));
            digest.missed(missed, open, site.wallClock().instant(), nowMs);
        }
    }

    private void settle(long nowMs) {
        Answer answer = retries.poll(nowMs);
        if (answer == null || sending == null) {
            return;
        }
        if (attempt == Attempt.NOTICE) {
            attempt = answer.taken() ? Attempt.LAST : Attempt.PLAIN;
        } else if (answer.taken()) {
            site.events()
                    .emit(Event.of("alert-sent")
                            .with("alert", to.name())
                            .with("id", sending.id())
                            .with("title", sending.title())
                            .with("text", sending.message()));
            digest.outbox.remove(sending);
            countSent();
        } else if (attempt == Attempt.LAST && answer.status() == refusedWith) {
            reportLoss(notice(sending).message());
            digest.outbox.remove(sending);
            retries.excuse();
        } else {
            refusedWith = answer.status();
            boolean suspect = (refusedWith == 403 || refusedWith == 500) && retries.failures() % SUSPECT_AFTER == 0;
            attempt = answer.blamesContent() || suspect ? Attempt.NOTICE : Attempt.PLAIN;
        }
    }

    private void reportLoss(String reason) {
        site.events().emit(Event.of("alert-lost").with("alert", to.name()).with("reason", reason));
    }

    private Alert notice(Alert refused) {
        String message = "The server refused the text of \"" + refused.title() + "\" with status " + refusedWith
                + ". The station's log has what happened.";
        return Alert.of(refused.type(), refused.time(), refused.source(), refused.title(), message, refused.count());
    }

    /** Returns whether the disk is up to date, as it is if there is none. */
    private boolean save(long nowMs, boolean lastChance) {
        if (file == null) {
            return true;
        }
        List<Entry> entries = digest.entries();
        if (!entries.equals(saved) && (lastChance || !urgent(entries).equals(urgent(saved)) || saves.tryTake(nowMs))) {
            syncedMs = file.synced() ? nowMs : syncedMs;
            saved = entries;
            file.put(entries);
        }
        boolean synced = file.synced();
        String trouble = file.trouble();
        if (trouble == null && !synced && nowMs - syncedMs >= DISK_PATIENCE_MS) {
            trouble = "the disk does not answer; check it";
        }
        fault(
                to.path() + "/disk",
                Optional.ofNullable(trouble).map(why -> "waiting alerts would not outlast a restart: " + why));
        return synced && entries.equals(saved);
    }

    private static List<Entry> urgent(List<Entry> entries) {
        return entries.stream()
                .filter(entry -> entry.place() == OutboxFile.Place.WAITING
                        && !entry.alert().type().equals(Alert.DROPPED))
                .toList();
    }

    @Override
    public void stop() {
        long nowMs = site.clock().ms();
        takeIn(nowMs);
        settle(nowMs);
        super.stop();
        save(nowMs, true);
        if (file != null) {
            file.stop();
        }
        if (file == null || !file.synced()) {
            site.unsaved().entries().put(to.name(), digest.entries());
        }
    }
}
