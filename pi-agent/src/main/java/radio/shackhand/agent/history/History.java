package radio.shackhand.agent.history;

import java.io.File;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.NamedWorker;
import radio.shackhand.agent.station.Outlet;
import radio.shackhand.agent.station.Station;
import radio.shackhand.agent.web.ReadRoute;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.RateLimit;
import radio.shackhand.controllers.access.Access;
import radio.shackhand.controllers.modem.TextStream;
import radio.shackhand.controllers.sensors.Sensor;

/** Takes what the station did into the store, and decides when that is saved. */
@ApiStatus.Internal
public final class History extends NamedWorker {
    interface Query<T> {
        T ask(Store store) throws SQLException;
    }

    /** The most that waits in memory. A quarter of it is reason enough to save. */
    static final int MEMORY_BYTES = 2 << 20;

    private static final String SOURCE = "history";
    private static final int BATCH_MS = 600_000;
    private static final int PROMPT_MS = 1000;
    private static final int RETRY_MS = 10_000;
    private static final int LOOK_MS = 30_000;

    /** The store once it is open, and what writes to it. */
    private record Open(Store store, @Nullable HistoryFile file, Floods floods, TextLines lines, NavtexCopies navtex) {}

    /** Holds a store that could not be saved as a station stopped for a reload. */
    private record Unsaved(AtomicReference<@Nullable Store> store) {}

    private final Unsaved unsaved;
    private final HistoryFeature.Settings settings;
    private final @Nullable Path data;
    private final Station station;
    private final Outlet outlet;
    private final Clock clock;
    private final LongSupplier freeBytes;
    private final Intake intake;
    private final boolean codes;

    /** Fair, so that long pruning and long exports take turns. */
    private final ReentrantLock lock = new ReentrantLock(true);

    /** Events that never pause are saved every 10 s, to spare the card. */
    private final RateLimit promptSaves = new RateLimit(100, 10_000);

    private @Nullable Open open;
    private long saveDueMs;
    private long retryMs = Long.MIN_VALUE;
    private boolean pruning = true;
    private boolean stopped;

    /** Make it before the station starts, so that it misses nothing. */
    public History(StationConfig config, Station station, Outlet outlet, Clock clock) {
        this(config, station, outlet, clock, () -> freeBytes(config.site().data()));
    }

    History(StationConfig config, Station station, Outlet outlet, Clock clock, LongSupplier freeBytes) {
        super(SOURCE);
        this.station = station;
        this.outlet = outlet;
        this.clock = clock;
        this.freeBytes = freeBytes;
        unsaved = station.lasting(Unsaved.class, () -> new Unsaved(new AtomicReference<>()));
        settings = HistoryFeature.settings(config);
        data = config.site().data();
        codes = station.all(Access.class).stream().anyMatch(access -> !access.open());
        StationConfig.Modem modem = config.modem();
        intake = new Intake(station.all(Sensor.class), modem == null ? "" : modem.radio(), outlet.wallClock(), bell);
        outlet.watch(intake);
        saveDueMs = clock.ms() + BATCH_MS;
    }

    /** A file system that cannot tell its size gives 0 for both. */
    private static long freeBytes(@Nullable Path folder) {
        File disk = new File(String.valueOf(folder));
        return disk.getTotalSpace() == 0 ? Long.MAX_VALUE : disk.getUsableSpace();
    }

    public List<ReadRoute> routes() {
        Set<String> sensors =
                station.all(Sensor.class).stream().map(Sensor::name).collect(Collectors.toSet());
        return new HistoryRoutes(this, sensors, outlet.wallClock(), data == null ? 0 : settings.days()).all();
    }

    /** The id of the topic's first entry that may yet change. Ask it within a query. */
    OptionalLong firstGrowing(String topic) {
        Open now = Objects.requireNonNull(open);
        return switch (topic) {
            case Event.GENERAL -> now.floods().growing(clock.ms()).min();
            case TextStream.PATH -> now.lines().growing(clock.ms()).min();
            default -> OptionalLong.empty();
        };
    }

    /** See {@link TextLines#characters}. Ask it within a query. */
    long characters() {
        return Objects.requireNonNull(open).lines().characters();
    }

