package radio.shackhand.controllers.arbiter;

import radio.shackhand.controllers.Input;

/** Counts one port's turns. A turn lasts while its TNC holds RTS and is given CTS. */
final class PortWatch {
    private final Input rts;
    private final Input cts;
    private boolean sending;
    private long countedToMs;
    private long busyMs;
    private long grants;
    private long rtsSinceMs;

    PortWatch(Input rts, Input cts, long nowMs) {
        this.rts = rts;
        this.cts = cts;
        countedToMs = nowMs;
        rtsSinceMs = nowMs;
        rts.listen((active, atMs) -> {
            rtsSinceMs = atMs;
            changed(atMs);
        });
        cts.listen((active, atMs) -> changed(atMs));
    }

    private void changed(long atMs) {
        countTo(atMs);
        boolean sendingNow = rts.active() && cts.active();
        if (sendingNow && !sending) {
            grants++;
        }
        sending = sendingNow;
    }

    private void countTo(long atMs) {
        // Each line has its own watcher, so stamps can arrive a little out of order.
        if (atMs > countedToMs) {
            busyMs += sending ? atMs - countedToMs : 0;
            countedToMs = atMs;
        }
    }

    long grants() {
        return grants;
    }

    /** All the time that it has spent sending. */
    long busyMs(long nowMs) {
        countTo(nowMs);
        return busyMs;
    }

    long rtsHeldMs(long nowMs) {
        return rts.active() ? nowMs - rtsSinceMs : 0;
    }
}
