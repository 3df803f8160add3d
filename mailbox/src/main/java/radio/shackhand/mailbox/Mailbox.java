package radio.shackhand.mailbox;

import java.io.IOException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/**
 * The mail kept in one folder. Any call may wait for the disk, and a change is synced before its call returns. One
 * thread at a time may use a mailbox and its dialogues; other threads and processes open their own on the same folder.
 */
public final class Mailbox implements AutoCloseable {
    @FunctionalInterface
    public interface Visitor<E extends Exception> {
        void visit(Message message) throws E;
    }

    /** As {@link Visitor}, with the bytes of the message's parcel if it has one. */
    @ApiStatus.Internal
    @FunctionalInterface
    public interface WholeVisitor<E extends Exception> {
        void visit(Message message, byte @Nullable [] parcel) throws E;
    }

    private static final int PAGE = 100;

    final Path folder;
    final Database database;
    final Messages messages;
    final Sorter sorter;
    final Deliveries deliveries;
    final Logbook logbook;
    final Parcels parcels;
    final Partials partials;
    private final StoreGuard guard;
    private final Backups backups;
    private final Settings settings;
    private final Consumer<MailEvent> events;
    private Secrets secrets = Secrets.NONE;
    private Consumer<String> wrongProofs = callsign -> {};
    private long checkedDate;

    private Mailbox(Path folder, Store store, InstantSource clock, Consumer<MailEvent> events) {
        this.folder = folder;
        this.events = events;
        database = store.database();
        guard = store.guard();
        settings = new Settings(database);
        messages = new Messages(database, settings, clock, events);
        var bids = new Bids(database, settings, messages);
        sorter = new Sorter(folder, database, settings, messages, bids);
        deliveries = new Deliveries(database, settings, messages, bids);
        logbook = new Logbook(database, clock);
        parcels = new Parcels(database);
        partials = new Partials(database, messages);
        backups = new Backups(folder, database, settings);
        checkedDate = date();
    }

    /** Whether the folder has a store, or had one that has gone missing. */
    public static boolean exists(Path folder) {
        return Store.expected(folder);
    }

    /** What became of the mail when the store was found damaged, from then until {@link #clearDamage}. */
    public static Optional<String> damage(Path folder) throws MailException {
        try {
            return Optional.ofNullable(DamageNotice.read(folder));
        } catch (IOException e) {
            throw Disk.unusable("cannot keep mail in " + folder, e);
        }
    }

    /** The owner has seen the {@link #damage}. */
    public void clearDamage() throws MailException {
        FolderLock.hold(folder, () -> {
            guard.check(false);
            DamageNotice.clear(folder);
            guard.check(false);
            return true;
        });
    }

    /**
     * Opens the mailbox, or makes an empty one. A missing, damaged or newer file throws, and is left as it is.
     *
     * @param clock the wall clock, which labels records; it times nothing on the air
     */
    public static Mailbox open(Path folder, InstantSource clock, Consumer<MailEvent> events) throws MailException {
        return new Mailbox(folder, Store.open(folder, null), clock, events);
    }

    /**
     * For an unattended station: as {@link #open}, but reads the whole file through, and if it is damaged sets it aside,
     * builds a new one from it and from the automatic backup, and tells {@link MailEvent.Type#REPLACED}. A newer file
     * still throws.
     */
    public static Mailbox openOrReplace(Path folder, InstantSource clock, Consumer<MailEvent> events)
            throws MailException {
        Consumer<String> replaced = news -> events.accept(new MailEvent(MailEvent.Type.REPLACED, 0, news));
        return new Mailbox(folder, Store.open(folder, replaced), clock, events);
    }

    /** Those last configured, by any process. */
    public Optional<Routes> routes() throws MailException {
        return database.read(() -> Optional.ofNullable(settings.routes()));
    }

    /** Queued mail follows the new routes, and is held if it now has none. */
    public void configure(Routes routes) throws MailException {
        // Writes nothing if it can, so that a station with a full disk still starts and reads out its mail.
        Routes old = routes().orElse(null);
        if (old == null
                || !old.callsign().equals(routes.callsign())
                || !old.table().equals(routes.table())) {
            database.write(() -> {
                settings.setRoutes(routes);
                sorter.reroute();
                return true;
            });
        }
    }

