package radio.shackhand.agent.station;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.RotatorConfig;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.feature.Feature;
import radio.shackhand.agent.feature.Shared;
import radio.shackhand.agent.io.Worker;

/** A running station's front doors, and what each does as the station starts. */
@ApiStatus.Internal
public final class Doors extends Shared {
    /** A step of the start, which may wait. */
    @FunctionalInterface
    public interface Step {
        void run() throws InterruptedException;
    }

    public final StationConfig config;
    public final Station station;
    public final Outlet outlet;

    /** The rotator's ports, where the command line overrides the file. */
    public final RotatorConfig.@Nullable Doors rotatorPorts;

    /** Each gets a thread once the station is ready. */
    public final List<Worker> workers = new ArrayList<>();

    public final List<Step> beforeReady = new ArrayList<>();
    public final List<Step> beforeThreads = new ArrayList<>();
    public final List<Step> afterThreads = new ArrayList<>();

    /** Each waits until its door has reached its broker. */
    public final List<Step> connected = new ArrayList<>();

    /** Each is true once its door's first try has ended, either way. */
    public final List<BooleanSupplier> tried = new ArrayList<>();

    /** Each gives a comma and where it can be reached. */
    public final List<Supplier<String>> addresses = new ArrayList<>();

    /** The same for what a browser opens, which is printed last. */
    public final List<Supplier<String>> links = new ArrayList<>();

    public Doors(StationConfig config, Station station, Outlet outlet, RotatorConfig.@Nullable Doors rotatorPorts) {
        this.config = config;
        this.station = station;
        this.outlet = outlet;
        this.rotatorPorts = rotatorPorts;
        Feature.with(Wires.Serves.class).forEach(feature -> feature.addDoors(this));
    }
}
