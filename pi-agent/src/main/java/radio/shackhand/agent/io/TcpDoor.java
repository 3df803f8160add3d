package radio.shackhand.agent.io;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import jdk.net.ExtendedSocketOptions;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.RateLimit;

/**
 * Serves one protocol on a TCP port to a few clients. Each has a thread that reads and another that answers, so that its
 * departure is seen even while an answer is awaited or cannot be written.
 */
@ApiStatus.Internal
public final class TcpDoor extends TcpServer {
    /**
     * Where it listens, and for whom.
     *
     * @param movable whether any free port will do if that one is taken
     * @param probes whether to find out within seconds that a silent client's computer has gone
     */
    public record Settings(String bind, int port, boolean movable, int mostClients, boolean probes) {}

    private static final int ACCEPT_MS = 500;
    private static final int WATCH_MS = 400;

    /** The wait for the rest of a line, since {@code p} may be the start of {@code park}. */
    private static final int LINE_END_MS = 50;

    private static final int MOST_READS_AHEAD = 256;
    private static final byte[] END = {};

    private static final class Client {
        final Socket socket;
        final LineProtocol protocol;
        final BlockingQueue<byte[]> unanswered = new LinkedBlockingQueue<>(MOST_READS_AHEAD);
        volatile long heardMs;

        Client(Socket socket, LineProtocol protocol, long nowMs) {
            this.socket = socket;
            this.protocol = protocol;
            heardMs = nowMs;
        }
    }

    private final Settings settings;
    private final Function<String, LineProtocol> protocols;
    private final Consumer<Optional<String>> fault;
    private final RateLimit arrivals = RateLimit.perSecond(20, 20);
    private final List<Client> clients = new CopyOnWriteArrayList<>();

    /** {@code protocols} makes the protocol for a client's address. */
    public TcpDoor(
            String name,
            Settings settings,
            Function<String, LineProtocol> protocols,
            Consumer<Optional<String>> fault,
            Clock clock) {
        super(name, clock);
        this.settings = settings;
        this.protocols = protocols;
        this.fault = fault;
    }

    @Override
    protected ServerSocket bind() throws IOException {
        ServerSocket socket = listen(settings.port(), settings.movable());
        fault.accept(Optional.empty());
        return socket;
    }

    private ServerSocket listen(int number, boolean movable) throws IOException {
        try {
            var socket = new ServerSocket(number, settings.mostClients(), InetAddress.getByName(settings.bind()));
            socket.setSoTimeout(ACCEPT_MS);
            return socket;
        } catch (IOException e) {
            if (movable) {
                return listen(0, false);
            }
            throw e;
        }
    }

    @Override
    protected void failed(IOException e) {
        stop();
        fault.accept(Optional.of("cannot serve " + name() + " on " + settings.bind() + " port " + settings.port() + " ("
                + e.getMessage() + "); stop whatever has the port, or choose another"));
    }

    /** Null while it does not listen. */
    public @Nullable String address() {
        int number = port();
        return number == 0 ? null : settings.bind() + ":" + number;
    }

    /** A comma, its name and its address, for the line that says that the station is ready. */
    public String announcement() {
        String address = address();
        return address == null ? "" : ", " + name() + " at " + address;
    }

    /** A logger may be silent for days, so none is timed out; but a client that has died must not keep its place. */
    @Override
    protected void admit(Socket socket) {
        if (clients.size() >= settings.mostClients()) {
            clients.stream()
                    .min(Comparator.comparing((Client client) -> client.protocol.holding())
                            .thenComparingLong(client -> client.heardMs))
                    .ifPresent(this::drop);
        }
        var client = new Client(socket, protocols.apply(socket.getInetAddress().getHostAddress()), clock.ms());
        clients.add(client);
        Thread reader = WorkerThread.startDaemon(name() + "-reader", () -> read(client));
        WorkerThread.startDaemon(name() + "-client", () -> serve(client, reader));
        clock.awaitTurn(arrivals);
    }

    private void read(Client client) {
        try {
            try {
                prepare(client.socket);
                byte[] bytes = new byte[Conversation.LONGEST_LINE];
                while (readMore(client, bytes)) {
                    client.protocol.alive();
                }
            } catch (IOException gone) {
                // A client may leave as it likes.
            } finally {
                client.protocol.gone();
            }
            client.unanswered.put(END);
        } catch (InterruptedException nobodyAnswers) {
            Thread.currentThread().interrupt();
        }
    }

    private void prepare(Socket socket) throws IOException {
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(WATCH_MS);
        if (settings.probes() && socket.supportedOptions().contains(ExtendedSocketOptions.TCP_KEEPIDLE)) {
            socket.setOption(ExtendedSocketOptions.TCP_KEEPIDLE, 2);
            socket.setOption(ExtendedSocketOptions.TCP_KEEPINTERVAL, 1);
            socket.setOption(ExtendedSocketOptions.TCP_KEEPCOUNT, 3);
            socket.setKeepAlive(true);
        }
    }

    /** Returns false at the end of the stream. */
    private boolean readMore(Client client, byte[] bytes) throws IOException, InterruptedException {
        try {
            int count = client.socket.getInputStream().read(bytes);
            if (count < 0) {
                return false;
            }
            client.heardMs = clock.ms();
            byte[] heard = Arrays.copyOf(bytes, count);
            if (!client.unanswered.offer(heard)) {
                // While this thread waits for room it would not see the client leave.
                client.protocol.gone();
                client.unanswered.put(heard);
            }
        } catch (SocketTimeoutException silent) {
            // It is still connected.
        }
        return true;
    }

    private void serve(Client client, Thread reader) {
        try {
            var conversation = new Conversation(client.protocol, client.socket.getOutputStream()::write, clock);
            for (boolean open = true; open && !client.socket.isClosed(); ) {
                byte[] heard = conversation.mayBeWhole()
                        ? client.unanswered.poll(LINE_END_MS, TimeUnit.MILLISECONDS)
                        : client.unanswered.take();
                // The end of the stream ends a line too, as in Hamlib.
                open = heard == null
                        ? conversation.endLine()
                        : heard.length == 0 ? endLast(conversation) : conversation.hear(heard, heard.length);
            }
        } catch (IOException gone) {
            // A client may leave as it likes.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            drop(client);
            reader.interrupt();
            client.protocol.close();
        }
    }

    private static boolean endLast(Conversation conversation) throws IOException {
        conversation.endLine();
        return false;
    }

    private void drop(Client client) {
        clients.remove(client);
        client.protocol.gone();
        closeQuietly(client.socket);
    }

    @Override
    public void stop() {
        super.stop();
        clients.forEach(this::drop);
    }
}
