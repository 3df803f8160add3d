package radio.shackhand.mailbox;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jetbrains.annotations.ApiStatus;

/** What the folders that the station writes to have in common. */
@ApiStatus.Internal
public final class Folders {
    private Folders() {}

    /** What root made from the shell would otherwise stop the station, which has a user of its own. */
    public static void giveToOwnerOf(Path folder, Path file) throws IOException {
        if (isRoots(file) && !isRoots(folder.toRealPath())) {
            Files.getFileAttributeView(file, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS)
                    .setOwner(Files.getOwner(folder));
        }
    }

    /** The same, for the folder that it is in. Returns the file. */
    public static Path giveToFolderOwner(Path file) throws IOException {
        try {
            giveToOwnerOf(file.toAbsolutePath().resolveSibling("."), file);
        } catch (FileSystemException e) {
            // In a container root may be the station's user, and yet be unable to give a file away.
        }
        return file;
    }

    public static boolean isRoots(Path file) throws IOException {
        return Files.getAttribute(file, "unix:uid", LinkOption.NOFOLLOW_LINKS).equals(0);
    }

    /** In a few words and without the path. For the commonest failures Java's own message is only the path. */
    public static String cause(IOException e) {
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (e instanceof FileAlreadyExistsException) {
            return "a file is in the way";
        }
        String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
        return reason == null ? e.getClass().getSimpleName() : reason;
    }

    /** With all that is in it, if it is there. Links are not followed. */
    public static void delete(Path folder) throws IOException {
        try (Stream<Path> all = Files.exists(folder) ? Files.walk(folder) : Stream.empty()) {
            for (Path file : all.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
