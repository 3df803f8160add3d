package radio.shackhand.agent.service;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.StationConfig;

/**
 * Keeps a second station off this one's file, outputs and data folder, for as long as this object is reachable.
 *
 * <p>The file and the outputs are held by the station's {@link Claim}, since the file may be read-only, and an editor
 * replaces it. The data folder holds its own lock, which a station in another container can see too.
 */
@ApiStatus.Internal
public final class StationLock implements Closeable {
    private static final int LONGEST_BACK_OFF_MS = 200;

    private final Claims claims;
    private final Map<String, String> environment;
    private @Nullable FileChannel data;
    private Claims.@Nullable Held claim;
    private @Nullable String unrecorded;

    private StationLock() {
        this(Claims.usual(System.getenv()), System.getenv());
    }

    private StationLock(Claims claims, Map<String, String> environment) {
        this.claims = claims;
        this.environment = environment;
    }

    /** Throws only if another station is in the way; then nothing has been changed. */
    public static StationLock take(StationConfig config, Path file) throws IOException, InterruptedException {
        return take(Claims.usual(System.getenv()), System.getenv(), config, file);
    }

    /** For the demo, which has no file and no real output. */
    public static StationLock takeForDemo(@Nullable Path folder) throws IOException {
        var lock = new StationLock();
        lock.data = folder == null ? null : DataLock.take(folder, LockHolder.self("the demo"));
        return lock;
    }

    /** Keeps every station away while a file and its data are replaced. Throws if one is running on either. */
    public static StationLock takeForRestore(Path file, @Nullable Path folder) throws IOException {
        var lock = new StationLock();
        try {
            for (Claims.Found other : Claims.usual(System.getenv()).find()) {
                if (other.running() && other.claim().isFor(file)) {
                    throw new AlreadyRunningException(other.holder(), "is using this file", "name another file");
                }
            }
            lock.data = folder == null ? null : DataLock.take(folder, LockHolder.self("a restore"));
        } catch (AlreadyRunningException e) {
            throw new IOException(
                    "the station is running, so nothing was restored; stop it first"
                            + " (`sudo systemctl stop shackhand`, if it is the service)",
                    e);
        }
        return lock;
    }

    static StationLock take(Claims claims, Map<String, String> environment, StationConfig config, Path file)
            throws IOException, InterruptedException {
        Claim wanted = Claim.of(config, file, environment);
        refuseRival(claims.find(), wanted);
        var lock = new StationLock(claims, environment);
        Path folder = config.site().data();
        lock.data = folder == null ? null : DataLock.take(folder, LockHolder.self(wanted.config()));
        try {
            // Two that start at once may each see the other. Both withdraw, and the first to try again wins.
            while (!lock.claimAlone(wanted)) {
                Thread.sleep(ThreadLocalRandom.current().nextInt(LONGEST_BACK_OFF_MS));
                refuseRival(claims.find(), wanted);
            }
        } catch (AlreadyRunningException e) {
            lock.close();
            throw e;
        }
        return lock;
    }

    /** Only records the outputs, whoever else is running. */
    static StationLock record(StationConfig config, Path file) {
        var lock = new StationLock();
        Claim wanted = Claim.of(config, file, System.getenv());
        discardStale(lock.others(), wanted);
        lock.hold(wanted);
        return lock;
    }

    /** Describes the running station, if there is one, that has this file or drives one of its devices. */
    public static Optional<String> holder(StationConfig config, Path file) {
        return Claims.usual(System.getenv()).find().stream()
                .filter(Claims.Found::running)
                .filter(one -> one.claim().isFor(file) || one.claim().plan().drivesAnyOf(config.devices()))
                .map(one -> one.holder().describe())
                .findFirst();
    }

    /** Throws if another station drives an output of this edition of the file. */
    void refuseRival(StationConfig config, Path file) throws AlreadyRunningException {
        refuseRival(others(), Claim.of(config, file, environment));
    }

    /**
     * Claims that edition's outputs in place of the present ones, which must all be off. The new record is written before
     * the old one goes, so a stop step always finds one.
     */
    void change(StationConfig config, Path file) throws IOException {
        Claim wanted = Claim.of(config, file, environment);
        refuseRival(others(), wanted);
        Claims.Held old = claim;
        claim = null;
        hold(wanted);
        if (old != null) {
            Claims.discard(old.file());
            old.close();
        }
        refuseRival(others(), wanted);
    }

    private List<Claims.Found> others() {
        return claims.findExcept(claim == null ? null : claim.file());
    }

    private boolean claimAlone(Claim wanted) throws IOException {
        hold(wanted);
        Claims.Held own = claim;
        List<Claims.Found> others = others();
        if (objection(others, wanted).isEmpty()) {
            discardStale(others, wanted);
            return true;
        }
        if (own != null) {
            Claims.discard(own.file());
            own.close();
            claim = null;
        }
        return false;
    }

    private void hold(Claim wanted) {
        try {
            claim = claims.hold(wanted);
            unrecorded = null;
        } catch (IOException e) {
            unrecorded = e.getMessage();
        }
    }

    private static void refuseRival(List<Claims.Found> found, Claim wanted) throws AlreadyRunningException {
        Optional<AlreadyRunningException> objection = objection(found, wanted);
        if (objection.isPresent()) {
            throw objection.get();
        }
    }

    private static Optional<AlreadyRunningException> objection(List<Claims.Found> found, Claim wanted) {
        return found.stream()
                .filter(Claims.Found::running)
                .flatMap(other -> objection(other, wanted).stream())
                .findFirst();
    }

    private static Optional<AlreadyRunningException> objection(Claims.Found other, Claim wanted) {
        if (other.claim().isFor(Path.of(wanted.config()))) {
            return Optional.of(new AlreadyRunningException(other.holder(), "is using this file", "name another file"));
        }
        return wanted.plan()
                .outputSharedWith(other.claim().plan())
                .map(output -> new AlreadyRunningException(
                        other.holder(),
                        "drives line " + output.line() + " of "
                                + output.device().where(),
                        "give this one outputs of its own"));
    }

    /** The wiring may have changed since, and yesterday's off may be today's on. */
    private static void discardStale(List<Claims.Found> found, Claim wanted) {
        found.stream()
                .filter(one -> one.ours() && !one.live())
                .filter(one -> one.claim().isFor(Path.of(wanted.config()))
                        || one.claim().onlyLocks())
                .forEach(one -> Claims.discard(one.file()));
    }

    /** Why the outputs are not recorded, if they are not. */
    Optional<String> unrecorded() {
        return Optional.ofNullable(unrecorded);
    }

    /** Once every output is known to be off. */
    void discardRecord() {
        if (claim != null) {
            Claims.discard(claim.file());
        }
    }

    /** Leaves the files, as dying would. */
    @Override
    public void close() throws IOException {
        if (claim != null) {
            claim.close();
        }
        if (data != null) {
            data.close();
        }
    }
}
