package radio.shackhand.agent.feature;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jetbrains.annotations.ApiStatus;

/**
 * A feature with files in the data folder that belong in a backup. It is asked whether or not it is configured. {@code
 * copy} is a folder laid out like {@code data}, and {@code notes} takes sentences for the owner.
 */
@ApiStatus.Internal
public interface Stores extends Feature {

    /** Writes to {@code copy}, while the station may be running. */
    void backUp(Path data, Path copy, Consumer<String> notes) throws IOException;

    /** Adds to {@code data} what it lacks, and loses nothing newer. The station is stopped. Doing it twice is harmless. */
    void restore(Path copy, Path data, Consumer<String> notes) throws IOException;
}
