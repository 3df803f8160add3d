package radio.shackhand.agent.packet;

import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.PacketConfig;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Entity;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.transmitter.Transmitter;
import radio.shackhand.hw.serial.DataPort;
import radio.shackhand.hw.serial.JSerialCommDataPort;
import radio.shackhand.mailbox.Secrets;

/** The control loop's view of the packet links: their states, their faults, and what keeps them off the air. */
public final class Gateway implements Controller {
    private final List<LinkWorker> workers = new ArrayList<>();
    private final Faults faults;
    private Transmitter.Inhibit hold;
    private volatile Runnable checkStore;

    /** {@code folder} is the mailbox's, whose store someone else makes and configures. */
    public Gateway(
            List<PacketConfig> links, Path folder, Faults faults, Events events, InstantSource wallClock, Clock clock) {
        this(links, folder, null, faults, events, wallClock, clock, Optional::empty, () -> {}, Gateway::serialPort);
    }

    /**
     * @param secrets null to leave the store's list of those who have one as it is
     * @param hold asked each tick; while it gives a reason, radio links neither call nor answer, and drop any contact
     * @param checkStore run on a link's thread whenever the link meets damage in the store
     */
    Gateway(
            List<PacketConfig> links,
            Path folder,
            @Nullable Secrets secrets,
            Faults faults,
            Events events,
            InstantSource wallClock,
            Clock clock,
            Transmitter.Inhibit hold,
            Runnable checkStore,
            Function<PacketConfig.Tnc2, DataPort> ports) {
        this.faults = faults;
        this.hold = hold;
        this.checkStore = checkStore;
        List<PacketConfig.Partner> partners =
                links.stream().flatMap(link -> link.partners().stream()).toList();
        for (PacketConfig config : links) {
            PacketLink link = config.transport() instanceof PacketConfig.Agw agw
                    ? new AgwLink(agw)
                    : config.transport() instanceof PacketConfig.Tnc2 tnc
                            ? new Tnc2Link(tnc, ports.apply(tnc))
                            : config.transport() instanceof PacketConfig.TelnetServer server
                                    ? new TelnetServerLink(server, events)
                                    : new TelnetLink((PacketConfig.Telnet) config.transport());
            workers.add(new LinkWorker(
                    config, partners, link, folder, secrets, events, wallClock, clock, () -> this.checkStore.run()));
        }
    }

    static DataPort serialPort(PacketConfig.Tnc2 tnc) {
        return new JSerialCommDataPort(tnc.device(), tnc.baud());
    }

    public List<Worker> workers() {
        return List.copyOf(workers);
    }

    /** @deprecated it is given to the constructor */
    @Deprecated
    public void hold(Supplier<Optional<String>> reason) {
        hold = reason::get;
    }

    /** @deprecated it is given to the constructor */
    @Deprecated
    public void whenDamaged(Runnable check) {
        checkStore = check;
    }

    /** Whether that partner, in capitals, is reached by packet. Any thread may ask. */
    public boolean serves(String callsign) {
        return workers.stream().anyMatch(worker -> worker.partners().contains(callsign));
    }

    /** Calls that partner as soon as its link is free, even with no mail for it and whatever its back-off. */
    public void forwardNow(String callsign) throws Refusal {
        LinkWorker worker = workers.stream()
                .filter(each -> each.partners().contains(callsign))
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        Code.NOT_CONFIGURED, Payload.quote(callsign) + " is no packet partner; give it a link"));
        Optional<Refusal> held = hold.refusal();
        if (worker.radio() && held.isPresent()) {
            throw held.get().after(worker.path() + " may not transmit: ");
        }
        if (worker.radio() && worker.state().state().equals("down")) {
            throw new Refusal(
                    Code.DEVICE_LOST,
                    worker.path() + " is down: " + worker.state().reason());
        }
        worker.ask(callsign);
    }

    @Override
    public List<Endpoint> endpoints() {
        return workers.stream()
                .map(worker -> new Endpoint(worker.path(), worker::state, null)
                        .with(
                                new Entity.Words("", "state"),
                                new Entity.Words("reason", "reason"),
                                new Entity.Words("contacts", "contacts")))
                .toList();
    }

    @Override
    public void tick(long nowMs) {
        for (LinkWorker worker : workers) {
            worker.hold(worker.radio() ? hold.reason().orElse(null) : null);
            String trouble = worker.trouble();
            if (trouble == null) {
                faults.clear(worker.path());
            } else {
                faults.raise(worker.path(), trouble);
            }
        }
    }

    @Override
    public void allOff(long nowMs) {
        workers.stream().filter(LinkWorker::radio).forEach(worker -> worker.cut("all-off"));
    }

    @Override
    public Optional<String> busy(long nowMs) {
        return workers.stream()
                .filter(worker -> !worker.state().contacts().isEmpty())
                .map(worker -> worker.path() + " has a contact under way")
                .findFirst();
    }

    @Override
    public void carry(Carry carry) {
        workers.forEach(worker -> worker.carry(carry.of(worker.path())));
    }
}
