package radio.shackhand.agent.config;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.mailbox.Forwarding;

/** One {@code [packet.NAME]} table, with the partners that are reached through it. */
public record PacketConfig(
        String name, Transport transport, String area, List<Partner> partners, List<Assistant> assistants) {
    /** How the link is reached. A {@code call} is our own on the air, with its SSID. */
    public sealed interface Transport {}

    public record Agw(String host, int port, int channel, String call, boolean answer) implements Transport {}

    public record Tnc2(String device, int baud, boolean dcd, String call, boolean answer) implements Transport {}

    public record Telnet(String host, int port, String username, String password) implements Transport {
        @Override
        public String toString() {
            return username + "@" + host + ":" + port;
        }
    }

    /** {@code passwords} are by callsign. */
    @ApiStatus.Internal
    public record TelnetServer(String bind, int port, Map<String, String> passwords) implements Transport {
        @Override
        public String toString() {
            return bind + " port " + port;
        }
    }

    /**
     * A BBS that we forward with.
     *
     * @param connect whom we connect to: the partner with its SSID, or a node on the way
     * @param command a line to send once connected, or empty
     * @param pollMs 0 if it is called only when we have mail for it
     * @param charset null unless the file names one
     * @param protocol the widest to use with it; null unless the file names one
     */
    public record Partner(
            String callsign,
            String connect,
            List<String> via,
            String command,
            long pollMs,
            @Nullable Charset charset,
            @Nullable Forwarding protocol) {
        public Partner(
                String callsign,
                String connect,
                List<String> via,
                String command,
                long pollMs,
                @Nullable Charset charset) {
            this(callsign, connect, via, command, pollMs, charset, null);
        }

        public Partner(String callsign, String connect, List<String> via, String command, long pollMs) {
            this(callsign, connect, via, command, pollMs, null);
        }
    }

    public record Assistant(String callsign, String secret) {
        @Override
        public String toString() {
            return callsign;
        }
    }
}
