package radio.shackhand.agent.packet;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.channels.UnsupportedAddressTypeException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.PacketConfig;
import radio.shackhand.agent.io.LoginThrottle;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;

/** Takes calls on a TCP port from those who have a password, and makes none. */
final class TelnetServerLink implements PacketLink {
    private static final int MOST_LOGGED_IN = 8;
    private static final int MOST_LOGGING_IN = 16;

    /** A shorter wait is sat out, so that a slip of the fingers costs nobody a second call. */
    private static final int LONGEST_HELD_MS = 5000;

    private final PacketConfig.TelnetServer settings;
    private final Events events;
    private final List<TelnetCaller> callers = new ArrayList<>();
    private final Deque<Circuit> admitted = new ArrayDeque<>();
    private volatile LoginThrottle throttle = new LoginThrottle();
    private @Nullable ServerSocketChannel listener;

    TelnetServerLink(PacketConfig.TelnetServer settings, Events events) {
        this.settings = settings;
        this.events = events;
    }

    @Override
    public void service(long nowMs) throws IOException {
        try {
            take(nowMs);
        } catch (IOException | UnsupportedAddressTypeException e) {
            throw new IOException(
                    "cannot listen on " + settings + " (" + e.getMessage()
                            + "); stop what uses the port, or change port or bind",
                    e);
        }
        for (TelnetCaller caller : callers) {
            caller.service(nowMs);
            TelnetCaller.Login login = caller.login();
            if (login != null) {
                judge(caller, login, nowMs);
            }
        }
        callers.removeIf(TelnetCaller::closed);
    }

    @Override
    public boolean up() {
        return listener != null;
    }

    @Override
    public boolean canCall() {
        return false;
    }

    @Override
    public Circuit call(PacketConfig.Partner partner, long nowMs) {
        throw new IllegalStateException("a telnet server makes no calls");
    }

    @Override
    public @Nullable Circuit accept() {
        return admitted.poll();
    }

    @Override
    public void silence(boolean silent) {
        // It has no transmitter.
    }

    @Override
    public void carry(Carry carry) {
        throttle = carry.keep("throttle", throttle);
    }

    @Override
    public void close(String why) {
        callers.forEach(caller -> caller.close(why));
        callers.clear();
        admitted.clear();
        try {
            if (listener != null) {
                listener.close();
            }
        } catch (IOException e) {
            // Nothing more can be done with it.
        }
        listener = null;
    }

    private void take(long nowMs) throws IOException {
        ServerSocketChannel open = listener;
        if (open == null) {
            open = ServerSocketChannel.open();
            listener = open;
            open.setOption(StandardSocketOptions.SO_REUSEADDR, true)
                    .bind(new InetSocketAddress(settings.bind(), settings.port()))
                    .configureBlocking(false);
        }
        SocketChannel client = open.accept();
        if (client == null) {
            return;
        }
        List<TelnetCaller> strangers =
                callers.stream().filter(each -> !each.loggedIn()).toList();
        // The oldest goes, so that idle connections cannot keep a user out.
        if (strangers.size() >= MOST_LOGGING_IN) {
            strangers.get(0).refuse("Too many are logging in");
            callers.remove(strangers.get(0));
        }
        callers.add(new TelnetCaller(new Tcp(client), client.socket().getInetAddress(), nowMs));
    }

    private void judge(TelnetCaller caller, TelnetCaller.Login login, long nowMs) {
        long waitMs = throttle.waitMs(caller.address, nowMs);
        if (waitMs > LONGEST_HELD_MS) {
            caller.refuse("There have been wrong passwords; try again in " + (waitMs + 999) / 1000 + " s");
        }
        if (waitMs > 0) {
            return;
        }
        String password = settings.passwords().get(login.callsign());
        if (password == null || !MessageDigest.isEqual(bytes(login.password()), bytes(password))) {
            throttle.wrong(caller.address, nowMs);
            events.emit(Event.of("login-refused").with("address", caller.address.getHostAddress()));
            caller.refuse("Wrong callsign or password");
            return;
        }
        throttle.right(caller.address);
        if (callers.stream().filter(TelnetCaller::loggedIn).count() >= MOST_LOGGED_IN) {
            caller.refuse("Too many are logged in; try later");
        } else {
            admitted.add(caller.admit(login.callsign()));
        }
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }
}
