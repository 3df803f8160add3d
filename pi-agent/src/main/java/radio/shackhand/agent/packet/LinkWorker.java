package radio.shackhand.agent.packet;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.PacketConfig;
import radio.shackhand.agent.io.Backoff;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.NamedWorker;
import radio.shackhand.agent.mail.MailEvents;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;
import radio.shackhand.mailbox.Assistants;
import radio.shackhand.mailbox.Forwarding;
import radio.shackhand.mailbox.MailEvent;
import radio.shackhand.mailbox.MailException;
import radio.shackhand.mailbox.Mailbox;
import radio.shackhand.mailbox.PacketPort;
import radio.shackhand.mailbox.PacketSession;
import radio.shackhand.mailbox.PartnerStatus;
import radio.shackhand.mailbox.Secrets;

/** Works one link: keeps it open, answers its callers and calls its partners. */
final class LinkWorker extends NamedWorker {
    private static final int BUSY_MS = 20;
    private static final int IDLE_MS = 50;
    private static final int LOOK_MS = 5000;

    /** A failure in a contact may leave no other trace, so its fault is held open long enough to be seen. */
    private static final int SHOWN_MS = 60_000;

    private final PacketConfig config;
    private final PacketLink link;
    private final Path folder;
    private final @Nullable Secrets secrets;
    private final Events events;
    private final InstantSource wallClock;
    private final Clock clock;
    private final PacketPort port;
    private final Backoff backoff = new Backoff();
    private final List<CallPlan> plans = new ArrayList<>();
    private final List<PacketContact> contacts = new ArrayList<>();
    private final Set<String> asked = ConcurrentHashMap.newKeySet();
    private final AtomicReference<@Nullable String> cut = new AtomicReference<>();
    private Set<String> queued = Set.of();
    private final Runnable damaged;
    private boolean storeReady;
    private boolean silent = true;
    private long nextLookMs = Long.MIN_VALUE;
    private long shownToMs;
    private @Nullable String linkTrouble;
    private @Nullable String callTrouble;
    private @Nullable String storeTrouble;
    private volatile @Nullable String hold = "the station is starting";
    private volatile @Nullable String trouble;
    private volatile LinkState state = new LinkState("starting", "", List.of());

    /** {@code allPartners} has those of every link, since a partner may call us on any. */
    LinkWorker(
            PacketConfig config,
            List<PacketConfig.Partner> allPartners,
            PacketLink link,
            Path folder,
            @Nullable Secrets secrets,
            Events events,
            InstantSource wallClock,
            Clock clock,
            Runnable damaged) {
        super("packet-" + config.name());
        this.config = config;
        this.damaged = damaged;
        this.link = link;
        this.folder = folder;
        this.secrets = secrets;
        this.events = events;
        this.wallClock = wallClock;
        this.clock = clock;
        var random = new SplittableRandom();
        Set<String> served = new HashSet<>();
        if (config.transport() instanceof PacketConfig.TelnetServer server) {
            // A login shows who it is, so a partner has its queue whichever link we call it by.
            served.addAll(server.passwords().keySet());
        } else {
            config.partners().forEach(partner -> plans.add(new CallPlan(partner, random)));
            served.addAll(callsigns(plans));
        }
        Map<String, String> assistants = config.assistants().stream()
                .collect(Collectors.toMap(PacketConfig.Assistant::callsign, PacketConfig.Assistant::secret));
        Map<String, Charset> charsets = new HashMap<>();
        Map<String, Forwarding> protocols = new HashMap<>();
        for (PacketConfig.Partner partner : allPartners) {
            if (partner.charset() != null) {
                charsets.put(partner.callsign(), partner.charset());
            }
            if (partner.protocol() != null) {
                protocols.put(partner.callsign(), partner.protocol());
            }
        }
        // In converse mode a TNC-2 takes some bytes for commands.
        Forwarding widest = config.transport() instanceof PacketConfig.Tnc2 ? Forwarding.FBB : Forwarding.B2F;
        port = new PacketPort(
                config.name(),
                config.area(),
                served,
                new Assistants(assistants, this::report),
                charsets,
                widest,
                protocols);
        link.silence(silent);
    }

