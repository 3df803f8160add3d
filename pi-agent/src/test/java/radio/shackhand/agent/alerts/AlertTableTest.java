package radio.shackhand.agent.alerts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import radio.shackhand.agent.config.StationConfig;

class AlertTableTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            url = 'example.org/secret'                              | no web address
            url = 'ftp://example.org/secret'                        | no web address
            url = 'https://example.org:99999/secret'                | no web address
            url = 'https://example.org/my secret'                   | has a space
            url = 'https://me:secret@example.org/shack'             | use token_file
            url = 'https://example.org/'                            | must end in a topic
            url = 'https://example.org/secret.topic'                | must end in a topic
            url = 'http://example.org/secret'; token_file = 'token' | start url with https
            url = 'http://127.0.0.1.example.org/secret'; token_file = 'token' | start url with https
            url = 'https://example.org/a'; token_file = 'two'       | the token alone
            url = 'https://example.org/a'; token_file = 'absent'    | no such file
            url = 'https://example.org/a'; ca_file = 'token'        | holds no certificate
            url = 'https://example.org/a'; kinds = ['faults']       | use fault, start, mail or message
            url = 'https://example.org/a'; every_seconds = 5        | does not belong
            kinds = 'fault'                                         | needs a line such as url
            """)
    void aMistakeIsNamedAndNoSecretIsQuoted(String keys, String cause) throws IOException {
        Files.writeString(folder.resolve("token"), "secret");
        Files.writeString(folder.resolve("two"), "secret\nsecret");
        assertThatThrownBy(() -> Tables.read(folder, "type = 'ntfy'\n" + keys.replace("; ", "\n")))
                .hasMessageContaining(cause)
                .hasMessageNotContaining("secret");
    }

    @Test
    void aTokenIsReadAsPeopleSaveItAndIsNeverShown() throws Exception {
        for (String text : List.of("secret", "secret\r\n", "\ufeff\n secret\u00a0\n\n", "Bearer secret\n")) {
            for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE)) {
                Files.writeString(folder.resolve("token"), text, charset);
                StationConfig config =
                        Tables.station(folder, "type = 'ntfy'\nurl = 'http://[::1]:80/secret/'\ntoken_file = 'token'");
                Destination to = config.all(Destination.class).get(0);
                assertThat(to.token()).isEqualTo("secret");
                assertThat(to.url()).hasPath("/secret");
                assertThat(new AlertsFeature().summary(config)).containsExactly("alert phone: ntfy to http://[::1]:80");
                assertThat(config.toString()).doesNotContain("secret");
            }
        }
    }
}
