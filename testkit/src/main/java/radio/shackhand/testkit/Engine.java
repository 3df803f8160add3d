package radio.shackhand.testkit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * How a browser is started so that it reaches nothing but loopback.
 *
 * @param ready part of the line that ends with the driver's port
 */
record Engine(List<String> driver, String ready, Map<String, Object> capabilities) {
    static Engine chromium(Path profile) {
        List<String> flags = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--no-first-run",
                "--no-proxy-server",
                "--host-resolver-rules=MAP " + Browser.ELSEWHERE + " 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--window-size=1200,800",
                "--user-data-dir=" + profile));
        if (System.getProperty("user.name").equals("root")) {
            flags.add("--no-sandbox");
        }
        var options = Map.of("binary", Peers.require("chromium"), "args", flags);
        return new Engine(
                List.of(Peers.require("chromedriver"), "--port=0"),
                "started successfully",
                Map.of("goog:chromeOptions", options, "goog:loggingPrefs", Map.of("browser", "SEVERE")));
    }

    static Engine firefox(Path profile) throws IOException {
        var quiet = Map.of(
                "network.dns.disabled", true,
                "network.proxy.type", 0,
                "network.trr.mode", 5,
                "network.captive-portal-service.enabled", false,
                "network.connectivity-service.enabled", false,
                "datareporting.policy.dataSubmissionEnabled", false,
                "datareporting.healthreport.uploadEnabled", false,
                "app.update.disabledForTesting", true,
                "extensions.update.enabled", false,
                "media.gmp-manager.updateEnabled", false);
        var options = Map.of(
                "binary",
                Peers.require("firefox-esr"),
                "args",
                List.of("-headless", "--width=1200", "--height=800"),
                "prefs",
                quiet);
        return new Engine(
                List.of(
                        Peers.require("geckodriver"),
                        "--port=0",
                        "--websocket-port=0",
                        "--profile-root=" + Files.createDirectories(profile)),
                "Listening on",
                Map.of("moz:firefoxOptions", options, "webSocketUrl", true));
    }
}