    String path() {
        return "packet/" + config.name();
    }

    boolean radio() {
        return config.transport() instanceof PacketConfig.Agw || config.transport() instanceof PacketConfig.Tnc2;
    }

    /** Those that it can call. */
    Set<String> partners() {
        return callsigns(plans);
    }

    private static Set<String> callsigns(List<CallPlan> plans) {
        return plans.stream().map(plan -> plan.partner().callsign()).collect(Collectors.toSet());
    }

    LinkState state() {
        return state;
    }

    @Nullable
    String trouble() {
        return trouble;
    }

    /** For the control loop, as are the next two. */
    void hold(@Nullable String reason) {
        if (!Objects.equals(hold, reason)) {
            hold = reason;
            if (reason != null) {
                cut(reason);
            }
            bell.ring();
        }
    }

    void cut(String why) {
        asked.clear();
        cut.set(why);
        bell.ring();
    }

    /** The old plans are read only once their thread has ended. */
    void carry(Carry carry) {
        link.carry(carry);
        for (CallPlan plan : plans) {
            CallPlan old = carry.keep(plan.partner().callsign(), plan);
            if (carry.restoring()) {
                plan.goOnFrom(old);
            }
        }
    }

    void ask(String partner) {
        asked.add(partner);
        bell.ring();
    }

    @Override
    public long service() {
        obeyHold();
        if (clock.ms() >= nextLookMs) {
            look();
            obeyHold();
        }
        if (backoff.waitMs(clock.ms()) == 0 || !contacts.isEmpty()) {
            serviceLink();
        }
        for (Circuit caller; (caller = link.accept()) != null; ) {
            answer(caller);
        }
        if (contacts.removeIf(contact -> contact.service(clock.ms()))) {
            look();
        }
        callIfDue();
        publish();
        return contacts.isEmpty() ? IDLE_MS : BUSY_MS;
    }

    private void obeyHold() {
        String why = cut.getAndSet(null);
        boolean quiet = hold != null || !storeReady;
        if (why != null) {
            plans.forEach(plan -> plan.ask(false));
        }
        if (radio() && (quiet != silent || (why != null && !silent))) {
            link.close(why != null ? "dropped: " + why : "the mailbox is not open");
            link.silence(quiet);
        }
        silent = quiet;
    }

    private void serviceLink() {
        try {
            link.service(clock.ms());
            if (link.up()) {
                linkTrouble = null;
            }
        } catch (IOException e) {
            linkTrouble = String.valueOf(e.getMessage());
            link.close(linkTrouble);
            backoff.failed(clock.ms());
        }
    }

    /** The mailbox's own worker makes and mends the store, and reports what is wrong with it. */
    private void look() {
        storeReady = false;
        if (Mailbox.exists(folder)) {
            try (Mailbox mailbox = open()) {
                List<PartnerStatus> partners = mailbox.partners();
                callTrouble = radio() ? null : repeatedFailure(partners);
                queued = partners.stream()
                        .filter(partner -> partner.queued() > 0)
                        .map(PartnerStatus::callsign)
                        .collect(Collectors.toSet());
                storeReady = mailbox.routes().isPresent();
            } catch (MailException e) {
                storeFailed(e.getMessage(), e.kind());
            }
        }
        nextLookMs = clock.ms() + (storeReady ? LOOK_MS : LOOK_MS / 10);
    }

    /** A partner on the air may be out of reach for hours, but one on telnet has no such excuse. */
    private @Nullable String repeatedFailure(List<PartnerStatus> statuses) {
        return statuses.stream()
                .filter(each -> each.failures() > 1 && partners().contains(each.callsign()))
                .map(each -> "calls to " + each.callsign() + " keep failing: " + each.lastResult())
                .findFirst()
                .orElse(null);
    }

