package radio.shackhand.mailbox;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The responding station. Each command is read back first and is safe to repeat. A refusal never starts with the
 * command's word, which the other station would take for success.
 */
final class Answerer {
    private static final int MOST_READ = 10;
    private static final int MOST_LISTED = 20;

    private final Mailbox mailbox;
    private final String own;
    private final boolean amtor;
    private final Proofs proofs;
    private @Nullable String caller;

    /** The SP that awaits its TEXT. Noise leaves it open, since the noise may have been that TEXT. */
    private @Nullable Envelope open;

    /** The same for an exact message, which stays open once it is stored, to answer repeats. */
    private @Nullable ExactReceiver receiver;

    /** Whether the last SP has had its TEXT, so that another is a repeat. */
    private boolean stored;

    /** What the last command read out, if it was QTC. */
    private List<Long> justRead = List.of();

    /** The answer to the last command, if it was a QSL that removed mail. */
    private @Nullable String receipt;

    private int errorsInARow;

    Answerer(Mailbox mailbox, String own, @Nullable String caller, boolean amtor, Proofs proofs) {
        this.proofs = proofs;
        this.mailbox = mailbox;
        this.own = own;
        this.amtor = amtor;
        this.caller = caller;
    }

    @Nullable
    String caller() {
        return caller;
    }

    int errorsInARow() {
        return errorsInARow;
    }

    boolean awaitsQsl() {
        return !justRead.isEmpty() || receipt != null;
    }

    boolean awaitsPart() {
        return receiver != null;
    }

    /** The link was lost in the middle of this over. */
    void keepUnfinished(String over) throws MailException {
        Request.Part part = ExactReceiver.parse(over);
        if (receiver != null && part != null) {
            receiver.keepUnfinished(part);
        }
    }

    void forgetReading() {
        justRead = List.of();
        receipt = null;
    }

    String answer(Request request) {
        int errorsBefore = errorsInARow;
        String reply = attempt(request);
        if (errorsInARow == errorsBefore) {
            errorsInARow = 0;
        }
        return reply;
    }

    private String attempt(Request request) {
        try {
            if (request instanceof Request.SignOn signOn
                    && (caller == null || signOn.plain() || signOn.called().equals(own))) {
                return signOn(signOn.caller());
            }
            if (caller == null) {
                errorsInARow++;
                return "QRZ? SEND " + own + " DE YOUR CALLSIGN";
            }
            return obey(request, caller);
        } catch (MailException e) {
            return refusal(e);
        }
    }

    private String obey(Request request, String station) throws MailException {
        if (request instanceof Request.SignOn || request == Request.Noise.UNKNOWN) {
            return error("NOT UNDERSTOOD. SEND IT AGAIN, OR HELP");
        }
        if (request == Request.Noise.BLANK) {
            return error("NO COMMAND. TRY HELP");
        }
        if (request == Request.Word.QSL) {
            return confirm(station);
        }
        forgetReading();
        if (request instanceof Request.Text text) {
            return store(text.body(), station);
        }
        if (request instanceof Request.Part part) {
            return take(part);
        }
        if (request instanceof Request.Info info) {
            return info(info.name());
        }
        if (request instanceof Request.Proof proof) {
            return prove(proof, station);
        }
        if ((request == Request.Word.QTC || request == Request.Word.OVER) && !proofs.entitled(station)) {
            return unproved();
        }
        if (request instanceof Request.Word word) {
            return switch (word) {
                case QTC -> readOut(station);
                case LIST -> list();
                case OVER -> "OVER NIL";
                default -> Replies.HELP;
            };
        }
        // Even a bad SP drops the one before, or its text would go to the wrong person.
        dropOffer();
        if (request instanceof Request.Exact exact) {
            receiver = new ExactReceiver(mailbox, station, exact.offer());
            return receiver.open();
        }
        if (request instanceof Request.Send send) {
            return begin(send, station);
        }
        return error(request == Request.Noise.BULLETIN ? "NO BULLETINS HERE" : "SEND " + Replies.SP_FORM);
    }

    private void dropOffer() {
        open = null;
        receiver = null;
        stored = false;
    }

    private String signOn(String station) {
        forgetReading();
        if (!station.equals(caller)) {
            dropOffer();
        }
        caller = station;
        String greeting = station + " DE " + own + " MAILBOX\n";
        try {
            return greeting + (proofs.entitled(station) ? waiting(station) : challenge());
        } catch (MailException e) {
            return greeting + refusal(e);
        }
    }

    private String waiting(String station) throws MailException {
        return Replies.count(mailbox.messages.countWaitingFor(station)) + " FOR YOU";
    }

    private String challenge() {
        return "CHALLENGE " + proofs.challenge() + "\nFOR YOUR MAIL, SEND PROOF AND THE ANSWER";
    }

