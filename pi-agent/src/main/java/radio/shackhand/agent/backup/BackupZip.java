package radio.shackhand.agent.backup;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import radio.shackhand.agent.json.Json;

/** The backup's format: a ZIP file of one folder, which is checked whole as it is unpacked. */
final class BackupZip implements Closeable {
    static final String MANIFEST = "backup.json";
    static final String STATION = "station.toml";
    /** The secrets in the configuration's folder, by their paths from there. */
    static final String SECRETS = "secrets";
    /** The other secrets, by their paths from the root. */
    static final String ELSEWHERE = "elsewhere";

    /** As the service names it in the data folder. */
    static final String LAST_GOOD = "last-good.toml";

    static final String DATA = "data";
    static final int VERSION = 1;

    /** Lists the other entries, since ZIP has no checksum over their names. */
    private static final String CONTENTS = "contents.txt";

    private static final int LARGEST_CONTENTS = 1 << 20;
    private static final int MOST_FILES = 10_000;
    private static final int LARGEST_MANIFEST = 4096;

    record Manifest(int version, String release, String made) {}

    private final Path backup;
    private final ZipFile zip;

    private BackupZip(Path backup, ZipFile zip) {
        this.backup = backup;
        this.zip = zip;
    }

    static void pack(Path folder, OutputStream out) throws IOException {
        var zip = new ZipOutputStream(out);
        try (Stream<Path> all = Files.walk(folder)) {
            List<String> names = all.filter(Files::isRegularFile)
                    .map(file -> folder.relativize(file).toString())
                    .sorted()
                    .toList();
            zip.putNextEntry(new ZipEntry(CONTENTS));
            zip.write(String.join("\n", names).getBytes(StandardCharsets.UTF_8));
            for (String name : names) {
                zip.putNextEntry(new ZipEntry(name));
                Files.copy(folder.resolve(name), zip);
            }
        }
        zip.finish();
    }

    /** Fails unless the file is one that this release can restore. */
    static BackupZip open(Path backup) throws IOException {
        try {
            var zip = new ZipFile(backup.toFile());
            try {
                checkVersion(backup, zip);
                checkContents(zip);
            } catch (IOException | RuntimeException e) {
                zip.close();
                throw e;
            }
            return new BackupZip(backup, zip);
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw damaged(backup, e);
        }
    }

    /** Unpacks the entries that match. */
    void unpack(Path folder, String names) throws IOException {
        try {
            List<? extends ZipEntry> entries = Collections.list(zip.entries()).stream()
                    .filter(entry -> !entry.isDirectory() && entry.getName().matches(names))
                    .toList();
            double bytes = entries.stream().mapToDouble(ZipEntry::getSize).sum();
            // Once unpacked, and once in place.
            if (2 * bytes > Files.getFileStore(folder).getUsableSpace()) {
                throw new IOException(backup + " needs " + (long) (2 * bytes / 1e6 + 1) + " MB free in "
                        + folder.getParent() + "; make room");
            }
            for (ZipEntry entry : entries) {
                unpack(zip, entry, folder);
            }
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw damaged(backup, e);
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private static IOException damaged(Path backup, Exception e) {
        return new IOException(
                backup + " is damaged, cut short or no backup (" + e.getMessage() + "); copy it again, or use another",
                e);
    }

    private static void checkVersion(Path backup, ZipFile zip) throws IOException {
        ZipEntry entry = zip.getEntry(MANIFEST);
        if (entry == null || zip.getEntry(STATION) == null || zip.size() > MOST_FILES) {
            throw new ZipException("`shackhand backup` did not write it");
        }
        byte[] manifest = zip.getInputStream(entry).readNBytes(LARGEST_MANIFEST);
        String version =
                Json.readFields(new String(manifest, StandardCharsets.UTF_8)).getOrDefault("version", "");
        if (!version.matches("[1-9]\\d{0,5}")) {
            throw new ZipException("it has no version");
        }
        if (Integer.parseInt(version) > VERSION) {
            throw new IOException(backup + " is from a later release; upgrade Shackhand, and then restore it");
        }
    }

    private static void checkContents(ZipFile zip) throws IOException {
        ZipEntry entry = zip.getEntry(CONTENTS);
        if (entry == null
                || new String(zip.getInputStream(entry).readNBytes(LARGEST_CONTENTS), StandardCharsets.UTF_8)
                        .lines()
                        .anyMatch(name -> zip.getEntry(name) == null)) {
            throw new ZipException("a file is missing from it");
        }
    }

    private static void unpack(ZipFile zip, ZipEntry entry, Path folder) throws IOException {
        Path name = Path.of(entry.getName());
        if (name.isAbsolute() || !name.normalize().equals(name) || name.startsWith("..")) {
            throw new ZipException("a name in it leads out of the backup");
        }
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        try (var in = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
                OutputStream out = Files.newOutputStream(file)) {
            byte[] block = new byte[64 * 1024];
            long left = entry.getSize();
            for (int count; left >= 0 && (count = in.read(block)) > 0; left -= count) {
                out.write(block, 0, count);
            }
            if (left != 0 || in.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException("a file in it fails its checksum");
            }
        }
    }
}
