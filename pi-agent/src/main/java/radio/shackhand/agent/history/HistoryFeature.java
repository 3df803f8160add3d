package radio.shackhand.agent.history;

import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.config.Reading;
import radio.shackhand.agent.config.ReadsConfig;
import radio.shackhand.agent.config.Section;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.feature.Stores;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.memory.HeapNeed;
import radio.shackhand.agent.station.Doors;
import radio.shackhand.agent.station.Wires;
import radio.shackhand.agent.web.HttpError;
import radio.shackhand.agent.web.ReadRoute;

/** Remembers what happened. It joins as a door, so a replay and a trial write nothing. */
@ApiStatus.Internal
public final class HistoryFeature implements ReadsConfig, Wires.Serves, Stores, HeapNeed.Holds {
    record Settings(boolean enabled, int days, int diskMb) {}

    private static final Settings USUAL = new Settings(true, 400, 100);

    @Override
    public void read(Reading reading) {
        Section table = reading.root.section("history");
        if (table != null) {
            reading.share(new Settings(
                    table.flag("enabled", true),
                    table.whole("days", 1, 3660, USUAL.days()),
                    table.whole("disk_mb", 10, 10_000, USUAL.diskMb())));
        }
    }

    static Settings settings(StationConfig config) {
        return config.all(Settings.class).stream().findFirst().orElse(USUAL);
    }

    /** With neither a folder nor HTTP, nobody could ever read it. */
    private static boolean runs(StationConfig config) {
        return settings(config).enabled() && (config.site().data() != null || config.http() != null);
    }

    @Override
    public void addDoors(Doors doors) {
        if (runs(doors.config)) {
            var history = new History(doors.config, doors.station, doors.outlet, Clock.SYSTEM);
            doors.workers.add(history);
            if (doors.config.http() != null) {
                history.routes().forEach(doors::share);
            }
        } else if (doors.config.http() != null) {
            doors.share(new ReadRoute(HistoryRoutes.PREFIX + "*", false, request -> {
                throw new HttpError(HttpStatus.NOT_FOUND, "the history is off; remove enabled = false from [history]");
            }));
        }
    }

    @Override
    public void backUp(Path data, Path copy, Consumer<String> notes) throws IOException {
        HistoryCopy.backUp(data.resolve(Schema.FILE), copy.resolve(Schema.FILE), notes);
    }

    @Override
    public void restore(Path copy, Path data, Consumer<String> notes) throws IOException {
        HistoryCopy.restore(copy.resolve(Schema.FILE), data.resolve(Schema.FILE), notes);
    }

    /** Its queues. SQLite's own memory lies outside the heap. */
    @Override
    public double heldMb(StationConfig config) {
        return runs(config) ? 0.3 : 0;
    }
}
