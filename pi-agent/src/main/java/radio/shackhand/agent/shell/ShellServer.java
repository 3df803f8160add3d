package radio.shackhand.agent.shell;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import jdk.net.ExtendedSocketOptions;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.io.Clock;

/**
 * Takes one line of JSON from each client, and answers with one. It belongs to the process, so it outlives a reload. Its
 * one thread waits for no client.
 */
@ApiStatus.Internal
public final class ShellServer implements Closeable {
    /** Answers a request, and may take its time. */
    @FunctionalInterface
    public interface Job {
        Answer run(Request request) throws IOException, InterruptedException;
    }

    static final int LARGEST_REQUEST = 1 << 16;
    static final int MOST_CLIENTS = 32;
    static final Answer TOO_LARGE =
            Answer.wrong("the request is too large; the limit is " + LARGEST_REQUEST + " bytes");

    /** For a client to send its request, and again to take its answer. */
    private static final int IDLE_MS = 5000;

    private static final int CLOSE_MS = 200;

    private final Map<String, BiConsumer<Request, Consumer<Answer>>> handlers = new ConcurrentHashMap<>();
    private final List<Client> clients = new ArrayList<>();
    private final ByteBuffer block = ByteBuffer.allocate(8192);
    private final Clock clock;
    private volatile @Nullable Thread thread;
    private volatile @Nullable String trouble;
    private volatile Runnable wake = () -> {};
    private volatile boolean closing;

    public ShellServer() {
        this(Clock.SYSTEM);
    }

    ShellServer(Clock clock) {
        this.clock = clock;
    }

    /** Adds a request whose handler never blocks. It may answer later, from any thread. */
    public void onQuick(String name, BiConsumer<Request, Consumer<Answer>> handler) {
        handlers.put(name, handler);
    }

    /** Adds a request that runs on a thread of its own, one at a time. It goes on if its client leaves. */
    public void on(String name, Job job) {
        var turn = new Semaphore(1);
        onQuick(name, (request, reply) -> {
            if (!turn.tryAcquire()) {
                reply.accept(Answer.failed("another " + name + " is under way; wait for it to end"));
                return;
            }
            Runnable work = () -> {
                Answer answer = run(job, request);
                turn.release();
                reply.accept(answer);
            };
            new Thread(work, "shell " + name).start();
        });
    }

    private static Answer run(Job job, Request request) {
        try {
            return job.run(request);
        } catch (IOException e) {
            return Answer.failed(String.valueOf(e.getMessage()));
        } catch (InterruptedException e) {
            return Answer.failed("the station is stopping; try again once it has started");
        }
    }

    /** Starts to listen for the station that runs on that file. If it cannot, {@link #trouble} says why. */
    public void open(Path file) {
        open(SocketFolder.usualPlaces(), file);
    }

    void open(List<Path> places, Path file) {
        SocketFolder.findAll(places).stream()
                .filter(old -> old.owner().equals(System.getProperty("user.name")) && old.abandoned())
                .forEach(SocketFolder::discard);
        for (Path place : places) {
            try {
                listen(place, file);
                trouble = null;
                return;
            } catch (IOException e) {
                trouble = "get, set and reload cannot reach the station, since it cannot make a socket in any of "
                        + places + " (" + e.getMessage() + "); let it write to one of them, and restart";
            }
        }
    }

    public Optional<String> trouble() {
        return Optional.ofNullable(trouble);
    }

    private void listen(Path place, Path file) throws IOException {
        Selector selector = Selector.open();
        ServerSocketChannel listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        try {
            listener.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
            SocketFolder folder = SocketFolder.make(place, file, listener);
            wake = selector::wakeup;
            var serving = new Thread(() -> serve(selector, listener, folder), "shell");
            serving.setDaemon(true);
            serving.start();
            thread = serving;
        } catch (IOException e) {
            closeQuietly(listener);
            closeQuietly(selector);
            throw e;
        }
    }

