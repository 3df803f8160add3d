package radio.shackhand.mailbox;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides whether a message is taken, and where it goes. Whatever changes the store must be called inside a write. */
record Sorter(Path folder, Database database, Settings settings, Messages messages, Bids bids) {
    static final String CAME_BACK = "loop: it came back from ";

    /** Throws unless a text for this envelope would be acknowledged. A repeat always is, even when we are full. */
    void check(Envelope envelope) throws MailException {
        List<Bids.Sighting> seen = bids.sightings(envelope.bid());
        if (seen.isEmpty()) {
            checkRoute(envelope.at());
            checkRoom();
        } else if (!seen.get(0).recipient().equals(envelope.to())
                || !seen.get(0).sender().equals(envelope.from())) {
            // To pass this off as a repeat would lose it without a word.
            throw new MailException(
                    MailException.Kind.BID_TAKEN,
                    "BID " + envelope.bid() + " belongs to another message; give a new one, or none");
        }
    }

    void checkRoom() throws MailException {
        long live = messages.count(Message.State.WAITING)
                + messages.count(Message.State.QUEUED)
                + messages.count(Message.State.HELD);
        if (live >= settings.quota()) {
            throw new MailException(
                    MailException.Kind.FULL,
                    "the mailbox has reached its quota of " + settings.quota() + " messages; kill old ones");
        }
        if (!Disk.hasRoom(folder, 0)) {
            throw new MailException(
                    MailException.Kind.FULL, "the disk of " + folder + " has under 8 MB left; free some of it");
        }
    }

    /** Empty if its BID has been accepted before. */
    Optional<Message> accept(Draft draft, @Nullable String source, @Nullable String original) throws MailException {
        Envelope envelope = draft.envelope();
        check(envelope);
        List<Bids.Sighting> seen = bids.sightings(envelope.bid());
        if (!seen.isEmpty()) {
            if (source != null
                    && seen.stream().noneMatch(sighting -> sighting.source().equals(source))) {
                cameAgain(draft, source, original, seen.get(0).message());
            }
            return Optional.empty();
        }
        long number = store(draft, source, original);
        String partner = partnerFor(envelope.at());
        boolean relayed = envelope.bid() != null || !envelope.from().equals(source);
        if (partner != null && partner.equals(source) && relayed) {
            messages.hold(number, "loop: its route leads back to " + source + ", which sent it");
        } else if (partner != null && RouteHeaders.name(draft.headers(), callsign())) {
            bids.spend(number);
            messages.hold(number, "loop: its route headers show that it has been here before");
        } else if (partner != null) {
            dispatch(number, envelope.at());
        }
        return Optional.of(messages.get(number));
    }

    /** For one that cannot go on, from a station that cannot be told so. */
    void acceptHeld(Draft draft, String source, @Nullable String original, String reason) throws MailException {
        messages.hold(store(draft, source, original), reason);
    }

    boolean knows(Envelope envelope) throws MailException {
        return !bids.sightings(envelope.bid()).isEmpty();
    }

    boolean givenBy(Envelope envelope, String source) throws MailException {
        return bids.sightings(envelope.bid()).stream()
                .anyMatch(seen -> seen.source().equals(source)
                        && seen.recipient().equals(envelope.to())
                        && seen.sender().equals(envelope.from()));
    }

    /** B2F proposes a message with no envelope, so only its size shows that the BID has not been used for another. */
    boolean givenBy(String bid, long size, String source) throws MailException {
        String sameSize = "SELECT 1 FROM bid JOIN message ON number = message JOIN parcel ON digest = parcel"
                + " WHERE bid.bid = ? AND bid.source = ? AND length(bytes) = ?";
        return database.number(sameSize, Names.bidOnAir(bid), source, size) == 1;
    }

    private long store(Draft draft, @Nullable String source, @Nullable String original) throws MailException {
        Envelope envelope = draft.envelope();
        long number = messages.insert(draft, source, original, messages.now());
        bids.remember(envelope, source, number);
        messages.tell(MailEvent.Type.STORED, number, "to " + envelope.to() + " from " + envelope.from());
        return number;
    }

