package radio.shackhand.agent.alerts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.io.Bell;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.NamedWorker;
import radio.shackhand.agent.json.Json;
import radio.shackhand.mailbox.AtomicFile;

/**
 * Keeps what one destination must remember in {@code alerts/NAME.jsonl}. It writes on a thread of its own, so that a
 * disk that hangs can itself be told of. An alert has a line to itself, so that damage costs only the lines it touches.
 */
final class OutboxFile extends NamedWorker {
    /** Why an alert is kept. */
    enum Place {
        WAITING,
        /** At a flood gate. */
        HELD,
        /** A fault that the owner believes to be open. */
        OPEN,
        /** Only for its time, when a flood gate will allow a whole burst again. */
        RESTED
    }

    record Entry(Place place, Alert alert) {}

    /** {@code damage} says what became of a file that could not all be read. */
    record Contents(List<Entry> entries, @Nullable String damage) {}

    private record Heading(int version, int lines) {}

    private record Line(
            String place,
            String id,
            String type,
            String time,
            String source,
            String title,
            String message,
            int count) {}

    private static final int VERSION = 1;
    private static final int LARGEST_BYTES = 2 << 20;
    private static final int RETRY_MS = 5000;
    private static final int IDLE_MS = 3_600_000;

    private final Path file;
    private final Clock clock;
    private final Bell owner;
    private volatile List<Entry> wanted = List.of();
    private volatile List<Entry> written = wanted;
    private volatile @Nullable String trouble;
    private long nextTryMs = Long.MIN_VALUE;

    /** {@code owner} is rung after each try at writing. */
    OutboxFile(Path data, String name, Clock clock, Bell owner) {
        super("alert-" + name + "-disk");
        file = data.resolve("alerts").resolve(name + ".jsonl");
        this.clock = clock;
        this.owner = owner;
    }

    /** Call it once, before the first {@link #put}. */
    synchronized Contents read() {
        List<Entry> entries = new ArrayList<>();
        if (!Files.exists(file)) {
            return new Contents(entries, null);
        }
        String why;
        try (InputStream in = Files.newInputStream(file)) {
            List<String> lines =
                    new String(in.readNBytes(LARGEST_BYTES), UTF_8).lines().toList();
            Map<String, String> heading = Json.readFields(lines.isEmpty() ? "" : lines.get(0));
            if (heading.containsKey("version") && !heading.get("version").equals(String.valueOf(VERSION))) {
                why = "is of another release";
            } else {
                lines.forEach(line -> entry(Json.readFields(line)).ifPresent(entries::add));
                if (String.valueOf(entries.size()).equals(heading.get("lines"))) {
                    wanted = List.copyOf(entries);
                    written = wanted;
                    return new Contents(entries, null);
                }
                why = "was damaged";
            }
        } catch (IOException e) {
            why = "could not be read";
        }
        return new Contents(entries, file + " " + why + ", so some alerts may be lost." + setAside());
    }

    private String setAside() {
        try {
            Path aside = Files.move(file, sibling(".damaged"), StandardCopyOption.REPLACE_EXISTING);
            return " It is kept as " + aside.getFileName() + ".";
        } catch (IOException e) {
            return "";
        }
    }

    private static Optional<Entry> entry(Map<String, String> line) {
        try {
            var alert = new Alert(
                    field(line, "id", "\\p{XDigit}{16}"),
                    field(line, "type", "[a-z-]{1,20}"),
                    Instant.parse(field(line, "time", "\\d{4}-.*")),
                    field(line, "source", ".{0,200}"),
                    field(line, "title", ".*"),
                    field(line, "message", "(?s).*"),
                    Integer.parseInt(field(line, "count", "\\d+")));
            return Optional.of(
                    new Entry(Place.valueOf(field(line, "place", ".+").toUpperCase(Locale.ROOT)), alert));
        } catch (IllegalArgumentException | DateTimeException e) {
            return Optional.empty();
        }
    }

    private static String field(Map<String, String> line, String key, String form) {
        String value = line.get(key);
        if (value == null || !value.matches(form)) {
            throw new IllegalArgumentException(key);
        }
        return value;
    }

    /** Does not block. */
    void put(List<Entry> entries) {
        wanted = entries;
        bell.ring();
    }

    boolean synced() {
        return written.equals(wanted);
    }

    @Nullable
    String trouble() {
        return synced() ? null : trouble;
    }

    @Override
    public long service() {
        if (clock.ms() >= nextTryMs) {
            flush();
        }
        return synced() ? IDLE_MS : RETRY_MS;
    }

    @Override
    public void stop() {
        flush();
    }

    private synchronized void flush() {
        List<Entry> entries = wanted;
        if (entries.equals(written)) {
            return;
        }
        try {
            Path folder = file.resolveSibling("");
            if (!Files.isDirectory(folder)) {
                AtomicFile.sync(Files.createDirectories(folder).resolve(".."));
            }
            AtomicFile.replace(file, sibling(".part"), out -> write(entries, out), AtomicFile.OWNER_ONLY);
            written = entries;
            trouble = null;
        } catch (IOException e) {
            trouble =
                    file + " cannot be written (" + e.getMessage() + "); check the disk's room and the folder's owner";
            nextTryMs = clock.ms() + RETRY_MS;
        }
        owner.ring();
    }

    private static void write(List<Entry> entries, OutputStream out) throws IOException {
        out.write(Json.write(new Heading(VERSION, entries.size())));
        for (Entry entry : entries) {
            Alert alert = entry.alert();
            out.write('\n');
            out.write(Json.write(new Line(
                    Destination.word(entry.place()),
                    alert.id(),
                    alert.type(),
                    alert.time().toString(),
                    alert.source(),
                    alert.title(),
                    alert.message(),
                    alert.count())));
        }
        out.write('\n');
    }

    private Path sibling(String ending) {
        return file.resolveSibling(file.getFileName() + ending);
    }
}
