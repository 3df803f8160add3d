package radio.shackhand.agent.rotator;

import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.io.Backoff;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.Conversation;
import radio.shackhand.agent.io.LineProtocol;
import radio.shackhand.agent.io.NamedWorker;
import radio.shackhand.hw.serial.DataPort;

/** Serves one protocol on a serial port, and opens the port again when it is lost. */
final class SerialDoor extends NamedWorker {
    private static final int READ_MS = 200;

    private final DataPort port;
    private final Supplier<LineProtocol> protocols;
    private final Consumer<Optional<String>> fault;
    private final Clock clock;
    private final Backoff backoff = new Backoff();
    private final byte[] bytes = new byte[Conversation.LONGEST_LINE];
    private @Nullable Conversation conversation;

    SerialDoor(
            String name,
            DataPort port,
            Supplier<LineProtocol> protocols,
            Consumer<Optional<String>> fault,
            Clock clock) {
        super(name);
        this.port = port;
        this.protocols = protocols;
        this.fault = fault;
        this.clock = clock;
    }

    @Override
    public long service() {
        try {
            if (conversation != null) {
                conversation.hear(bytes, port.read(bytes, READ_MS));
            } else if (backoff.waitMs(clock.ms()) == 0) {
                port.open();
                conversation = new Conversation(protocols.get(), port::write, clock);
                fault.accept(Optional.empty());
            }
        } catch (IOException e) {
            stop();
            backoff.failed(clock.ms());
            fault.accept(Optional.of("cannot serve " + name() + ": " + e.getMessage()));
        }
        return backoff.waitMs(clock.ms());
    }

    @Override
    public void stop() {
        conversation = null;
        port.close();
    }
}