    private void answer(Circuit caller) {
        Mailbox mailbox = null;
        try {
            mailbox = open();
            var session = radio()
                    ? PacketSession.answering(mailbox, port, caller.station(), clock.ms())
                    : PacketSession.loggedIn(mailbox, port, caller.station(), false, clock.ms());
            contacts.add(new PacketContact(mailbox, session, caller, null, clock.ms()));
        } catch (MailException e) {
            unusable(mailbox, e);
            caller.ask(Circuit.Intent.DROP);
        }
    }

    private void callIfDue() {
        for (CallPlan plan : plans) {
            PacketConfig.Partner partner = plan.partner();
            if (asked.remove(partner.callsign())) {
                plan.ask(true);
            }
            // Only a call can show that a telnet link works again.
            boolean wanted = queued.contains(partner.callsign()) || (!radio() && plan.failing()) || callTrouble != null;
            if (!silent
                    && cut.get() == null
                    && link.canCall()
                    && plan.due(wanted, clock.ms())
                    && contacts.stream()
                            .noneMatch(each -> each.outgoing() || each.station().equals(partner.connect()))) {
                call(plan);
            }
        }
    }

    private void call(CallPlan plan) {
        PacketConfig.Partner partner = plan.partner();
        plan.ask(false);
        Mailbox mailbox = null;
        try {
            mailbox = open();
            var session = radio()
                    ? PacketSession.calling(mailbox, port, partner.callsign(), clock.ms())
                    : PacketSession.loggedIn(mailbox, port, partner.callsign(), true, clock.ms());
            Circuit circuit = link.call(partner, clock.ms());
            circuit.write(partner.command().isEmpty() ? "" : partner.command() + "\r");
            contacts.add(new PacketContact(mailbox, session, circuit, plan, clock.ms()));
        } catch (MailException e) {
            unusable(mailbox, e);
            plan.ended(false, clock.ms());
        }
    }

    private void publish() {
        if (clock.ms() >= shownToMs) {
            storeTrouble = null;
        }
        trouble = linkTrouble != null ? linkTrouble : storeTrouble != null ? storeTrouble : callTrouble;
        List<String> stations = contacts.stream().map(PacketContact::station).toList();
        if (linkTrouble != null) {
            state = new LinkState("down", linkTrouble, stations);
        } else if (silent) {
            state = new LinkState("held", Objects.requireNonNullElse(hold, "the mailbox is not open"), stations);
        } else {
            state = new LinkState(link.up() || link instanceof TelnetLink ? "ready" : "starting", "", stations);
        }
    }

    private Mailbox open() throws MailException {
        Mailbox mailbox = Mailbox.open(folder, wallClock, this::report);
        mailbox.onWrongProof(callsign -> events.emit(MailEvents.wrongProof(callsign, config.name())));
        try {
            if (secrets != null) {
                mailbox.guard(secrets);
            }
            return mailbox;
        } catch (MailException e) {
            mailbox.close();
            throw e;
        }
    }

    private void unusable(@Nullable Mailbox mailbox, MailException e) {
        if (mailbox != null) {
            mailbox.close();
        }
        storeFailed(e.getMessage(), e.kind());
    }

    private void storeFailed(@Nullable String message, MailException.@Nullable Kind kind) {
        if (kind == MailException.Kind.DAMAGED) {
            damaged.run();
        }
        storeTrouble = message;
        shownToMs = clock.ms() + SHOWN_MS;
    }

    private void report(MailEvent event) {
        if (event.type() == MailEvent.Type.FAULT) {
            storeFailed(event.detail(), event.failure());
        } else {
            events.emit(MailEvents.of(event));
        }
    }

    private void report(Assistants.News news) {
        events.emit(Event.of("assistant")
                .with("what", news.what())
                .with("callsign", news.callsign())
                .with("link", config.name())
                .with("detail", news.detail()));
    }

    @Override
    public void stop() {
        link.close("the station stopped");
        contacts.removeIf(contact -> contact.service(clock.ms()));
    }
}