    /**
     * Keeps the mail of these callsigns from whoever does not prove one. The store remembers the callsigns, so a program
     * that opens it without the secrets gives that mail to nobody.
     */
    @ApiStatus.Internal
    public void guard(Secrets held) throws MailException {
        secrets = held;
        if (!settings.guarded().equals(held.callsigns())) {
            database.write(() -> {
                settings.setGuarded(held.callsigns());
                sorter.reroute();
                return true;
            });
        }
    }

    /** The listener is given the callsign whose secret a station has got wrong, once in a contact. */
    @ApiStatus.Internal
    public void onWrongProof(Consumer<String> listener) {
        wrongProofs = listener;
    }

    void wrongProof(String callsign) {
        wrongProofs.accept(callsign);
    }

    Secrets secrets() {
        return secrets;
    }

    /** The callsigns that must be proved before mail to that name is given out. */
    List<String> guardsOf(String name) throws MailException {
        return Names.partsAmong(name, settings.guarded());
    }

    /** How many live messages may be kept: 10,000 until set. */
    public void setQuota(int liveMessages) throws MailException {
        if (liveMessages < 1) {
            throw new IllegalArgumentException("a quota of " + liveMessages + " takes no mail; give 1 or more");
        }
        if (settings.quota() != liveMessages) {
            database.write(() -> {
                settings.set("quota", liveMessages);
                return true;
            });
        }
    }

    /**
     * The answering side of one contact.
     *
     * @param link a name for the list of stations heard, such as {@code amtor}
     */
    public Dialogue answer(String link) throws MailException {
        return Contact.answering(this, configured().callsign(), link);
    }

    /** The calling side of one contact: signs on, passes the partner's queue, and asks for its mail in return. */
    public Dialogue forward(String partner, String link) throws MailException {
        return Contact.calling(this, configured().callsign(), partner(partner), link);
    }

    /** Its callsign in upper case. Throws if it is no partner. */
    String partner(String partner) throws MailException {
        Routes routes = configured();
        String call = Names.callsign(partner);
        if (call.equals(routes.callsign()) || !routes.table().containsValue(call)) {
            throw new MailException(
                    MailException.Kind.WRONG_REQUEST, call + " is not a partner of this mailbox; give it a route");
        }
        return call;
    }

    /** Throws what {@link #post} would throw for this envelope, so that it can be refused before its text is sent. */
    public void check(Envelope envelope) throws MailException {
        database.read(() -> {
            sorter.check(envelope);
            return true;
        });
    }

    /** What the sender should be told, if AMTOR would change more of this message than its case, or cannot carry it. */
    public static Optional<String> warning(Draft draft) {
        return Optional.ofNullable(Spelling.warning(draft));
    }

    /** Throws if the quota or the disk leaves no room for new mail. */
    public void checkRoom() throws MailException {
        sorter.checkRoom();
    }

    /**
     * Stores and routes a message. Empty if its BID was accepted before.
     *
     * @param source the station that gave it, or null for the operator
     */
    public Optional<Message> post(Draft draft, @Nullable String source) throws MailException {
        String station = source == null ? null : Names.callsign(source);
        return database.write(() -> sorter.accept(draft, station, null));
    }

    /**
     * Takes messages from another store, with new numbers and regardless of the quota. The store is locked meanwhile, so
     * give a few hundred at a time. Returns how many were not here already.
     */
    public int adopt(List<Message> batch) throws MailException {
        return database.write(() -> {
            int added = 0;
            for (Message message : batch) {
                added += sorter.adopt(message) ? 1 : 0;
            }
            return added;
        });
    }

    /** The B2F message, with its attachments, as it came. */
    byte[] parcel(Message.Parcel parcel) throws MailException {
        return parcels.read(parcel.digest());
    }

    /** The files that came with it, and its whole text if {@link Draft} could not hold that. */
    @ApiStatus.Internal
    public List<Attachment> attachments(Message message) throws MailException {
        Message.Parcel parcel = message.parcel();
        return parcel == null || parcel.extras().isEmpty()
                ? List.of()
                : B2Reading.attachments(PacketCharset.raw(parcel(parcel)));
    }

    /** Counts from 1, and throws if there is none such. */
    @ApiStatus.Internal
    public Attachment attachment(long number, long which) throws MailException {
        List<Attachment> all = attachments(get(number));
        if (which < 1 || which > all.size()) {
            throw new MailException(
                    MailException.Kind.WRONG_REQUEST,
                    "message " + number + " has no attachment " + which + "; read it to see what it has");
        }
        return all.get((int) which - 1);
    }

