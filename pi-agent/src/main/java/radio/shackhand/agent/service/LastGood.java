package radio.shackhand.agent.service;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.mailbox.AtomicFile;

/**
 * The text that last ran, on the disk, so that a restart can fall back on it. Beside it lies any text that was tried
 * since and has not been seen to come up.
 */
@ApiStatus.Internal
public final class LastGood {
    /** What a start runs, and the fault that says so if that is not the station's file. */
    @ApiStatus.Internal
    public record Choice(Edition edition, Optional<String> fault) {}

    private final Path file;
    private final @Nullable Path copy;
    private final @Nullable Path tried;

    /** With no {@code copy} it keeps nothing. */
    public LastGood(Path file, @Nullable Path copy) {
        this.file = file;
        this.copy = copy;
        tried = copy == null ? null : Path.of(copy + ".tried");
    }

    /** Throws if the file is wrong and there is nothing to fall back on. */
    public Choice choose() throws ConfigException {
        try {
            String text = ConfigReader.text(file);
            Optional<Choice> instead = read(tried).filter(text::equals).flatMap(same -> fallBack("did not come up"));
            return instead.isPresent() ? instead.get() : new Choice(Edition.checked(text, file), Optional.empty());
        } catch (ConfigException wrong) {
            // The reasons may quote a secret, and a fault is published.
            return fallBack("is wrong (`shackhand check` says how)").orElseThrow(() -> wrong);
        }
    }

    private Optional<Choice> fallBack(String why) {
        Optional<String> text = read(copy);
        try {
            return text.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new Choice(Edition.checked(text.get(), file), Optional.of(fault(why))));
        } catch (ConfigException alsoWrong) {
            return Optional.empty();
        }
    }

    String fault(String why) {
        return "the last good configuration is running, because " + file + " " + why + "; mend it, and reload";
    }

    /** Call it before the text runs, since it may take the process or the computer down. */
    public void trying(Edition edition) {
        if (read(copy).filter(good -> !good.equals(edition.text())).isPresent()) {
            write(tried, edition.text());
        }
    }

    public void cameUp(Edition edition) {
        write(copy, edition.text());
        if (tried != null) {
            Claims.discard(tried);
        }
    }

    private static Optional<String> read(@Nullable Path from) {
        try {
            return from == null ? Optional.empty() : Optional.of(ConfigReader.text(from));
        } catch (ConfigException absent) {
            return Optional.empty();
        }
    }

    private static void write(@Nullable Path to, String text) {
        if (to == null || read(to).filter(text::equals).isPresent()) {
            return;
        }
        try {
            AtomicFile.replace(
                    to,
                    Path.of(to + ".part"),
                    out -> out.write(text.getBytes(StandardCharsets.UTF_8)),
                    AtomicFile.OWNER_ONLY);
        } catch (IOException e) {
            // An older text may describe older wiring.
            Claims.discard(to);
            Logger.warn("{} cannot be written ({}), so a restart cannot fall back; check its disk", to, e.toString());
        }
    }
}
