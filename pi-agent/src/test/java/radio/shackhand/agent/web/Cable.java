package radio.shackhand.agent.web;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;

/** A network between a client and a port on loopback, which can go dead without closing anything. */
final class Cable implements AutoCloseable {
    private final ServerSocket near = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final List<Socket> ends = new CopyOnWriteArrayList<>();
    private volatile boolean dead;
    private volatile boolean deaf;

    Cable(int farPort) throws IOException {
        run(() -> {
            while (true) {
                Socket client = near.accept();
                var server = new Socket(InetAddress.getLoopbackAddress(), farPort);
                ends.addAll(List.of(client, server));
                run(() -> carry(client, server));
                run(() -> carry(server, client));
            }
        });
    }

    private static void run(Callable<Void> job) {
        var thread = new Thread(new FutureTask<>(job), "cable");
        thread.setDaemon(true);
        thread.start();
    }

    private Void carry(Socket from, Socket to) throws IOException {
        try (from;
                to) {
            to.setTcpNoDelay(true);
            byte[] bytes = new byte[8192];
            for (int count; (count = from.getInputStream().read(bytes)) >= 0; ) {
                if (!dead && !(deaf && to.getLocalPort() == port())) {
                    to.getOutputStream().write(bytes, 0, count);
                }
            }
        }
        return null;
    }

    int port() {
        return near.getLocalPort();
    }

    void cut() {
        dead = true;
    }

    /** Requests still arrive, and their answers are lost. */
    void cutReplies() {
        deaf = true;
    }

    /** The connections that lost bytes are reset. */
    void mend() throws IOException {
        for (Socket end : ends) {
            end.close();
        }
        dead = false;
        deaf = false;
    }

    @Override
    public void close() throws IOException {
        near.close();
        mend();
    }
}
