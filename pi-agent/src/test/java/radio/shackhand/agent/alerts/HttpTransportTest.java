package radio.shackhand.agent.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.agent.config.ConfigException;

/** Against servers on loopback that behave badly. */
class HttpTransportTest {
    @TempDir
    Path folder;

    private ServerSocket server;

    @BeforeEach
    void listen() throws IOException {
        server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        server.setSoTimeout(10_000);
    }

    @AfterEach
    void close() throws IOException {
        server.close();
    }

    private CompletableFuture<Answer> ping(String scheme) throws ConfigException {
        Destination to = Tables.read(
                folder, "type = 'ping'\nurl = '%s://127.0.0.1:%d/secret?a=b'".formatted(scheme, server.getLocalPort()));
        return new HttpTransport(to).send(Request.get(to.url()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            HTTP/1.1 200 OK~Content-Length: 14~~OK (not found) | no such check
            HTTP/1.1 302 Found~Location: /secret/too~~         | redirects
            HTTP/1.1 404 /secret~~no /secret here              | no such address
            220 secret mail server~                            | not HTTP
            """)
    void aBadAnswerIsNamedAndNotQuoted(String reply, String cause) throws Exception {
        CompletableFuture<Answer> answer = ping("http");
        try (Socket client = server.accept()) {
            var in = new BufferedReader(new InputStreamReader(client.getInputStream(), StandardCharsets.UTF_8));
            assertThat(in.readLine()).isEqualTo("GET /secret?a=b HTTP/1.1");
            client.getOutputStream().write(reply.replace("~", "\r\n").getBytes(StandardCharsets.UTF_8));
            assertThat(answer.get(10, TimeUnit.SECONDS).trouble())
                    .contains(cause)
                    .doesNotContain("secret");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"http", "https"})
    void aRequestThatIsGivenUpLetsGoOfItsSocket(String scheme) throws Exception {
        CompletableFuture<Answer> answer = ping(scheme);
        try (Socket client = server.accept()) {
            client.setSoTimeout(10_000);
            assertThat(client.getInputStream().read()).isPositive();
            client.getOutputStream().write(scheme.equals("http") ? 'H' : 22);
            assertThat(answer.cancel(false)).isTrue();
            try {
                client.getInputStream().readAllBytes();
            } catch (SocketException reset) {
                // Closed all the same. One left open would time out, which is no SocketException.
            }
        }
    }

    @Test
    void aBodyThatNeverEndsIsNotWaitedFor() throws Exception {
        CompletableFuture<Answer> answer = ping("http");
        try (Socket client = server.accept()) {
            client.getOutputStream()
                    .write("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n5\r\nO"
                            .getBytes(StandardCharsets.UTF_8));
            assertThat(answer.get(10, TimeUnit.SECONDS).taken()).isTrue();
        }
    }
}
