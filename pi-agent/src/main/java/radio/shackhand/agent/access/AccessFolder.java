package radio.shackhand.agent.access;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32;
import radio.shackhand.mailbox.AtomicFile;
import radio.shackhand.mailbox.Folders;

/**
 * The folder {@code access} in the station's data. Each file is one line: {@code shackhand-access}, the format's version,
 * its fields, and a CRC-32 of all that. Every exception's message is fit for a user, and holds nothing from a file.
 */
final class AccessFolder {
    private static final String MARK = "shackhand-access ";
    private static final String HEAD = MARK + "1 ";
    private static final int LARGEST = 1024;

    private final Path data;
    private final Path path;

    AccessFolder(Path data) {
        this.data = data.toAbsolutePath();
        path = this.data.resolve("access");
    }

    Path file(String name) {
        return path.resolve(name);
    }

    /** The names of the files that match. */
    List<String> names(String glob) throws IOException {
        List<String> names = new ArrayList<>();
        if (!Files.notExists(path)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(path, glob)) {
                files.forEach(file -> names.add(String.valueOf(file.getFileName())));
            }
        }
        return names.stream().sorted().toList();
    }

    /** The fields, which together must match {@code form}; empty if there is no such file. */
    Optional<List<String>> read(String name, String form) throws IOException {
        String line;
        try (InputStream in = Files.newInputStream(file(name))) {
            line = new String(in.readNBytes(LARGEST), US_ASCII).strip();
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new IOException(file(name) + " cannot be read (" + Folders.cause(e) + ")", e);
        }
        String body = line.substring(0, Math.max(0, line.lastIndexOf(' ')));
        boolean whole = line.equals(sealed(body));
        if (whole && body.startsWith(MARK) && !body.startsWith(HEAD)) {
            throw new IOException(file(name) + " is from a later release");
        }
        if (!whole || !body.matches(HEAD + form)) {
            throw new IOException(file(name) + " is damaged");
        }
        return Optional.of(List.of(body.substring(HEAD.length()).split(" ")));
    }

    /** When this returns the disk has the new content. A power cut before then leaves the old or the new. */
    void write(String name, String fields) throws IOException {
        Path part = file(name + "." + ProcessHandle.current().pid() + ".part");
        try {
            create();
            AtomicFile.Content content = out -> {
                Folders.giveToFolderOwner(part);
                out.write((sealed(HEAD + fields) + "\n").getBytes(US_ASCII));
            };
            AtomicFile.replace(file(name), part, content, AtomicFile.OWNER_ONLY);
        } catch (IOException e) {
            throw new IOException(
                    file(name) + " cannot be written (" + Folders.cause(e)
                            + "); check that its disk has room, and that this user may write there",
                    e);
        }
    }

    /** When this returns the disk no longer has the file. */
    void delete(String name) throws IOException {
        try {
            Files.deleteIfExists(file(name));
            AtomicFile.sync(path);
        } catch (IOException e) {
            throw new IOException(
                    file(name) + " cannot be deleted (" + Folders.cause(e) + "); check that this user may write there",
                    e);
        }
    }

    /** Leaves a file empty, which reads as damaged and takes no room on a full disk. */
    void spoil(String name) throws IOException {
        var options = Set.of(StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
        try (FileChannel channel = FileChannel.open(file(name), options, AtomicFile.OWNER_ONLY)) {
            Folders.giveToFolderOwner(file(name));
            channel.force(true);
        }
        AtomicFile.sync(path);
    }

    private void create() throws IOException {
        if (Files.isDirectory(path)) {
            return;
        }
        Path existing = data;
        while (existing != null && !Files.isDirectory(existing)) {
            existing = existing.getParent();
        }
        if (!data.equals(existing)) {
            Files.createDirectories(data);
        }
        Files.createDirectory(path, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        Folders.giveToFolderOwner(path);
        for (Path made = path; made != null && !made.equals(existing); made = made.getParent()) {
            AtomicFile.sync(made.resolve(".."));
        }
    }

    private static String sealed(String body) {
        var crc = new CRC32();
        crc.update(body.getBytes(US_ASCII));
        return body + " " + HexFormat.of().toHexDigits((int) crc.getValue());
    }
}