    /** Takes a message from another store, whatever the quota. Returns false if it is here already. */
    boolean adopt(Message message) throws MailException {
        Envelope envelope = message.content().envelope();
        List<Bids.Sighting> seen = bids.sightings(envelope.bid());
        boolean known = seen.stream()
                .anyMatch(old ->
                        old.recipient().equals(envelope.to()) && old.sender().equals(envelope.from()));
        if (known || messages.holdsCopyOf(message)) {
            return false;
        }
        Message.Parcel parcel = message.parcel();
        if (parcel != null && !new Parcels(database).has(parcel.digest())) {
            throw new MailException(
                    MailException.Kind.WRONG_REQUEST,
                    "message " + message.number() + " came by B2F, and its parcel is not here; keep that first");
        }
        long number = messages.insert(
                message.content(),
                message.source(),
                message.original(),
                message.created().getEpochSecond());
        messages.attach(number, parcel);
        if (seen.isEmpty()) {
            bids.remember(envelope, message.source(), number);
        }
        // An export does not say whether a held or removed message has been out, so restoring one takes a new BID.
        if (!seen.isEmpty() || message.state() != Message.State.QUEUED) {
            bids.spend(number);
        }
        if (message.state() == Message.State.QUEUED) {
            dispatch(number, envelope.at());
        } else if (message.state() != Message.State.WAITING) {
            messages.move(number, message.state(), message.partner(), message.reason());
        }
        return true;
    }

    void restore(long number, @Nullable String newAddress) throws MailException {
        Message message = messages.get(number);
        String address =
                newAddress != null ? newAddress : message.content().envelope().at();
        if (newAddress != null
                || (message.state() != Message.State.WAITING && message.state() != Message.State.QUEUED)) {
            checkRoute(address);
            messages.change(number, "address = ?", address);
            dispatch(number, address);
        }
    }

    /** Brings the queues into line with new routes. */
    void reroute() throws MailException {
        record Queued(long number, String address, String partner, String recipient) {}
        for (Queued queued : database.query(
                "SELECT number, address, partner, recipient FROM message WHERE state = 'queued'",
                row -> new Queued(row.getLong(1), row.getString(2), row.getString(3), row.getString(4)))) {
            if (!queued.partner().equals(partnerFor(queued.address()))
                    || exposes(queued.partner(), queued.recipient())) {
                dispatch(queued.number(), queued.address());
            }
        }
    }

    /**
     * A known BID from a station that has not given it before. If we were to pass it on, it has gone round a loop, and
     * every mailbox on the loop now thinks that the next one has it.
     */
    private void cameAgain(Draft draft, String source, @Nullable String original, long first) throws MailException {
        Message ours = messages.find(first).orElse(null);
        boolean looped = ours == null
                ? partnerFor(draft.envelope().at()) != null
                : ours.state() == Message.State.QUEUED || ours.state() == Message.State.FORWARDED;
        long number = looped && ours == null ? messages.insert(draft, source, original, messages.now()) : first;
        bids.remember(draft.envelope(), source, number);
        if (ours != null
                && ours.state() == Message.State.QUEUED
                && settings.guarded().contains(ours.partner())) {
            // Any listener knows the BID, and must not be able to stop this queue. It is held once it has gone.
            messages.change(number, "reason = ?", CAME_BACK + source);
        } else if (looped) {
            bids.spend(number);
            messages.hold(number, CAME_BACK + source);
        }
    }

    private void dispatch(long number, @Nullable String address) throws MailException {
        String partner = partnerFor(address);
        String recipient = messages.get(number).content().envelope().to();
        if (partner != null && exposes(partner, recipient)) {
            messages.hold(
                    number,
                    recipient + " has a secret, but anyone can call as " + partner + "; give " + partner
                            + " a secret too and restore it, or restore it at " + callsign());
        } else if (partner != null) {
            bids.ensure(number, callsign());
            messages.move(number, Message.State.QUEUED, partner, "");
        } else if (routable(address)) {
            messages.move(number, Message.State.WAITING, null, "");
        } else {
            messages.hold(number, "no route to " + address);
        }
    }

    private boolean exposes(String partner, String recipient) throws MailException {
        Set<String> guarded = settings.guarded();
        return !guarded.contains(partner)
                && !Names.partsAmong(recipient, guarded).isEmpty();
    }

    private void checkRoute(@Nullable String address) throws MailException {
        if (!routable(address)) {
            throw new MailException(
                    MailException.Kind.NO_ROUTE,
                    "no part of " + address + " has a route; add its region or country, or give the mailbox a route");
        }
    }

    private boolean routable(@Nullable String address) throws MailException {
        if (address == null) {
            return true;
        }
        Routes routes = settings.routes();
        return routes != null && routes.next(address) != null;
    }

    /** Null if the address means here, or has no route. */
    private @Nullable String partnerFor(@Nullable String address) throws MailException {
        Routes routes = address == null ? null : settings.routes();
        if (address == null || routes == null) {
            return null;
        }
        String next = routes.next(address);
        return routes.callsign().equals(next) ? null : next;
    }

    private String callsign() throws MailException {
        return Objects.requireNonNull(settings.routes()).callsign();
    }
}
