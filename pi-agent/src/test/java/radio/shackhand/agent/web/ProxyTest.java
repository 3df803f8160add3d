package radio.shackhand.agent.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import radio.shackhand.testkit.Peers;

/** The console under a sub-path of the real nginx, set up as the reference says, and as an app on a home screen. */
class ProxyTest extends ConsoleCase {
    private static final String NGINX = """
            daemon off; master_process off; pid pid; events {}
            http {
              access_log off;
              client_body_temp_path tmp; proxy_temp_path tmp; fastcgi_temp_path tmp; scgi_temp_path tmp;
              uwsgi_temp_path tmp;
              server { listen 127.0.0.1:%d; %s }
            }
            """;

    private static final String ICON_SIZES = """
            fetch(it.href).then((answer) => answer.json()).then(({ icons }) => Promise.all(
              [...icons.map(({ src }) => new URL(src, it.href)), document.querySelector("[rel=apple-touch-icon]").href]
                .map(async (url) => (await createImageBitmap(await (await fetch(url)).blob())).width)))""";

    @Override
    String configure(String text) {
        return text.replace("[http.user.alice]", "proxy = \"127.0.0.1\"\n[http.user.alice]");
    }

    private String location() throws Exception {
        var block = Pattern.compile("(?s)location /shack/ \\{.*?}")
                .matcher(Files.readString(Path.of("../docs/reference/http.md")));
        assertThat(block.find()).isTrue();
        return block.group().replace("8073", String.valueOf(site.port));
    }

    @Test
    void worksUnderASubPathAndCanBeInstalledFromThere() throws Exception {
        int port = Site.freePort();
        Files.writeString(folder.resolve("nginx.conf"), NGINX.formatted(port, location()));
        Process nginx = new ProcessBuilder(
                        Peers.require("nginx"), "-p", folder + "/", "-c", "nginx.conf", "-e", "stderr")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try {
            Site.until("nginx listens", () -> {
                new Socket(InetAddress.getLoopbackAddress(), port).close();
                return true;
            });
            String home = "http://127.0.0.1:" + port + "/shack/";
            page.open(home.replaceFirst("/$", "#/control"));
            logOut();
            logIn("alice");
            page.click("#channel-preamps");
            Site.until("the relay closes", () -> site.closed("preamps"));
            show("home");
            page.awaitText("#now", "preamps");
            page.awaitText("#while-you-were-away", " UTC.");

            JsonNode app = page.devTools("Page.getAppManifest", Map.of());
            assertThat(app.get("errors")).isEmpty();
            assertThat(app.at("/manifest/startUrl").asText()).isEqualTo(home);
            assertThat(app.at("/manifest/scope").asText()).isEqualTo(home);
            assertThat(page.devTools("Page.getInstallabilityErrors", Map.of()).get("installabilityErrors"))
                    .isEmpty();
            assertThat(page.ask("[rel=manifest]", ICON_SIZES).toString()).isEqualTo("[192,512,512,192]");
            assertThat(page.ask("body", "fetch('.').then(({ headers }) => headers.get('Cache-Control'))")
                            .asText())
                    .isEqualTo("no-store");
        } finally {
            nginx.destroyForcibly().waitFor();
        }
    }
}