    /** Keeps a B2F message from another store, for {@link #adopt} to find. */
    @ApiStatus.Internal
    public void keepParcel(byte[] bytes) throws MailException {
        database.write(() -> parcels.keep(bytes));
    }

    /** Throws if there is no such message. */
    public Message get(long number) throws MailException {
        return messages.get(number);
    }

    /** One page of the messages in a state: those numbered under {@code below}, the newest first. */
    public List<Message> newest(Message.State state, long below, int limit) throws MailException {
        return messages.newest(state, below, limit);
    }

    /** Shows every message as of one moment, in order of number. The visitor must not use this mailbox. */
    public <E extends Exception> void forEach(Visitor<E> visitor) throws MailException, E {
        this.<E>visit(false, (message, parcel) -> visitor.visit(message));
    }

    /** As {@link #forEach}, with each message's parcel. */
    @ApiStatus.Internal
    public <E extends Exception> void forEachWhole(WholeVisitor<E> visitor) throws MailException, E {
        visit(true, visitor);
    }

    private <E extends Exception> void visit(boolean whole, WholeVisitor<E> visitor) throws MailException, E {
        database.script("BEGIN");
        try {
            for (List<Message> page = messages.after(0, PAGE); !page.isEmpty(); ) {
                for (Message message : page) {
                    Message.Parcel parcel = message.parcel();
                    visitor.visit(message, whole && parcel != null ? parcel(parcel) : null);
                }
                page = messages.after(page.get(page.size() - 1).number(), PAGE);
            }
        } finally {
            database.rollBack();
        }
    }

    /** Removes a message, which stays recoverable for 30 days. */
    public Message kill(long number) throws MailException {
        return database.write(() -> {
            if (messages.get(number).state().live()) {
                messages.move(number, Message.State.REMOVED, null, Deliveries.KILLED);
            }
            return messages.get(number);
        });
    }

    /**
     * Routes a held, removed or forwarded message afresh.
     *
     * @param address a new address, which a waiting or queued message may be given too; or null to keep its own
     */
    public Message restore(long number, @Nullable String address) throws MailException {
        String checked = address == null ? null : Names.address(address);
        return database.write(() -> {
            sorter.restore(number, checked);
            return messages.get(number);
        });
    }

    /** Writes a copy of the whole store to a new file, while others go on using it. */
    public void backUp(Path target) throws MailException {
        backups.writeTo(target);
    }

    /** Throws if the store has gone, shrunk or been overwritten. Unless it has been touched, this reads very little. */
    public void checkStore() throws MailException {
        guard.check(false);
    }

    /**
     * Call it often, between contacts. It renews the automatic backup when mail has changed. Once a day it reads the
     * whole store through, purges what is past recovery, and holds what has been queued too long.
     */
    public void keepHouse() throws MailException {
        long date = date();
        guard.check(date != checkedDate);
        if (date != checkedDate) {
            checkedDate = date;
            backups.doubt();
        }
        if (Housekeeping.due(settings, messages)) {
            database.write(() -> {
                if (Housekeeping.due(settings, messages)) {
                    Housekeeping.run(database, settings, messages);
                }
                return true;
            });
        }
        backups.refresh(date);
    }

    private long date() {
        return messages.now() / Housekeeping.DAY;
    }

    public long count(Message.State state) throws MailException {
        return messages.count(state);
    }

    @ApiStatus.Internal
    public long countWaitingFor(String callsign) throws MailException {
        return messages.countWaitingFor(callsign);
    }

    public List<PartnerStatus> partners() throws MailException {
        return logbook.partners();
    }

    /** The latest first, of the 1,000 that are kept. */
    public List<Heard> heard(int limit) throws MailException {
        return logbook.stations(limit);
    }

    @Override
    public void close() {
        database.close();
    }

    void fault(MailException e) {
        events.accept(new MailEvent(MailEvent.Type.FAULT, 0, String.valueOf(e.getMessage()), e.kind()));
    }

    /** Throws if another user of the folder has set the file aside, so that what we write now reaches nobody. */
    void checkInPlace() throws MailException {
        guard.checkInPlace();
    }

    Routes configured() throws MailException {
        return routes().orElseThrow(() -> new MailException(
                MailException.Kind.WRONG_REQUEST, "the mailbox has no callsign yet; configure it first"));
    }
}