    private void serve(Selector selector, ServerSocketChannel listener, SocketFolder folder) {
        while (!closing) {
            try {
                selector.select(ready -> {}, clients.isEmpty() ? 0 : 1000);
                serveClients();
                SocketChannel arrived = listener.accept();
                if (arrived != null) {
                    admit(arrived, selector);
                }
            } catch (IOException outOfFiles) {
                LockSupport.parkNanos(100_000_000);
            }
        }
        folder.discard();
        serveClients();
        clients.forEach(client -> closeQuietly(client.channel));
        closeQuietly(listener);
        closeQuietly(selector);
    }

    private void serveClients() {
        clients.forEach(Client::serve);
        clients.removeIf(client -> !client.channel.isOpen());
    }

    /** The newcomer may bring all-off, so it is never the one that is turned away. */
    private void admit(SocketChannel channel, Selector selector) throws IOException {
        if (clients.size() == MOST_CLIENTS) {
            Client oldest = clients.stream()
                    .min(Comparator.comparing(Client::awaitsAnswer))
                    .orElseThrow();
            clients.remove(oldest);
            closeQuietly(oldest.channel);
        }
        try {
            clients.add(new Client(channel, selector));
        } catch (IOException e) {
            closeQuietly(channel);
        }
    }

    /** Sends the answers that are ready, and removes the socket. */
    @Override
    public void close() {
        closing = true;
        Thread serving = thread;
        if (serving != null) {
            wake.run();
            try {
                serving.join(CLOSE_MS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static void closeQuietly(Closeable open) {
        try {
            open.close();
        } catch (IOException e) {
            // It is of no more use either way.
        }
    }

    private final class Client {
        final SocketChannel channel;
        private final SelectionKey key;
        private final String user;
        private final ByteArrayOutputStream line = new ByteArrayOutputStream();
        private boolean asked;
        private volatile long byMs = clock.ms() + IDLE_MS;
        private volatile @Nullable Answer answer;
        private @Nullable ByteBuffer unsent;

        Client(SocketChannel channel, Selector selector) throws IOException {
            this.channel = channel;
            user = channel.getOption(ExtendedSocketOptions.SO_PEERCRED).user().getName();
            key = channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
        }

        boolean awaitsAnswer() {
            return asked && answer == null;
        }

        void serve() {
            try {
                if (!asked) {
                    read();
                }
                Answer ready = answer;
                if (ready != null) {
                    write(ready);
                }
                if (!awaitsAnswer() && clock.ms() > byMs) {
                    channel.close();
                }
            } catch (IOException left) {
                closeQuietly(channel);
            }
        }

        private void read() throws IOException {
            int count = channel.read(block.clear());
            line.write(block.array(), 0, block.position());
            if (line.size() > LARGEST_REQUEST) {
                asked = true;
                reply(TOO_LARGE);
            } else if (count < 0 || (count > 0 && block.get(count - 1) == '\n')) {
                asked = true;
                key.interestOps(0);
                handle();
            }
        }

        private void handle() {
            try {
                var request = new Request(user, JsonLine.read(line.toByteArray()));
                handlers.getOrDefault(request.get(Request.NAME), ShellServer::unknown)
                        .accept(request, this::reply);
            } catch (IOException e) {
                reply(Answer.wrong(
                        "the request is not a JSON object of strings on one line; use shackhand's commands"));
            }
        }

        private void reply(Answer given) {
            byMs = clock.ms() + IDLE_MS;
            answer = given;
            wake.run();
        }

        private void write(Answer ready) throws IOException {
            ByteBuffer bytes = unsent == null ? ByteBuffer.wrap(ready.encode()) : unsent;
            unsent = bytes;
            key.interestOps(SelectionKey.OP_WRITE);
            channel.write(bytes);
            if (!bytes.hasRemaining()) {
                channel.close();
            }
        }
    }

    private static void unknown(Request request, Consumer<Answer> reply) {
        reply.accept(
                Answer.failed("the running station does not take that request; restart it if it has been upgraded"));
    }
}
