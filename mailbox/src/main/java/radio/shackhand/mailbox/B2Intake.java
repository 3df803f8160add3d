package radio.shackhand.mailbox;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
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
        // One copy stands for all the Internet addressees, since nothing would tell theirs apart.
        String internet = addressees.stream().filter(B2Reading::isInternet).collect(Collectors.joining(", "));
        Set<Envelope> served = new HashSet<>();
        for (String addressee : addressees) {
            Envelope own = B2Reading.envelope(addressee, reading.from());
            Envelope envelope = own != null ? own : new Envelope(B2Reading.INTERNET, null, reading.from(), null);
            String reason =
                    own != null ? "" : "no route to " + Names.quote(internet) + ": Internet mail is not carried";
            var numbered = new Envelope(envelope.to(), envelope.at(), envelope.from(), served.isEmpty() ? bid : null);
            if (served.add(envelope) && !store(reading.draft(numbered), reason)) {
                return;
            }
        }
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
