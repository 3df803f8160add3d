package radio.shackhand.mailbox;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import radio.shackhand.mailbox.fbb.Malformed;

/** Stores a B2F message in one write: the parcel, and a copy for each addressee. The first copy has its BID. */
record B2Intake(Mailbox mailbox, String source, PacketCharset charset) {
    static final int MOST_ADDRESSEES = 50;

    void take(String bid, String raw) throws MailException {
        byte[] bytes = PacketCharset.bytes(raw);
        Message.Parcel parcel = B2Reading.parcel(bytes, charset);
        mailbox.database.write(() -> {
            // A repeat whose BID was another message's is known only by its contents.
            if (mailbox.database.number("SELECT 1 FROM message WHERE parcel = ? AND bid IS NULL", parcel.digest())
                    == 1) {
                return false;
            }
            long before = mailbox.database.number("SELECT max(number) FROM message");
            try {
                copies(new B2Reading(raw, charset), bid);
            } catch (Malformed e) {
                Draft notice = Draft.of(new Envelope("SYSOP", null, source, bid), "(unreadable)", "");
                store(notice, "cannot read this B2F message: " + e.getMessage());
            }
            List<Message> stored = mailbox.messages.after(before, MOST_ADDRESSEES);
            for (Message copy : stored) {
                mailbox.messages.attach(copy.number(), parcel);
            }
            if (!stored.isEmpty()) {
                mailbox.parcels.keep(bytes);
            }
            return true;
        });
    }

    private void copies(B2Reading reading, String bid) throws MailException {
        List<String> addressees = reading.addressees();
        if (reading.bulletin() || addressees.isEmpty() || addressees.size() > MOST_ADDRESSEES) {
            store(
                    reading.draft(new Envelope("SYSOP", null, reading.from(), bid)),
                    reading.bulletin()
                            ? "bulletins are not carried"
                            : "it has " + addressees.size() + " addressees, and may have 1 to " + MOST_ADDRESSEES);
            return;
        }
        Set<Object> served = new HashSet<>();
        for (String addressee : addressees) {
            Envelope envelope = B2Reading.envelope(addressee, reading.from());
            String ownBid = served.isEmpty() ? bid : null;
            if (served.add(envelope == null ? addressee : envelope) && !copy(reading, addressee, envelope, ownBid)) {
                return;
            }
        }
    }

    private boolean copy(B2Reading reading, String addressee, @Nullable Envelope envelope, @Nullable String bid)
            throws MailException {
        if (envelope == null) {
            return store(
                    reading.draft(new Envelope(B2Reading.INTERNET, null, reading.from(), bid)),
                    "no route to " + Names.quote(addressee) + ": Internet mail is not carried");
        }
        return store(reading.draft(new Envelope(envelope.to(), envelope.at(), envelope.from(), bid)), "");
    }

    /** Returns false if it is a repeat. */
    private boolean store(Draft draft, String reason) throws MailException {
        Intake.Verdict verdict = new Intake(mailbox, source, charset).judge(draft.envelope(), reason);
        var judged = new Draft(verdict.envelope(), draft.kind(), draft.title(), draft.headers(), draft.text());
        if (mailbox.sorter.knows(verdict.envelope()) || verdict.objection().isEmpty()) {
            return mailbox.sorter.accept(judged, source, null).isPresent();
        }
        mailbox.sorter.acceptHeld(judged, source, null, verdict.objection());
        return true;
    }
}