    String unproved() {
        return error("YOUR CALLSIGN HAS A SECRET\n" + challenge());
    }

    private String prove(Request.Proof given, String station) throws MailException {
        if (!proofs.check(station, given.proof())) {
            return error("WRONG ANSWER");
        }
        String asked = given.challenge();
        return "PROOF OK" + (asked == null ? "" : " " + proofs.answer(station, asked)) + "\n" + waiting(station);
    }

    private String begin(Request.Send send, String station) throws MailException {
        Envelope envelope;
        try {
            envelope = new Envelope(send.to(), send.at(), Objects.requireNonNullElse(send.from(), station), send.bid());
        } catch (IllegalArgumentException e) {
            return error("BAD CALL, ADDRESS OR BID. SEND " + Replies.SP_FORM);
        }
        mailbox.check(envelope);
        open = envelope;
        return ReadBack.of(send);
    }

    private String store(String body, String station) throws MailException {
        if (open == null) {
            return stored ? "TEXT IGNORED\nSTORED ALREADY" : error("NO SP IS OPEN, SO TEXT IGNORED. SEND SP FIRST");
        }
        Draft draft;
        try {
            draft = TextForm.read(open, body);
        } catch (IllegalArgumentException e) {
            return error(body.isBlank() ? "NO TITLE LINE" : "OVER " + Draft.LONGEST_TEXT + " CHARACTERS. NOT STORED");
        }
        boolean fresh = mailbox.post(draft, station).isPresent();
        open = null;
        stored = true;
        if (!fresh) {
            return "TEXT IGNORED\nTHAT BID IS STORED ALREADY";
        }
        String warning = amtor ? null : Spelling.warning(draft);
        return "TEXT STORED OK" + (warning == null ? "" : "\nNOTE: " + warning.toUpperCase(Locale.ROOT));
    }

    private String take(Request.Part part) throws MailException {
        try {
            return Objects.requireNonNull(receiver).take(part);
        } catch (IllegalArgumentException e) {
            return error("NOT STORED: " + e.getMessage());
        }
    }

    private String readOut(String station) throws MailException {
        var text = new StringBuilder();
        List<Long> numbers = new ArrayList<>();
        for (Message message : mailbox.messages.waitingFor(station, MOST_READ)) {
            String next = amtor ? Replies.spelt(message) : Replies.message(message);
            if (!numbers.isEmpty() && text.length() + next.length() > Draft.LONGEST_TEXT) {
                break;
            }
            text.append('\n').append(next).append('\n');
            numbers.add(message.number());
        }
        if (numbers.isEmpty()) {
            return "QTC\nNO MESSAGES";
        }
        long more = mailbox.messages.countWaitingFor(station) - numbers.size();
        justRead = numbers;
        return "QTC" + text + "END OF " + Replies.count(numbers.size()) + ". SEND QSL TO REMOVE"
                + (more > 0 ? ", THEN QTC FOR " + more + " MORE" : "");
    }

    private String confirm(String station) throws MailException {
        if (!justRead.isEmpty()) {
            receipt = "QSL OK\n" + Replies.count(mailbox.deliveries.collected(justRead, station, amtor)) + " REMOVED";
            justRead = List.of();
        }
        return receipt != null ? receipt : "QSL IGNORED\nNOTHING REMOVED. SEND QTC FIRST";
    }

    private String list() throws MailException {
        var text = new StringBuilder("LIST\n" + Replies.count(mailbox.count(Message.State.WAITING)) + " WAITING");
        for (Message each : mailbox.messages.newest(Message.State.WAITING, Long.MAX_VALUE, MOST_LISTED)) {
            if (proofs.entitled(each.content().envelope().to())) {
                text.append('\n').append(Replies.listed(each));
            }
        }
        return text.toString();
    }

    private String info(@Nullable String name) throws MailException {
        Map<String, Path> files = InfoFiles.list(mailbox.folder);
        if (name == null) {
            return "INFO\n"
                    + (files.isEmpty() ? "NO FILES" : "SEND INFO AND ONE OF: " + String.join(" ", files.keySet()));
        }
        Path file = files.get(name);
        return file == null
                ? error("NO SUCH FILE. SEND INFO FOR THE NAMES")
                : "INFO " + name + "\n" + InfoFiles.read(file);
    }

    private String refusal(MailException e) {
        if (e.kind() == MailException.Kind.NO_ROUTE) {
            return error("NO ROUTE TO THAT ADDRESS");
        }
        if (e.kind() == MailException.Kind.BID_TAKEN) {
            return error("THAT BID BELONGS TO ANOTHER MESSAGE");
        }
        mailbox.fault(e);
        return error((e.kind() == MailException.Kind.FULL ? "MAILBOX FULL. " : "MAILBOX FAULT. ") + Replies.TRY_LATER);
    }

    private String error(String why) {
        errorsInARow++;
        return "ERROR: " + why;
    }
}
