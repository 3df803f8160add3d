package radio.shackhand.agent.service;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.Version;
import radio.shackhand.controllers.Event;
import radio.shackhand.mailbox.AtomicFile;

/** A word in the data folder, from which the next start learns whether this run ended as it should. */
@ApiStatus.Internal
public final class RunMarker {
    private static final String RUNNING = "running";
    private static final String STOPPED = "stopped";

    private final @Nullable Path file;

    public RunMarker(@Nullable Path data) {
        file = data == null ? null : data.resolve("last-run");
    }

    /** Notes that a run has begun, and returns the event that says so. */
    public Event started() {
        String lastStop = switch (read()) {
            case STOPPED -> "clean";
            case RUNNING -> "unclean";
            default -> "unknown";
        };
        write(RUNNING);
        return Event.of("started").with("version", Version.NUMBER).with("last_stop", lastStop);
    }

    public void stoppedCleanly() {
        write(STOPPED);
    }

    private String read() {
        if (file == null) {
            return "";
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(16), US_ASCII).strip();
        } catch (IOException absent) {
            return "";
        }
    }

    private void write(String word) {
        if (file == null) {
            return;
        }
        try {
            AtomicFile.replace(
                    file, file.resolveSibling("last-run.part"), out -> out.write((word + "\n").getBytes(US_ASCII)));
        } catch (IOException diskFull) {
            // The old word would now be false.
            Claims.discard(file);
        }
    }
}
