package radio.shackhand.controllers.access;

import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Snapshot;

/** Holds a fault open while a shelf fails or hangs. */
@ApiStatus.Internal
public final class DiskFault implements Snapshot.Part {
    /** An SD card can take a second or two over a sync while it erases. */
    static final int PATIENCE_MS = 5000;

    private final Shelf<?> shelf;
    private final Faults faults;
    private final String source;
    private final String consequence;
    private long waitingSinceMs = Long.MAX_VALUE;

    public DiskFault(Shelf<?> shelf, Faults faults, String source, String consequence) {
        this.shelf = shelf;
        this.faults = faults;
        this.source = source;
        this.consequence = consequence;
    }

    public void tick(long nowMs) {
        if (shelf.synced()) {
            waitingSinceMs = Long.MAX_VALUE;
            faults.clear(source);
            return;
        }
        waitingSinceMs = Math.min(waitingSinceMs, nowMs);
        String trouble = shelf.trouble();
        if (trouble != null) {
            faults.raise(source, consequence + ": " + trouble);
        } else if (nowMs - waitingSinceMs >= PATIENCE_MS) {
            faults.raise(source, consequence + ": the disk does not answer; check it");
        }
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        waitingSinceMs = snapshot.keep("waitingSinceMs", waitingSinceMs);
    }
}
