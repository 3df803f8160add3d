package radio.shackhand.agent.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tomlj.Toml;

class PacketReaderTest {
    private static final String TABLES = """
            [station]
            name = "shack"
            callsign = "N0CALL"
            data = "data"
            [mailbox]
            [packet.vhf]
            type = "tnc2"
            device = "/dev/ttyUSB0"
            call = "n0call-1"
            area = "#ne.ma.usa"
            assistant.K1ABC.secret_file = "long"
            [packet.net]
            type = "telnet"
            host = "127.0.0.1"
            password_file = "short"
            [partner.K1BBS]
            link = "vhf"
            connect = "K1BBS-4"
            via = ["relay"]
            poll_minutes = 30
            charset = "cp437"
            [partner.F6FBB]
            link = "net"
            command = "BBS"
            """;

    @TempDir
    Path folder;

    private List<PacketConfig> read(String text) throws Exception {
        Files.writeString(folder.resolve("long"), "\ufeffcorrect horse battery\r\n");
        Files.writeString(folder.resolve("short"), "sesame\n");
        return ConfigReader.parse(text, folder.resolve("test.toml")).mailbox().packet();
    }

    @Test
    void readsLinksWithTheirPartnersAndNeverPrintsASecret() throws Exception {
        List<PacketConfig> links = read(TABLES);
        assertThat(links)
                .containsExactly(
                        new PacketConfig(
                                "vhf",
                                new PacketConfig.Tnc2("/dev/ttyUSB0", 9600, true, "N0CALL-1", true),
                                "#NE.MA.USA",
                                List.of(new PacketConfig.Partner(
                                        "K1BBS",
                                        "K1BBS-4",
                                        List.of("RELAY"),
                                        "",
                                        1_800_000,
                                        Charset.forName("IBM437"))),
                                List.of(new PacketConfig.Assistant("K1ABC", "correct horse battery"))),
                        new PacketConfig(
                                "net",
                                new PacketConfig.Telnet("127.0.0.1", 6300, "N0CALL", "sesame"),
                                "",
                                List.of(new PacketConfig.Partner("F6FBB", "F6FBB", List.of(), "BBS", 0)),
                                List.of()));
        assertThat(links.toString()).doesNotContain("horse", "sesame");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            user.K2PAT.pass      | user.k2pat.pass      | in capitals
            user.K2PAT.pass      | user.K2BBS.pass      | a password to call in with
            user.K2PAT.pass      | #                    | needs a user
            port = 8772          | port = 1883          | cannot serve both
            routes = []          | poll_minutes = 10    | makes no calls
            mailbox.user.K1ABC   | mailbox.user.K2PAT   | has a secret as a partner already
            secret_file = "long" | secret_file= "short" | 16 to 80
            """)
    void aMistakeInTheServerOrASecretIsNamed(String right, String wrong, String message) throws Exception {
        String more = """
                [mqtt]
                [packet.server]
                type = "telnet-server"
                port = 8772
                user.K2PAT.password_file = "short"
                [partner.K2PAT]
                link = "server"
                routes = []
                secret_file = "long"
                [mailbox.user.K1ABC]
                secret_file = "long"
                """;
        assertThat(read(TABLES + more).get(2).transport())
                .isEqualTo(new PacketConfig.TelnetServer("127.0.0.1", 8772, Map.of("K2PAT", "sesame")))
                .hasToString("127.0.0.1 port 8772");
        String recorded = RecordedConfig.write(Toml.parse(TABLES + more + "[partner.K3BBS]\nsecret_file = 'long'"));
        assertThat(RecordedConfig.read(recorded).mailbox().partners()).contains("K2PAT", "K3BBS");
        assertThatThrownBy(() -> read(TABLES + more.replace(right, wrong))).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cp437        | utf-16         | no character set
            cp437        | dos text       | no character set
            n0call-1     | n0call-16      | packet cannot carry
            relay        | a\\rCAL        | packet cannot carry
            "BBS"        | "a\\rb"        | must be one line
            ma.usa       | ma usa         | is not an address
            "long"       | "short"        | 16 to 80
            "short"      | "absent"       | no such file
            link = "vhf" | link = "vfh"   | there is no packet link
            link = "net" | link = "vhf"   | exactly one
            127.0.0.1    | 127.0.0.1:6300 | set port apart
            [mailbox]    | [http]         | a [mailbox] to serve
            """)
    void aMistakeIsNamed(String right, String wrong, String message) {
        assertThatThrownBy(() -> read(TABLES.replace(right, wrong)))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining(message);
    }
}
