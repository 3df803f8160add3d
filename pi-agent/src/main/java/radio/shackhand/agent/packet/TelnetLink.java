package radio.shackhand.agent.packet;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.PacketConfig;

/** Telnet to one BBS. It connects for each call, and takes none. */
final class TelnetLink implements PacketLink {
    private final PacketConfig.Telnet settings;
    private final Tcp tcp;
    private TelnetStream stream;
    private @Nullable BbsLogin login;
    private @Nullable Circuit circuit;
    private boolean up;

    TelnetLink(PacketConfig.Telnet settings) {
        this.settings = settings;
        tcp = new Tcp(settings.host(), settings.port(), "check host and port, and that the BBS runs");
        stream = new TelnetStream(tcp);
    }

    @Override
    public void service(long nowMs) throws IOException {
        Circuit open = circuit;
        if (open == null || !tcp.connect(nowMs)) {
            return;
        }
        if (!open.connected()) {
            logIn(open, nowMs);
        } else if (stream.carry(open)) {
            hangUp("the link was lost");
        }
    }

    @Override
    public boolean up() {
        return up;
    }

    @Override
    public boolean canCall() {
        return circuit == null;
    }

    @Override
    public Circuit call(PacketConfig.Partner partner, long nowMs) {
        stream = new TelnetStream(tcp);
        login = null;
        circuit = new Circuit(partner.connect());
        return circuit;
    }

    @Override
    public @Nullable Circuit accept() {
        return null;
    }

    @Override
    public void silence(boolean silent) {
        // It has no transmitter.
    }

    @Override
    public void close(String why) {
        hangUp(why);
        up = false;
    }

    private void logIn(Circuit open, long nowMs) throws IOException {
        BbsLogin dialogue = login;
        if (dialogue == null) {
            // All that waits to go so far is the partner's command.
            String command = new String(open.take(open.unsent()), StandardCharsets.ISO_8859_1).strip();
            dialogue = new BbsLogin(settings.username(), settings.password(), command, nowMs);
            login = dialogue;
        }
        try {
            byte[] data = stream.read();
            if (data == null) {
                throw dialogue.closed();
            }
            String reply = dialogue.hear(new String(data, StandardCharsets.ISO_8859_1), stream.terminal(), nowMs);
            if (dialogue.raw()) {
                stream.makeRaw();
            }
            stream.write(reply);
        } catch (BbsLogin.Failed e) {
            throw new IOException(settings.host() + " port " + settings.port() + " " + e.getMessage(), e);
        }
        String greeting = dialogue.greeting();
        if (greeting != null) {
            up = true;
            open.connect();
            open.deliver(greeting.getBytes(StandardCharsets.ISO_8859_1));
        }
    }

    private void hangUp(String why) {
        if (circuit != null) {
            circuit.end(why);
        }
        circuit = null;
        tcp.close();
    }
}
