package radio.shackhand.agent.shell;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.BindException;
import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.io.Clock;

/** Asks the station that runs on a file. It never reads the file, which may have been edited or broken since. */
@ApiStatus.Internal
public final class ShellClient {
    private static final int LARGEST_ANSWER = 4 << 20;

    private final List<Path> places;
    private final Path file;

    public ShellClient(Path file) {
        this(SocketFolder.usualPlaces(), file);
    }

    ShellClient(List<Path> places, Path file) {
        this.places = places;
        this.file = file;
    }

    /** Whatever goes wrong is an answer with status 1. */
    public Answer ask(String name, Map<String, String> fields, long patienceMs) {
        return askIfRunning(name, fields, patienceMs).orElseGet(() -> Answer.failed(absence()));
    }

    /** The same, but empty if no station runs on the file. */
    public Optional<Answer> askIfRunning(String name, Map<String, String> fields, long patienceMs) {
        Map<String, String> request = new HashMap<>(fields);
        request.put(Request.NAME, name);
        byte[] line = JsonLine.write(request);
        if (line.length > ShellServer.LARGEST_REQUEST) {
            return Optional.of(ShellServer.TOO_LARGE);
        }
        return folders()
                .filter(this::trusted)
                .flatMap(folder -> ask(folder, line, patienceMs).stream())
                .findFirst();
    }

    private Stream<SocketFolder> folders() {
        return SocketFolder.findAll(places).stream().filter(folder -> folder.isFor(file));
    }

    /** Anyone can make a folder in /run/lock, so only this user, root, the service and the file's owner are believed. */
    private boolean trusted(SocketFolder folder) {
        String owner = folder.owner();
        return List.of(System.getProperty("user.name"), "root", "shackhand").contains(owner)
                || Stream.of(Path.of("/proc/self"), file, folder.path().resolve(".."))
                        .anyMatch(path -> owns(owner, path));
    }

    private static boolean owns(String user, Path path) {
        try {
            return Files.getOwner(path).getName().equals(user);
        } catch (IOException gone) {
            return false;
        }
    }

    private String absence() {
        return folders()
                .filter(folder -> !trusted(folder) && !folder.abandoned())
                .findFirst()
                .map(folder -> "a station of the user " + folder.owner() + " claims " + file
                        + ", which that user does not own; if you trust it, ask as that user")
                .orElse("no station is running on " + file + "; start it, or name its file with --config");
    }

    private static Optional<Answer> ask(SocketFolder folder, byte[] line, long patienceMs) {
        try (SocketChannel channel = folder.connect()) {
            return Optional.of(Answer.decode(exchange(channel, ByteBuffer.wrap(line), patienceMs)));
        } catch (ConnectException died) {
            return Optional.empty();
        } catch (BindException denied) {
            return Optional.of(Answer.failed("the station runs as " + folder.owner()
                    + ", and this user may not reach it; use sudo, or join the group " + folder.owner()));
        } catch (IOException e) {
            return Optional.of(Answer.failed("the station has not answered (" + e.getMessage()
                    + "); look at its state and its log before you try again"));
        }
    }

    private static byte[] exchange(SocketChannel channel, ByteBuffer request, long patienceMs) throws IOException {
        long byMs = Clock.SYSTEM.ms() + patienceMs;
        var answer = new ByteArrayOutputStream();
        ByteBuffer block = ByteBuffer.allocate(8192);
        channel.write(request);
        try (Selector selector = Selector.open()) {
            while (channel.read(block.clear()) >= 0) {
                answer.write(block.array(), 0, block.position());
                if (block.position() > 0 && block.get(block.position() - 1) == '\n') {
                    return answer.toByteArray();
                }
                long leftMs = byMs - Clock.SYSTEM.ms();
                if (leftMs <= 0 || answer.size() > LARGEST_ANSWER) {
                    throw new SocketTimeoutException("it was given " + patienceMs / 1000 + " s");
                }
                channel.register(selector, request.hasRemaining() ? SelectionKey.OP_WRITE : SelectionKey.OP_READ);
                selector.select(ready -> {}, leftMs);
                if (request.hasRemaining()) {
                    channel.write(request);
                }
            }
        }
        throw new IOException("it hung up");
    }
}
