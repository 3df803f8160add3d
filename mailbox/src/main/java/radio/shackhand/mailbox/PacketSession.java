package radio.shackhand.mailbox;

import java.util.Locale;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/**
 * Our side of one contact on packet: a person's commands, or forwarding both ways by the protocol that the SIDs agree. Send the bytes of every turn,
 * in order; whatever it acknowledges is on disk already. No input makes it throw. Times are milliseconds
 * on any steady clock.
 */
public final class PacketSession {
    private static final long IDLE_MS = 5 * 60_000;
    private static final long CONTACT_MS = 60 * 60_000;

    /** No message is begun after this long, so that both directions fit in one contact. */
    private static final long SENDING_MS = 25 * 60_000;

    private static final long ENDING_MS = 45_000;

    /** Commands sent without waiting for their answers could otherwise ask for any amount. */
    private static final int LONGEST_TURN = 64_000;

    /** Room for the largest message, even if it grows when it is compressed. */
    @ApiStatus.Internal
    public static final int LONGEST_BATCH = 320_000;

    @FunctionalInterface
    private interface Step {
        void take() throws MailException, PacketRole.Broken;
    }

    private final Mailbox mailbox;
    private final PacketPort port;
    private final String own;
    private final String station;
    private final PacketCharset charset;
    private final long startMs;
    private final PacketLines lines = new PacketLines();

    /** Raw, and with CR for line ends. */
    private final StringBuilder outgoing = new StringBuilder();

    private final @Nullable PacketUser user;
    private final Proofs proofs;
    private final PacketLogin login;
    private PacketRole role;
    private @Nullable PacketSender sender;
    private @Nullable PacketReceiver receiver;
    private @Nullable Batches batches;
    private boolean askedForOwnMail;
    private String trouble = "";
    private long nowMs;
    private long activeMs;
    private boolean heard;
    private boolean ending;
    private boolean aborting;
    private boolean closed;

    private PacketSession(
            Mailbox mailbox, PacketPort port, String station, boolean calling, boolean loggedIn, long nowMs)
            throws MailException {
        this.mailbox = mailbox;
        this.port = port;
        this.station = Offer.withoutSsid(station.toUpperCase(Locale.ROOT));
        this.nowMs = nowMs;
        charset = new PacketCharset(port.charsets().get(this.station));
        own = mailbox.configured().callsign();
        startMs = nowMs;
        activeMs = nowMs;
        proofs = new Proofs(mailbox, own, calling);
        if (loggedIn) {
            proofs.vouchFor(this.station);
        }
        login = new PacketLogin(proofs, own, this.station, calling, loggedIn);
        if (calling) {
            user = null;
            role = new PacketGreeting(port.widestFor(this.station, true));
        } else {
            user = new PacketUser(
                    mailbox,
                    own,
                    new AssistantDesk(mailbox, port.assistants(), this.station, () -> this.nowMs),
                    proofs,
                    loggedIn);
            role = user;
            say(port.widestFor(this.station, false).sid() + "\n" + login.greeting() + user.greet(this.station));
        }
    }

    /** For a station that has connected to us, named with or without its SSID. The first {@link #tick} greets it. */
    public static PacketSession answering(Mailbox mailbox, PacketPort port, String station, long nowMs)
            throws MailException {
        return new PacketSession(mailbox, port, station, false, false, nowMs);
    }

    /** Make it as our call begins, so that a call which fails is recorded too. */
    public static PacketSession calling(Mailbox mailbox, PacketPort port, String partner, long nowMs)
            throws MailException {
        return new PacketSession(mailbox, port, mailbox.partner(partner), true, false, nowMs);
    }

    /** As {@link #answering} or {@link #calling}, on a link whose own login shows who the other station is. */
    @ApiStatus.Internal
    public static PacketSession loggedIn(Mailbox mailbox, PacketPort port, String station, boolean calling, long nowMs)
            throws MailException {
        return new PacketSession(mailbox, port, calling ? mailbox.partner(station) : station, calling, true, nowMs);
    }

