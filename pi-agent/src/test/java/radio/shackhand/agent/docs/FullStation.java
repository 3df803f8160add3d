package radio.shackhand.agent.docs;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import radio.shackhand.agent.config.DemoConfig;

/** A configuration with a table of every kind: the demo's, and what full-station.toml adds to it. */
public final class FullStation {
    private FullStation() {}

    /** Its data, and the secret that it names, go in that folder. */
    public static String text(Path folder) throws IOException {
        Path secret = Files.writeString(folder.resolve("secret"), "0123456789abcdef");
        try (InputStream in = Objects.requireNonNull(FullStation.class.getResourceAsStream("full-station.toml"))) {
            String more = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            return DemoConfig.speaking(DemoConfig.text(folder, false))
                            .replace("\n[station]\n", "\n[station]\nlockout = \"pi:24\"\n")
                    + more.replace("FOLDER/secret", secret.toString());
        }
    }
}
