package radio.shackhand.agent.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class EmbeddedBrokerTest {
    private static final HexFormat HEX = HexFormat.of();

    /** Client "a" asks to keep its session, and subscribes to "t" at QoS 1. */
    private static final String CONNECT = "100d00044d5154540400003c000161";

    private static final String SUBSCRIBE = "8206000100017401";

    @Test
    void aClientMaySubscribeWithoutWaitingAndLeavesNoSession() throws IOException {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (var broker = new EmbeddedBroker(new ServerSocket(0, 8, loopback), null)) {
            for (int visit = 0; visit < 50; visit++) {
                try (var client = new Socket(loopback, broker.port())) {
                    client.setSoTimeout(20_000);
                    client.getOutputStream().write(HEX.parseHex(CONNECT + SUBSCRIBE));
                    assertThat(HEX.formatHex(client.getInputStream().readNBytes(9)))
                            .as("accepted with no session present, then granted QoS 0")
                            .isEqualTo("20020000" + "9003000100");
                }
            }
        }
    }
}
