package radio.shackhand.agent.alerts;

import java.net.HttpURLConnection;
import java.net.URI;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import radio.shackhand.agent.alerts.Destination.Service;
import radio.shackhand.agent.doctor.Report;

/** Tries one destination for {@code doctor}. */
final class AlertProbe {
    private AlertProbe() {}

    static void probe(Destination to, String station, boolean sendTest, Report report) {
        if (to.simulated()) {
            report.note(to.path(), "it is simulated, so nothing leaves this computer");
            return;
        }
        var transport = new HttpTransport(to);
        Alert test = Alert.of("test", Instant.now(), "test", "This is a test from shackhand doctor.");
        Answer answer = await(sendTest ? transport.send(Request.of(to, station, test)) : transport.connect());
        if (answer.taken() && !sendTest && to.type() == Service.NTFY && to.token() != null) {
            // This asks for leave to read, which a good token may lack, so only "unknown token" counts.
            URI check = to.url().resolve(to.url().getRawPath() + "/auth");
            Answer login = await(transport.send(Request.get(check)));
            answer = login.status() == HttpURLConnection.HTTP_UNAUTHORIZED ? login : answer;
        }
        if (!answer.taken()) {
            report.mend(to.path(), to.server() + ": " + answer.trouble());
        } else {
            report.ok(
                    to.path(),
                    to.server() + (sendTest ? " took a test" : " can be reached; --test-alerts sends a test"));
        }
    }

    private static Answer await(CompletableFuture<Answer> answer) {
        return answer.completeOnTimeout(Answer.SILENCE, Retries.PATIENCE_MS, TimeUnit.MILLISECONDS)
                .join();
    }
}
