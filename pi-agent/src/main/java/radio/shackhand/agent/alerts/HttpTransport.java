package radio.shackhand.agent.alerts;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.io.Trust;
import radio.shackhand.agent.io.WorkerThread;

/**
 * Makes each request on a thread of its own, since neither a name's look-up nor a server that drips bytes has a time
 * limit. It uses the JDK's older client, which is far smaller and keeps no thread or socket between requests.
 */
final class HttpTransport implements Transport {
    private static final byte[] NO_SUCH_CHECK = "OK (not found)".getBytes(StandardCharsets.US_ASCII);

    private final Destination to;
    private volatile @Nullable SSLSocketFactory tls;

    HttpTransport(Destination to) {
        this.to = to;
    }

    @Override
    public CompletableFuture<Answer> send(Request request) {
        return start(request.url(), connection -> exchange(connection, request));
    }

    /** Connects, and verifies any certificate, but makes no request. */
    CompletableFuture<Answer> connect() {
        return start(to.url(), connection -> {
            connection.connect();
            return Answer.of(HttpURLConnection.HTTP_OK);
        });
    }

    private interface Use {
        Answer of(HttpURLConnection connection) throws IOException;
    }

    private CompletableFuture<Answer> start(URI url, Use use) {
        var answer = new CompletableFuture<Answer>();
        WorkerThread.startDaemon(to.path(), () -> {
            try {
                answer.complete(run(open(url), use, answer));
            } catch (IOException e) {
                answer.complete(
                        new Answer(0, e.getMessage() + "; make ca_file the PEM file of the server's authority", false));
            }
        });
        return answer;
    }

    private Answer run(HttpURLConnection connection, Use use, CompletableFuture<Answer> answer) {
        // Closing may block too.
        var unused = answer.exceptionally(cancelled -> {
            WorkerThread.startDaemon(to.path(), () -> close(connection));
            return Answer.SILENCE;
        });
        try {
            return answer.isCancelled() ? Answer.SILENCE : use.of(connection);
        } catch (IOException e) {
            return Answer.of(e);
        } catch (RuntimeException e) {
            // The client throws these when it is closed under a request, and at some malformed answers.
            return Answer.failed("the server's answer is not HTTP; check url");
        } finally {
            close(connection);
        }
    }

    private static void close(HttpURLConnection connection) {
        try {
            connection.disconnect();
        } catch (RuntimeException closedByBothThreads) {
            // The other has closed it.
        }
    }

    private HttpURLConnection open(URI url) throws IOException {
        var connection = (HttpURLConnection) url.toURL().openConnection();
        if (to.authorities() != null && connection instanceof HttpsURLConnection secure) {
            if (tls == null) {
                tls = Trust.only(to.authorities().getBytes(StandardCharsets.UTF_8))
                        .getSocketFactory();
            }
            secure.setSSLSocketFactory(tls);
        }
        connection.setInstanceFollowRedirects(false);
        connection.setConnectTimeout(Retries.PATIENCE_MS / 2);
        connection.setReadTimeout(Retries.PATIENCE_MS);
        return connection;
    }

    private Answer exchange(HttpURLConnection connection, Request request) throws IOException {
        connection.setRequestProperty("User-Agent", "shackhand");
        connection.setRequestProperty("Accept", "*/*");
        connection.setRequestProperty("Connection", "close");
        if (to.token() != null) {
            connection.setRequestProperty("Authorization", "Bearer " + to.token());
        }
        request.headers().forEach(connection::setRequestProperty);
        if (!request.body().isEmpty()) {
            connection.setDoOutput(true);
            connection.getOutputStream().write(request.body().getBytes(StandardCharsets.UTF_8));
        }
        int status = connection.getResponseCode();
        // Healthchecks may answer 200 to a ping that it has no check for.
        if (to.type() == Destination.Service.PING
                && status == HttpURLConnection.HTTP_OK
                && connection.getContentLength() == NO_SUCH_CHECK.length
                && Arrays.equals(connection.getInputStream().readNBytes(NO_SUCH_CHECK.length), NO_SUCH_CHECK)) {
            return new Answer(status, "the server has no such check; correct url, and reload", false);
        }
        return status < 0 ? Answer.failed("the server's answer is not HTTP; check url") : Answer.of(status);
    }
}
