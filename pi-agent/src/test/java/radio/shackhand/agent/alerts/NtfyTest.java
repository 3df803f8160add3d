package radio.shackhand.agent.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.doctor.Report;
import radio.shackhand.agent.json.Json;
import radio.shackhand.testkit.Ntfy;

class NtfyTest {
    @TempDir
    Path folder;

    private Destination to(String url, String token, String more) throws IOException, ConfigException {
        Files.writeString(folder.resolve("token"), token + "\n");
        return Tables.read(folder, "type = 'ntfy'\nurl = '" + url + "'\ntoken_file = 'token'\n" + more);
    }

    private static Answer send(Destination to, Alert alert) {
        return new HttpTransport(to).send(Request.of(to, "hill", alert)).join();
    }

    private static String doctor(Destination to, boolean sendTest) {
        List<String> lines = new ArrayList<>();
        AlertProbe.probe(to, "hill", sendTest, new Report(lines::add));
        return String.join("\n", lines);
    }

    @Test
    void textStaysTextOverTlsAndEachRefusalIsNamed() throws Exception {
        try (var ntfy = new Ntfy(folder, 15)) {
            Files.writeString(
                    folder.resolve("ca"),
                    "\ufeff" + Files.readString(ntfy.certificate()).replace("\n", "\r\n"));
            Destination good = to(ntfy.url(true), Ntfy.TOKEN, "ca_file = 'ca'");
            assertThat(doctor(good, false)).contains("MEND", "cannot be reached");
            ntfy.start();
            assertThat(doctor(good, false)).startsWith("ok");
            assertThat(doctor(to(ntfy.url(true), Ntfy.TOKEN, ""), false)).contains("MEND", "not trusted", "ca_file");
            assertThat(doctor(to(ntfy.url(true).replace("127.0.0.1", "localhost"), Ntfy.TOKEN, "ca_file = 'ca'"), true))
                    .contains("MEND", "not trusted");
            assertThat(doctor(to(ntfy.url(false), Ntfy.TOKEN.replace('0', '1'), ""), false))
                    .contains("MEND", "401", "token_file");
            assertThat(doctor(to(ntfy.url(false) + "2", Ntfy.TOKEN, ""), true)).contains("MEND", "403", "token_file");
            assertThat(ntfy.messages()).isEmpty();

            String text = "{{.x}} **50 °C** a\\nb\n{\"topic\":\"other\"} <b>";
            Alert odd = Alert.of("message", Instant.EPOCH, "Größe\r\nX-Delay: 1h", text + "\0\ud800\u001b\u202e");
            assertThat(send(good, odd).taken()).isTrue();
            assertThat(send(good, Alert.of("fault", Instant.EPOCH, "=?UTF-8?B?YQpi?=", "📻".repeat(2000)))
                            .taken())
                    .isTrue();
            assertThat(doctor(good, true)).startsWith("ok");
            List<Map<String, String>> got =
                    ntfy.messages().stream().map(Json::readFields).toList();
            assertThat(got)
                    .extracting(one -> one.get("title"))
                    .containsExactly("hill: Größe X-Delay: 1h", "hill: =?UTF-8?B?YQpi?=", "hill: test");
            assertThat(got.get(0))
                    .containsEntry("message", text + "????\n1970-01-01 00:00:00 UTC")
                    .containsEntry("sequence_id", odd.id())
                    .doesNotContainKeys("content_type", "attachment");
            assertThat(got.get(1))
                    .containsEntry("message", "📻".repeat(949) + "...\n1970-01-01 00:00:00 UTC")
                    .containsEntry("priority", "4");

            assertThat(Stream.generate(() -> send(good, odd))
                            .limit(30)
                            .filter(answer -> !answer.taken())
                            .findFirst())
                    .hasValueSatisfying(answer ->
                            assertThat(answer).returns(429, Answer::status).returns(true, Answer::passing));
        }
    }
}
