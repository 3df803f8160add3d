package radio.shackhand.agent.mail;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import radio.shackhand.mailbox.MailException;
import radio.shackhand.mailbox.Mailbox;
import radio.shackhand.mailbox.Message;
import radio.shackhand.mailbox.OwnersTray;
import radio.shackhand.mailbox.PartnerStatus;

/** The published state. {@code messages} is the sum of the three counts after it; all are null while the store is shut. */
record MailState(
        boolean available,
        @Nullable Long messages,
        @Nullable Long waiting,
        @Nullable Long queued,
        @Nullable Long held,
        @Nullable Integer unread,
        List<Station> heard,
        List<Partner> partners,
        @Nullable String damage) {
    record Station(String callsign, String last, long contacts) {}

    record Partner(
            String callsign,
            long queued,
            @Nullable String lastAttempt,
            @Nullable String lastSuccess,
            int failures,
            String lastResult) {
        static Partner of(PartnerStatus status) {
            return new Partner(
                    status.callsign(),
                    status.queued(),
                    Objects.toString(status.lastAttempt(), null),
                    Objects.toString(status.lastSuccess(), null),
                    status.failures(),
                    status.lastResult());
        }
    }

    static final MailState UNKNOWN = new MailState(false, null, null, null, null, null, List.of(), List.of(), null);

    private static final int LATEST_HEARD = 10;

    static MailState of(Mailbox mailbox, @Nullable String damage) throws MailException {
        long waiting = mailbox.count(Message.State.WAITING);
        long queued = mailbox.count(Message.State.QUEUED);
        long held = mailbox.count(Message.State.HELD);
        List<Station> heard = mailbox.heard(LATEST_HEARD).stream()
                .map(station -> new Station(station.callsign(), station.last().toString(), station.contacts()))
                .toList();
        return new MailState(
                true,
                waiting + queued + held,
                waiting,
                queued,
                held,
                new OwnersTray(mailbox).unread().size(),
                heard,
                mailbox.partners().stream().map(Partner::of).toList(),
                damage);
    }

    Optional<Partner> partner(String callsign) {
        return partners.stream()
                .filter(partner -> partner.callsign().equals(callsign))
                .findFirst();
    }
}
