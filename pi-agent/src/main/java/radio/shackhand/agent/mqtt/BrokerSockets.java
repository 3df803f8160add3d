package radio.shackhand.agent.mqtt;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.net.SocketFactory;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.io.Trust;

/** Sockets for Paho. TLS is added here and not by Paho, so that {@link PacketInput} can sit above it. */
final class BrokerSockets extends SocketFactory {
    private final boolean tls;
    private final String brokerHost;
    private final int brokerPort;
    private final @Nullable Path caFile;

    /** Every socket goes to {@code broker}, whatever address Paho asks for. */
    BrokerSockets(URI broker, @Nullable Path caFile) {
        tls = broker.getScheme().equals("ssl");
        // URI.getHost() is null for a name with an underscore, as containers often have.
        String authority = broker.getAuthority();
        brokerHost = authority.replaceFirst(":\\d+$", "");
        brokerPort = brokerHost.equals(authority)
                ? (tls ? 8883 : 1883)
                : Integer.parseInt(authority.substring(brokerHost.length() + 1));
        this.caFile = caFile;
    }

    @Override
    public Socket createSocket() {
        return new Layered();
    }

    @Override
    public Socket createSocket(String host, int port) throws IOException {
        Socket socket = createSocket();
        socket.connect(new InetSocketAddress(host, port));
        return socket;
    }

    @Override
    public Socket createSocket(InetAddress host, int port) throws IOException {
        return createSocket(host.getHostName(), port);
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress local, int localPort) throws IOException {
        throw new SocketException("a local address cannot be chosen");
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) throws IOException {
        return createSocket(host.getHostName(), port, local, localPort);
    }

    /** Has just the methods that Paho calls, over a plain or a TLS socket. */
    private final class Layered extends Socket {
        private final Socket plain = new Socket();
        private volatile Socket top = plain;

        @Override
        public void connect(SocketAddress address, int timeOutMs) throws IOException {
            var peer = new InetSocketAddress(brokerHost, brokerPort);
            plain.connect(peer, timeOutMs);
            // Without this a command and its acknowledgement wait for each other, some 20 ms each time.
            plain.setTcpNoDelay(true);
            if (tls) {
                SSLSocketFactory factory = caFile == null
                        ? (SSLSocketFactory) SSLSocketFactory.getDefault()
                        : Trust.only(Files.readAllBytes(caFile)).getSocketFactory();
                var secure = (SSLSocket) factory.createSocket(plain, peer.getHostString(), peer.getPort(), true);
                SSLParameters parameters = secure.getSSLParameters();
                parameters.setEndpointIdentificationAlgorithm("HTTPS");
                secure.setSSLParameters(parameters);
                secure.setSoTimeout(timeOutMs);
                secure.startHandshake();
                top = secure;
            }
        }

        @Override
        @SuppressWarnings("UnsynchronizedOverridesSynchronized") // The socket below does the locking.
        public void setSoTimeout(int ms) throws SocketException {
            top.setSoTimeout(ms);
        }

        @Override
        public InputStream getInputStream() throws IOException {
            return new PacketInput(top);
        }

        @Override
        public OutputStream getOutputStream() throws IOException {
            return top.getOutputStream();
        }

        /** Closes the plain socket, since closing a TLS one waits for a write that a dead broker never takes. */
        @Override
        @SuppressWarnings("UnsynchronizedOverridesSynchronized")
        public void close() throws IOException {
            plain.close();
        }
    }
}