    /** Takes what the link delivered, in pieces of any size. It may wait for the disk. */
    public Turn received(byte[] bytes, long nowMs) {
        this.nowMs = nowMs;
        for (int i = 0; i < bytes.length && !ending; i++) {
            heard = true;
            activeMs = nowMs;
            byte next = bytes[i];
            Batches open = batches;
            if (open != null && lines.unfinished() == 0 && open.takes(next)) {
                attempt(() -> sendBatch(open, open.hear(next)));
                continue;
            }
            String line = lines.add(next);
            if (line != null) {
                attempt(() -> hear(line));
            } else if (lines.unfinished() > PacketText.LONGEST) {
                abandon("a line is too long");
            }
        }
        return tick(nowMs);
    }

    /** Whether compressed mail has been agreed, so that from now on a CR may be no line end. */
    @ApiStatus.Internal
    public boolean binary() {
        return batches != null && batches.compressed();
    }

    /** Some of our text has gone out, so the other station is not idle. */
    public void progressed(long nowMs) {
        if (!ending) {
            activeMs = nowMs;
        }
    }

    /** Call it about once a second. From the end of the dialogue it says {@code END}, and in time {@code ABORT}. */
    public Turn tick(long nowMs) {
        this.nowMs = nowMs;
        String overdue = login.overdue(nowMs - activeMs);
        if (!ending && (overdue != null || nowMs - activeMs >= IDLE_MS)) {
            abandon(overdue != null ? overdue : "timed out");
        } else if (!ending && nowMs - startMs >= CONTACT_MS) {
            abandon("time limit reached");
        }
        Batches open = batches;
        if (open != null && !ending) {
            attempt(() -> sendBatch(open, open.tick(nowMs)));
        }
        String raw = outgoing.toString();
        outgoing.setLength(0);
        if (!ending) {
            return Turn.ofRaw(raw, charset, Turn.Then.CARRY_ON);
        }
        return !aborting && nowMs - activeMs < ENDING_MS
                ? Turn.ofRaw(raw, charset, Turn.Then.END)
                : new Turn("", Turn.Then.ABORT);
    }

    /**
     * The link is gone, or was never made. Logs the station and the result, and returns whether the contact ran its
     * course.
     *
     * @param why one line for the result, in case it did not
     */
    public boolean close(String why) {
        // A BBS with nothing more to send may simply disconnect.
        boolean atRest =
                batches != null ? batches.atRest() : role instanceof PacketReceiver taking && !taking.midMessage();
        if (!ending && !atRest) {
            trouble = why;
        }
        if (trouble.isEmpty() && sender != null) {
            trouble = sender.trouble();
        }
        if (trouble.isEmpty() && batches != null) {
            trouble = batches.trouble();
        }
        ending = true;
        if (!closed) {
            closed = true;
            try {
                log();
            } catch (MailException e) {
                mailbox.fault(e);
            }
        }
        return trouble.isEmpty();
    }

    private void log() throws MailException {
        if (sender != null) {
            sender.stop();
        }
        if (batches != null) {
            batches.stop();
        }
        boolean forwarded = sender != null || receiver != null || batches != null;
        if (user == null || (forwarded && port.partners().contains(station))) {
            int passed = batches != null ? batches.passed() : sender == null ? 0 : sender.passed();
            int taken = batches != null ? batches.taken() : receiver == null ? 0 : receiver.taken();
            String counts = "passed " + passed + ", took " + taken + (trouble.isEmpty() ? "" : "; ");
            mailbox.logbook.called(station, trouble.isEmpty(), (forwarded ? counts : "") + trouble);
        }
        String caller = user != null ? user.caller() : heard ? station : null;
        if (caller != null) {
            mailbox.logbook.heard(caller, port.link());
        }
    }

