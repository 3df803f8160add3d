package radio.shackhand.agent.shell;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.net.ConnectException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The folder that one run of a station makes for its socket. Its name is random, so that nobody can take it first, and
 * short, since a socket's path has at most 108 bytes. A link in it names the station's file.
 */
record SocketFolder(Path path) {
    private static final String PREFIX = "shackhand-shell-";
    private static final int BACKLOG = 128;

    /** In order of preference. The first two are in memory, and a client finds them with no environment. */
    static List<Path> usualPlaces() {
        String service = System.getenv().getOrDefault("RUNTIME_DIRECTORY", "").split(":", -1)[0];
        return Stream.of("/run/shackhand", "/run/lock", service, System.getProperty("java.io.tmpdir"))
                .filter(place -> !place.isEmpty())
                .map(Path::of)
                .distinct()
                .toList();
    }

    /** Those of stations that have died too. */
    static List<SocketFolder> findAll(List<Path> places) {
        List<SocketFolder> found = new ArrayList<>();
        for (Path place : places) {
            try (DirectoryStream<Path> folders = Files.newDirectoryStream(place, PREFIX + "*")) {
                for (Path folder : folders) {
                    if (Files.isDirectory(folder, NOFOLLOW_LINKS) && Files.isSymbolicLink(folder.resolve("file"))) {
                        found.add(new SocketFolder(folder));
                    }
                }
            } catch (IOException | DirectoryIteratorException absent) {
                // No station has used that place.
            }
        }
        return found;
    }

    /** Binds the listener in a new folder, which stays private until the socket has its permissions. */
    static SocketFolder make(Path place, Path file, ServerSocketChannel listener) throws IOException {
        var folder = new SocketFolder(Files.createTempDirectory(place, PREFIX));
        try {
            listener.bind(UnixDomainSocketAddress.of(folder.socket()), BACKLOG);
            var made = Files.readAttributes(folder.socket(), PosixFileAttributes.class);
            // A group such as "users" is not the station's own.
            boolean ownGroup = made.group().getName().equals(made.owner().getName());
            Files.setPosixFilePermissions(
                    folder.socket(), PosixFilePermissions.fromString(ownGroup ? "rw-rw----" : "rw-------"));
            Files.createSymbolicLink(folder.link(), file.toAbsolutePath());
            Files.setPosixFilePermissions(folder.path, PosixFilePermissions.fromString("rwxr-xr-x"));
            return folder;
        } catch (IOException e) {
            folder.discard();
            throw e;
        }
    }

    Path socket() {
        return path.resolve("socket");
    }

    private Path link() {
        return path.resolve("file");
    }

    /** By its name, which holds when the file has gone, or through any link to it. */
    boolean isFor(Path file) {
        try {
            Path own = Files.readSymbolicLink(link());
            return own.normalize().equals(file.toAbsolutePath().normalize()) || Files.isSameFile(own, file);
        } catch (IOException gone) {
            return false;
        }
    }

    /** Empty if it has gone. */
    String owner() {
        try {
            return Files.getOwner(path, NOFOLLOW_LINKS).getName();
        } catch (IOException gone) {
            return "";
        }
    }

    /** Never waits. Throws {@link ConnectException} if the station has died. */
    SocketChannel connect() throws IOException {
        SocketChannel channel = SocketChannel.open(StandardProtocolFamily.UNIX);
        try {
            channel.configureBlocking(false);
            channel.connect(UnixDomainSocketAddress.of(socket()));
            return channel;
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    boolean abandoned() {
        try {
            connect().close();
            return false;
        } catch (IOException e) {
            return e instanceof ConnectException;
        }
    }

    void discard() {
        try {
            for (Path each : List.of(link(), socket(), path)) {
                Files.deleteIfExists(each);
            }
        } catch (IOException e) {
            // A client passes over a socket on which nobody listens.
        }
    }
}