    @Override
    public long service() {
        lock.lock();
        try {
            Open now = catchUp();
            HistoryFile file = now.file();
            if (file == null) {
                return LOOK_MS;
            }
            if (clock.ms() >= Math.max(saveDueMs, retryMs)) {
                save(file);
            }
            if (pruning) {
                file.check();
                pruning = file.prune();
            }
            Optional<String> trouble = file.trouble();
            station.workerFault(SOURCE, trouble);
            station.workerFault(SOURCE + "/damage", file.damage());
            if (trouble.isPresent() || !now.store().attached()) {
                saveDueMs = Math.min(saveDueMs, clock.ms() + RETRY_MS);
            }
            return pruning ? 0 : Math.min(LOOK_MS, Math.max(saveDueMs, retryMs) - clock.ms());
        } catch (SQLException e) {
            station.workerFault(SOURCE, Optional.of("nothing is being added to the history: " + e.getMessage()));
            return RETRY_MS;
        } finally {
            lock.unlock();
        }
    }

    private boolean save(HistoryFile file) {
        file.check();
        if (!file.save()) {
            retryMs = clock.ms() + RETRY_MS;
            return false;
        }
        promptSaves.tryTake(clock.ms());
        saveDueMs = clock.ms() + BATCH_MS;
        pruning = true;
        return true;
    }

    /** Answers on the caller's thread, from all that has happened up to now. */
    <T> T read(Query<T> query) throws SQLException {
        lock.lock();
        try {
            if (stopped) {
                throw new SQLException("the station is stopping");
            }
            intake.handOverMinutes();
            Open now = catchUp();
            return onFile(now, query);
        } finally {
            lock.unlock();
        }
    }

    /** If the file fails, the answer is from memory or there is none; a damaged one is set aside. */
    private <T> T onFile(Open now, Query<T> query) throws SQLException {
        HistoryFile file = now.file();
        if (file != null) {
            file.check();
        }
        try {
            return query.ask(now.store());
        } catch (SQLException e) {
            if (file == null) {
                throw e;
            }
            bell.ring();
            if (!file.failed(e)) {
                throw e;
            }
            return query.ask(now.store());
        }
    }

    private Open catchUp() throws SQLException {
        Open now = open == null ? open() : open;
        for (Event event; (event = intake.events.poll()) != null; ) {
            add(now, event);
        }
        int missed = intake.events.takeMissed();
        if (missed > 0) {
            add(now, intake.dated(Event.of("events-missed").with("count", missed)));
        }
        for (Store.Reading minute; (minute = intake.readings.poll()) != null; ) {
            now.store().add(minute);
        }
        var memory = new Pruning(now.store().sql, "main");
        if (memory.usedBytes() > MEMORY_BYTES / 4) {
            saveDueMs = Math.min(saveDueMs, clock.ms());
        }
        for (boolean over = true; over; ) {
            over = memory.toSize(MEMORY_BYTES);
        }
        return now;
    }

    private Open open() throws SQLException {
        Store left = unsaved.store().getAndSet(null);
        Store store = left == null ? new Store() : left;
        HistoryFile file = data == null ? null : new HistoryFile(store, data.resolve(Schema.FILE), settings, freeBytes);
        if (file != null) {
            file.open();
        }
        var entries = new Entries(store);
        open = new Open(store, file, new Floods(entries), new TextLines(entries, codes), new NavtexCopies(entries));
        return open;
    }

    private void add(Open now, Event event) throws SQLException {
        long nowMs = clock.ms();
        if (event.path().equals(TextStream.PATH)) {
            now.lines().add(event, nowMs);
            return;
        }
        if (event.get("type").startsWith("link-")) {
            now.lines().endLines();
        }
        boolean prompt = event.path().equals(Event.GENERAL)
                ? now.floods().add(Secrets.blank(event, codes), nowMs)
                : onFile(now, store -> now.navtex().add(event));
        if (prompt) {
            saveDueMs = Math.min(saveDueMs, nowMs + Math.max(PROMPT_MS, promptSaves.waitMs(nowMs)));
            bell.ring();
        }
    }

    @Override
    public void stop() {
        lock.lock();
        try {
            stopped = true;
            intake.handOverMinutes();
            Open now = catchUp();
            HistoryFile file = now.file();
            if (file != null && save(file)) {
                now.store().close();
            } else {
                now.store().detach();
                unsaved.store().set(now.store());
                Optional.ofNullable(file).flatMap(HistoryFile::trouble).ifPresent(why -> Logger.warn("{}", why));
            }
        } catch (SQLException e) {
            Logger.warn("the last of the history was not saved: {}", e.getMessage());
        } finally {
            lock.unlock();
        }
    }
}
