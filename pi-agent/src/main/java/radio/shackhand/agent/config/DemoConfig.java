package radio.shackhand.agent.config;

import java.nio.file.Path;
import org.jetbrains.annotations.ApiStatus;
import org.tomlj.Toml;

/** The demo's configuration: the starting one, with a mailbox, a scanner, a rule and an alert. */
public final class DemoConfig {
    private DemoConfig() {}

    /** An {@code idle} station transmits only when it is told to. */
    public static String text(Path data, boolean idle) {
        String folder = Toml.tomlEscape(data.toAbsolutePath().toString()).toString();
        String text = swap(ConfigReader.starter(), "\n[station]\n", "\n[station]\ndata = \"" + folder + "\"\n") + "\n"
                + ConfigReader.resource("demo.toml");
        if (idle) {
            text = swap(text, "identify_minutes = 10", "identify_minutes = 0");
            text = swap(text, "answer = true    # tones", "answer = false # tones");
            text = swap(text, "call_out = true", "call_out = false");
        }
        return idle ? text : arbitrating(text);
    }

    /** Has the keypad answer in words. */
    @ApiStatus.Internal
    public static String speaking(String text) {
        return swap(text, "\n# speak = true", "\nspeak = true");
    }

    /** Adds a packet link to the bench's BBS. */
    @ApiStatus.Internal
    public static String withPacket(String text) {
        return text + "\n[packet.vhf]\ntype = \"tnc2\"\nsimulated = true\n\n[partner.N0BBS]\nlink = \"vhf\"\n";
    }

    /** Lets other programs reach hf on that port. */
    @ApiStatus.Internal
    public static String sharing(String text, int rigctldPort) {
        return swap(text, "\n[radio.hf]\n", "\n[radio.hf]\nrigctld_port = " + rigctldPort + "\n");
    }

    /** Makes the station the arbiter, with a tap. The scan wakes 450 times a second, which an idle demo is spared. */
    public static String arbitrating(String starter) {
        return swap(starter, "mode = \"monitor\"", "mode = \"arbitrate\"\ntap = \"tap\"\noffer_ms = 2.2")
                + "\n[device.tap]\ntype = \"serial\"\npath = \"/dev/ttyUSB0\"\nsimulated = true\n";
    }

    private static String swap(String text, String old, String replacement) {
        if (!text.contains(old)) {
            throw new IllegalStateException("the starting configuration has no " + old);
        }
        return text.replace(old, replacement);
    }
}