    private void hear(String line) throws MailException, PacketRole.Broken {
        boolean midText = user != null && user.midText();
        String loginReply = midText ? null : login.hear(line);
        boolean opening = !midText && (role instanceof PacketUser || role instanceof PacketGreeting);
        if (loginReply != null) {
            say(loginReply);
        } else if (batches != null) {
            sendBatch(batches, batches.hear(line, nowMs));
        } else if (opening && line.startsWith(";FW:")) {
            askedForOwnMail = true;
        } else if (opening && user != null && PacketGreeting.isSid(line) && Names.isCallsign(station)) {
            begin(line.strip());
        } else {
            String reply = role instanceof PacketUser ? charset.write(role.hear(charset.read(line))) : role.hear(line);
            if (!reply.isEmpty()) {
                mailbox.checkInPlace();
            }
            say(reply);
            while (!ending && batches == null && role.done()) {
                advance();
            }
        }
    }

    private void attempt(Step step) {
        try {
            step.take();
            if (outgoing.length() > (batches == null ? LONGEST_TURN : LONGEST_BATCH)) {
                outgoing.setLength(0);
                abandon("too many commands at once");
            }
        } catch (PacketRole.Broken e) {
            abandon(String.valueOf(e.getMessage()));
            // Whoever is listening now would take the rest of our text for commands.
            aborting = batches != null ? batches.sending() : role instanceof PacketSender;
        } catch (MailException e) {
            mailbox.fault(e);
            abandon((e.kind() == MailException.Kind.FULL ? "mailbox full" : "mailbox fault") + ", try later");
            trouble = String.valueOf(e.getMessage());
        }
    }

    /** The caller greets, sends and receives. The called station receives, and sends if it is asked to. */
    private void advance() throws MailException {
        boolean calling = user == null;
        if (role instanceof PacketGreeting greeting) {
            begin(greeting.sid());
        } else if (role instanceof PacketSender && calling) {
            receive("F>");
        } else if (role instanceof PacketSender) {
            end("*** DONE\n");
        } else if (role instanceof PacketReceiver taking && taking.askedForMail() && !calling) {
            send();
        } else {
            end("");
        }
    }

    /** Starts forwarding, once both SIDs are known. */
    private void begin(String sid) throws MailException {
        boolean calling = user == null;
        Forwarding protocol = port.widestFor(station, calling).agreedWith(sid);
        if (protocol != Forwarding.RLI) {
            var peer = new Peer(station, charset, sid, protocol, askedForOwnMail);
            var started = new Batches(mailbox, address(), peer, this::allowed);
            batches = started;
            sendBatch(started, calling ? started.open() : "");
        } else if (calling) {
            send();
        } else {
            receive(">");
        }
    }

    /** Asked at each turn, since a Winlink program proves its callsign only after its SID. */
    private Batches.Allowed allowed() throws MailException {
        trouble = login.trouble();
        if (!proofs.entitled(station) || nowMs - startMs >= SENDING_MS) {
            return Batches.Allowed.NOTHING;
        }
        return isPartner() ? Batches.Allowed.ITS_QUEUE_TOO : Batches.Allowed.ITS_OWN_MAIL;
    }

    private void sendBatch(Batches open, String raw) {
        outgoing.append(raw);
        if (open.done()) {
            end("");
        }
    }

    private boolean isPartner() {
        return user == null || port.partners().contains(station);
    }

    private String address() {
        return own + (port.area().isEmpty() ? "" : "." + port.area());
    }

    private void say(String lines) {
        outgoing.append(lines.replace('\n', '\r'));
    }

    private void send() throws MailException {
        boolean entitled = isPartner() && proofs.entitled(station);
        trouble = login.trouble();
        long untilMs = nowMs + SENDING_MS;
        sender = new PacketSender(mailbox, address(), station, charset, () -> entitled && nowMs < untilMs);
        role = sender;
        say(sender.next());
    }

    private void receive(String prompt) {
        receiver = new PacketReceiver(mailbox, station, charset, prompt);
        role = receiver;
        say(receiver.prompt());
    }

    private void abandon(String why) {
        trouble = why;
        // A BBS that awaits our text would take even these words for part of it, but never for its end.
        end("*** " + why.toUpperCase(Locale.ROOT) + ". DE " + own + " SK\n");
    }

    private void end(String words) {
        say(words);
        ending = true;
        activeMs = nowMs;
    }
}
