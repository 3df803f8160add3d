package radio.shackhand.mailbox;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** What the store's files share: their names, owner, room and checksums. */
final class Disk {
    /** Kept free so that mail can still be collected, forwarded and killed. */
    private static final long RESERVE = 8 << 20;

    private static final int LONGEST_LINE = 8192;

    private Disk() {}

    static Path beside(Path file, String ending) {
        return file.resolveSibling(file.getFileName() + ending);
    }

    /** 0 if there is no such file. */
    static long size(Path file) {
        return file.toFile().length();
    }

    static boolean hasRoom(Path folder, long bytes) {
        // A file system that cannot tell its size gives 0 for both.
        return folder.toFile().getUsableSpace() >= bytes + RESERVE
                || folder.toFile().getTotalSpace() == 0;
    }

    /** One line and its checksum, as {@link #readLine} takes them. */
    static byte[] line(String text) {
        return (text + "\n" + "%08x".formatted(crc(text)) + "\n").getBytes(StandardCharsets.UTF_8);
    }

    static void writeLine(Path file, String text) throws IOException {
        Path part = beside(file, ".new-" + ProcessHandle.current().pid());
        AtomicFile.replace(file, part, out -> {
            Folders.giveToFolderOwner(part);
            out.write(line(text));
        });
    }

    /** Null if the file is missing, or is not as it was written. */
    static @Nullable String readLine(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return null;
        }
        try (InputStream in = Files.newInputStream(file)) {
            String whole = new String(in.readNBytes(LONGEST_LINE), StandardCharsets.UTF_8);
            String text = whole.lines().findFirst().orElse("");
            return whole.equals(new String(line(text), StandardCharsets.UTF_8)) ? text : null;
        }
    }

    static long crc(String text) {
        var crc = new CRC32();
        crc.update(text.getBytes(StandardCharsets.UTF_8));
        return crc.getValue();
    }

    static MailException unusable(String what, IOException e) {
        return new MailException(
                MailException.Kind.UNAVAILABLE,
                what + " (" + Folders.cause(e) + "); choose a folder that you may write to, on a disk with room");
    }
}
