package radio.shackhand.agent.packet;

import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import radio.shackhand.agent.config.PacketConfig;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Faults;
import radio.shackhand.hw.serial.DataPort;
import radio.shackhand.mailbox.Draft;
import radio.shackhand.mailbox.Envelope;
import radio.shackhand.mailbox.MailException;
import radio.shackhand.mailbox.Mailbox;
import radio.shackhand.mailbox.Message;
import radio.shackhand.mailbox.PartnerStatus;
import radio.shackhand.mailbox.Routes;
import radio.shackhand.mailbox.Secrets;

/** A mailbox and its gateway on the test's thread. */
final class Site implements AutoCloseable {
    final List<Event> events = new ArrayList<>();
    final Mailbox mailbox;
    final Gateway gateway;
    Optional<String> hold = Optional.empty();

    private final Faults faults = new Faults(events::add);

    Site(
            Path parent,
            String callsign,
            PacketConfig.Transport transport,
            PacketConfig.Partner partner,
            Clock clock,
            DataPort port)
            throws MailException {
        this(parent, callsign, transport, partner, clock, port, Secrets.NONE);
    }

    Site(
            Path parent,
            String callsign,
            PacketConfig.Transport transport,
            PacketConfig.Partner partner,
            Clock clock,
            DataPort port,
            Secrets secrets)
            throws MailException {
        Path folder = parent.resolve(callsign);
        mailbox = Mailbox.open(folder, InstantSource.system(), event -> {});
        mailbox.configure(Routes.of(callsign).via(partner.callsign(), List.of()));
        var link = new PacketConfig("vhf", transport, "MA.USA", List.of(partner), List.of());
        gateway = new Gateway(
                List.of(link),
                folder,
                secrets,
                faults,
                events::add,
                InstantSource.system(),
                clock,
                () -> hold,
                () -> {},
                tnc -> port);
    }

    static PacketConfig.Partner partner(String callsign, String connect, String... via) {
        return new PacketConfig.Partner(callsign, connect, List.of(via), "", 0);
    }

    void step() {
        gateway.tick(0);
        gateway.workers().forEach(Worker::service);
    }

    void post(String at, String text) throws MailException {
        mailbox.post(Draft.of(new Envelope("F6ABC", at, "G4ABC", null), "Sked", text), null);
    }

    LinkState state() {
        return (LinkState) gateway.endpoints().get(0).state().get();
    }

    PartnerStatus partner() {
        try {
            return mailbox.partners().get(0);
        } catch (MailException e) {
            throw new AssertionError(e);
        }
    }

    List<String> texts(Message.State state) throws MailException {
        List<String> texts = new ArrayList<>();
        mailbox.forEach(message -> {
            if (message.state() == state) {
                texts.add(message.content().text());
            }
        });
        return texts;
    }

    List<String> events(String type, String field) {
        return events.stream()
                .filter(event -> event.get("type").equals(type))
                .map(event -> event.get(field))
                .toList();
    }

    @Override
    public void close() {
        gateway.workers().forEach(Worker::stop);
        mailbox.close();
    }
}
