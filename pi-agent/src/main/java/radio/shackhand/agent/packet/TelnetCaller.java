package radio.shackhand.agent.packet;

import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One connection to our telnet server: its login, and then its circuit. */
final class TelnetCaller {
    /** What was typed at the two prompts. The callsign is in capitals, with no SSID. */
    record Login(String callsign, String password) {
        @Override
        public String toString() {
            return "a login";
        }
    }

    private static final int LOGIN_MS = 60_000;
    private static final int LONGEST_LINE = 200;

    final InetAddress address;
    private final TelnetStream stream;
    private final long startedMs;
    private final StringBuilder typed = new StringBuilder();
    private @Nullable String name;
    private @Nullable Login login;
    private @Nullable Circuit circuit;
    private boolean closed;

    TelnetCaller(Tcp tcp, InetAddress address, long nowMs) {
        this.address = address;
        stream = new TelnetStream(tcp);
        startedMs = nowMs;
        // Pat reads as far as a CR, and wants the prompt's word at the start of its line.
        stream.write("Callsign :\r");
    }

    void service(long nowMs) {
        if (circuit != null) {
            if (stream.carry(circuit)) {
                close("the link was lost");
            }
        } else if (nowMs - startedMs > LOGIN_MS) {
            refuse("The login took too long");
        } else if (login == null) {
            readLogin();
        }
    }

    /** Null unless it is complete, and has yet to be judged. */
    @Nullable
    Login login() {
        return closed || circuit != null ? null : login;
    }

    boolean loggedIn() {
        return circuit != null;
    }

    boolean closed() {
        return closed;
    }

    Circuit admit(String callsign) {
        var opened = new Circuit(callsign);
        opened.connect();
        opened.deliver(typed.toString().getBytes(StandardCharsets.ISO_8859_1));
        typed.setLength(0);
        circuit = opened;
        return opened;
    }

    void refuse(String why) {
        stream.write("*** " + why + "\r");
        close(why);
    }

    void close(String why) {
        if (circuit != null) {
            circuit.end(why);
        }
        stream.tcp.close();
        closed = true;
    }

    private void readLogin() {
        byte[] data = stream.read();
        if (data == null) {
            close("the link was lost");
            return;
        }
        typed.append(new String(data, StandardCharsets.ISO_8859_1));
        for (String line; login == null && (line = nextLine()) != null; ) {
            if (name != null) {
                login = new Login(name.toUpperCase(Locale.ROOT).replaceAll("^\\.|-\\d{1,2}$", ""), line);
            } else if (!line.isEmpty()) {
                name = line;
                // An LF that Pat had not read would be taken for the start of our SID.
                stream.tcp.write(
                        (stream.terminal() ? "Password :\r\n" : "Password :\r").getBytes(StandardCharsets.US_ASCII));
            }
        }
        if (login != null && !stream.terminal()) {
            stream.makeRaw();
        } else if (login == null && typed.length() > LONGEST_LINE) {
            refuse("That line is too long");
        }
    }

    private @Nullable String nextLine() {
        for (int i = 0; i < typed.length(); i++) {
            if (typed.charAt(i) == '\r' || typed.charAt(i) == '\n') {
                String line = typed.substring(0, i).strip();
                typed.delete(0, i + 1);
                return line;
            }
        }
        return null;
    }
}
