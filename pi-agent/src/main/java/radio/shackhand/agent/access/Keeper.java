package radio.shackhand.agent.access;

import java.io.IOException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.io.Bell;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.NamedWorker;
import radio.shackhand.agent.tape.Tape;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.access.Access;
import radio.shackhand.controllers.access.Latch;

/**
 * Builds the controllers that keep state on the disk, and then does their writing. Building reads the disk, so that each
 * is right from its first tick; it must be over before the worker starts.
 */
public final class Keeper extends NamedWorker {
    /** How soon a new enrolment counts. */
    private static final int LOOK_MS = 2000;

    private static final int TICK_MS = 250;

    private final @Nullable Path data;
    private final Faults faults;
    private final Clock clock;
    private final Bell loop;
    private final List<DiskWriter<?>> writers = new ArrayList<>();
    private final List<Latch> latches = new ArrayList<>();
    private @Nullable LedgerFiles ledger;
    private long nextLookMs = Long.MIN_VALUE;

    /** {@code data} is the station's data folder, if it has one. */
    public Keeper(@Nullable Path data, Faults faults, Clock clock, Bell loop) {
        super("access");
        this.data = data;
        this.faults = faults;
        this.clock = clock;
        this.loop = loop;
    }

    public Latch latch(String name) {
        Latch latch = read(name);
        latches.add(latch);
        return latch;
    }

    /** Carries every latch that it has made over a reload, whichever controller owns it. */
    @ApiStatus.Internal
    public void carry(Carry carry) {
        latches.forEach(latch -> latch.carry(carry));
    }

    private Latch read(String name) {
        if (data == null) {
            return new Latch(name, Latch.Position.OFF, null, faults);
        }
        var file = new LatchFile(new AccessFolder(data), name, bell);
        // Latches are written first: a power cut must not find one waiting behind a count of guesses.
        writers.add(0, file);
        try {
            return new Latch(name, file.read(), file, faults);
        } catch (IOException e) {
            return Latch.unreadable(name, String.valueOf(e.getMessage()), file, faults);
        }
    }

    /** Null if there is no data folder. */
    @ApiStatus.Internal
    public @Nullable KeptFiles keptFiles() {
        if (data == null) {
            return null;
        }
        var files = new KeptFiles(data, bell);
        writers.add(files);
        return files;
    }

    /** A station has at most one. Named operators need a data folder. */
    public Access access(Access.Settings settings, InstantSource wallClock, Events events) {
        return access(settings, wallClock, events, Tape.NONE);
    }

    public Access access(Access.Settings settings, InstantSource wallClock, Events events, Tape tape) {
        if (tape.replaying()) {
            return new Access(settings, new TapedStore(null, tape), wallClock, faults, events, clock.ms());
        }
        if (ledger != null || (data == null && !settings.open())) {
            throw new IllegalStateException("access needs a data folder to itself");
        }
        // Open access touches no file, so any folder will do.
        Path folder = data == null ? Path.of("") : data;
        ledger = new LedgerFiles(new AccessFolder(folder), new Enrolments(folder), settings.operators(), bell);
        writers.add(ledger);
        return new Access(settings, new TapedStore(ledger, tape), wallClock, faults, events, clock.ms());
    }

    @Override
    public long service() {
        for (DiskWriter<?> writer : writers) {
            if (writer.flush(clock.ms(), false)) {
                loop.ring();
            }
        }
        if (ledger != null && clock.ms() >= nextLookMs) {
            nextLookMs = clock.ms() + LOOK_MS;
            ledger.look();
        }
        return TICK_MS;
    }

    /** A file of that name in the same folder; null if there is no data folder. */
    @ApiStatus.Internal
    public @Nullable Memo memo(String file) {
        if (data == null) {
            return null;
        }
        var memo = new Memo(new AccessFolder(data), file, bell);
        writers.add(memo);
        return memo;
    }

    @Override
    public void stop() {
        writers.forEach(writer -> writer.flush(clock.ms(), true));
    }
}
