package radio.shackhand.agent.alerts;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * How one request ended.
 *
 * @param status 0 if the server gave none
 * @param trouble the cause and the cure; null if the server took it
 * @param passing whether it may mend by itself
 */
record Answer(int status, @Nullable String trouble, boolean passing) {
    static final Answer SILENCE = failed(
            "the server gave no answer in " + Retries.PATIENCE_MS / 1000 + " s; check the server and the network");

    static Answer failed(String trouble) {
        return new Answer(0, trouble, true);
    }

    static Answer of(int status) {
        if (status / 100 == 2) {
            return new Answer(status, null, true);
        }
        String cure = switch (status) {
            case 401, 403 ->
                "it wants a token that may write there; put one in the file that token_file names, and reload";
            case 404, 405, 410 -> "it knows no such address; correct url, and reload";
            case 429 -> "it has had too many requests; wait, or raise its limit";
            default ->
                switch (status / 100) {
                    case 3 -> "it redirects, which is never followed; write the final address as url, and reload";
                    case 4 -> "it refuses the request; check type and url, and the server's log";
                    default -> "it is out of order; see the server's log";
                };
        };
        return new Answer(
                status, "the server answered " + status + ": " + cure, status >= 500 || status == 429 || status == 408);
    }

    /** Java's own words may quote the URL, so only those of TLS are passed on. */
    static Answer of(IOException e) {
        if (e instanceof SSLException && e.getCause() instanceof CertificateException) {
            return new Answer(
                    0,
                    "the server's certificate is not trusted ("
                            + String.valueOf(e.getMessage()).replaceFirst(".*: ", "")
                            + "); check its name and this computer's clock, or name its authority in ca_file",
                    false);
        }
        if (e instanceof SSLException) {
            return failed("TLS failed (" + e.getMessage() + "); check that the server has https on that port");
        }
        if (e instanceof UnknownHostException) {
            return failed("the server's name does not resolve; check url and the network");
        }
        return e instanceof SocketTimeoutException
                ? SILENCE
                : failed("the server cannot be reached, or hung up; check url, the server and the network");
    }

    /** Whether the server may be refusing this one alert, and would take another. */
    boolean blamesContent() {
        return status == 400 || status == 413 || status == 422;
    }

    boolean taken() {
        return trouble == null;
    }
}
