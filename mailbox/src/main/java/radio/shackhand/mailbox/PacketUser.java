package radio.shackhand.mailbox;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A person on packet or telnet, who has the usual BBS commands, and AMTOR's with a line end for +?. */
final class PacketUser implements PacketRole {
    private static final Pattern TEXT = Pattern.compile("\\s*TEXT(?:\\s|\\z)", Pattern.CASE_INSENSITIVE);
    private static final Pattern OWN_MAIL = Pattern.compile("(LM?|RM|KM)|(LL|R|K|SR)\\s*+([0-9]{1,18})?");
    private static final Map<String, String> SHORT =
            Map.of("B", "BYE", "?", "HELP", "H", "HELP", "I", "INFO", "S", "SP");
    private static final int MOST_ERRORS = 20;
    private static final String ASK_TITLE = "THE WORD TEXT MAY BE LEFT OUT. ENTER THE TITLE:";
    private static final String ASK_TEXT = "ENTER THE MESSAGE. END IT WITH /EX ON A LINE OF ITS OWN, OR CTRL-Z";
    private static final String HELP = """

            L, LM, LL 5: LIST YOUR MAIL, OR THE LAST 5
            R 3, RM: READ MESSAGE 3, OR ALL YOURS
            K 3, KM: REMOVE MESSAGE 3, OR ALL THAT YOU HAVE READ
            S, SP CALL (@ ADDRESS): SEND, WITH PROMPTS. SR (3): REPLY
            J: STATIONS HEARD. I: INFORMATION. B: BYE
            END A TEXT WITH /EX ON A LINE OF ITS OWN, OR CTRL-Z""";

    private final Mailbox mailbox;
    private final String own;
    private final Answerer answerer;
    private final AssistantDesk desk;
    private final Proofs proofs;
    private final boolean loggedIn;
    private @Nullable OwnMail mail;
    private @Nullable PacketText text;
    private boolean wantsTitle;

    /** The last line was taken for a title, but was a command if TEXT comes next. */
    private boolean doubtfulTitle;

    private int errorsInARow;
    private boolean done;

    /** One who is {@code loggedIn} keeps that callsign. */
    PacketUser(Mailbox mailbox, String own, AssistantDesk desk, Proofs proofs, boolean loggedIn) {
        this.mailbox = mailbox;
        this.own = own;
        this.desk = desk;
        this.proofs = proofs;
        this.loggedIn = loggedIn;
        answerer = new Answerer(mailbox, own, null, false, proofs);
    }

    /** A station that connects under an alias is asked to sign on. */
    String greet(String station) {
        return prompted(answerer.answer(
                Names.isCallsign(station) ? new Request.SignOn(own, station, true) : Request.Noise.BLANK));
    }

    @Nullable
    String caller() {
        return answerer.caller();
    }

    boolean midText() {
        return text != null || wantsTitle;
    }

    @Override
    public String hear(String line) throws MailException, Broken {
        if (mail != null) {
            mail.markRead();
        }
        Matcher start = TEXT.matcher(line);
        boolean mayBegin = text == null || doubtfulTitle;
        doubtfulTitle = false;
        String reply;
        if (mayBegin && start.lookingAt()) {
            reply = beginText(line.substring(start.end()));
        } else {
            reply = text != null ? gather(text, line) : obey(line);
        }
        if (errorsInARow >= MOST_ERRORS) {
            throw new Broken("too many errors");
        }
        return reply;
    }

    @Override
    public boolean done() {
        return done;
    }

    /** Any of AMTOR's commands may come between SP and its text, so a title is a line that would do nothing. */
    private boolean isTitle(String line, Request request) throws MailException {
        List<String> words = RequestParser.words(inAmtorWords(line));
        if (words.size() > 1 && words.get(0).equals("SP")) {
            boolean whole = request instanceof Request.Send
                    && RequestParser.words(line).get(0).equals("SP");
            return !whole && !Names.isCallsign(words.get(1)) && !words.get(1).equals("SYSOP") && !words.contains("AT");
        }
        if (request instanceof Request.SignOn signOn) {
            return !Offer.withoutSsid(signOn.called()).equals(own)
                    && !(signOn.plain() && signOn.called().equals("DE"));
        }
        if (request instanceof Request.Info info) {
            return info.name() != null && !InfoFiles.list(mailbox.folder).containsKey(info.name());
        }
        if (request instanceof Request.Proof proof) {
            return !Proofs.isProof(proof.proof());
        }
        if (request instanceof Request.Word) {
            return request == Request.Word.QSL && !answerer.awaitsQsl();
        }
        return !line.isBlank() && !words.equals(List.of("L"));
    }

    private String title(String line, Request request) throws Broken {
        if (line.strip().matches("(?i)/EX|/AB(ORT)?|" + PacketLines.END_OF_TEXT)) {
            wantsTitle = false;
            return prompted("NO TITLE, SO NOTHING IS STORED");
        }
        String stored = beginText(line);
        doubtfulTitle = request == Request.Word.QSL || (request instanceof Request.SignOn signOn && signOn.plain());
        return stored.isEmpty() ? ASK_TEXT + "\n" : stored;
    }

    private String beginText(String title) throws Broken {
        wantsTitle = false;
        text = new PacketText();
        return gather(text, title);
    }

    private String gather(PacketText open, String line) throws Broken {
        boolean ended = open.typed(line);
        if (open.tooLong()) {
            throw new Broken("the text is too long");
        }
        if (!ended) {
            return "";
        }
        text = null;
        return prompted(answerer.answer(new Request.Text(open.text())));
    }

    private String obey(String line) throws MailException, Broken {
        String housekeeping = desk.answer(RequestParser.words(line));
        if (housekeeping != null) {
            answerer.forgetReading();
            return prompted(housekeeping);
        }
        String command = inAmtorWords(line);
        Request request = RequestParser.parse(command);
        if (wantsTitle && isTitle(line, request)) {
            return title(line, request);
        }
        String caller = caller();
        Matcher usual = OWN_MAIL.matcher(loggedIn && request == Request.Word.LIST ? "L" : command);
        if (caller != null && usual.matches()) {
            answerer.forgetReading();
            return proofs.entitled(caller) ? ownMail(caller, usual) : prompted(answerer.unproved());
        }
        if (command.equals("J")) {
            answerer.forgetReading();
            return prompted(Replies.heard(mailbox.heard(OwnMail.LISTED)));
        }
        if (request == Request.Word.BYE) {
            done = true;
            return "BYE\nDE " + own + " SK\n";
        }
        if (loggedIn
                && request instanceof Request.SignOn signOn
                && !signOn.caller().equals(caller)) {
            return prompted("ERROR: YOU ARE LOGGED IN AS " + caller);
        }
        String reply = answerer.answer(request) + (request == Request.Word.HELP ? HELP : "");
        if (request instanceof Request.Send
                || request instanceof Request.BadSend
                || !Objects.equals(caller, caller())) {
            wantsTitle = reply.startsWith("SP ");
        }
        return prompted(reply);
    }

    private String ownMail(String caller, Matcher command) throws MailException, Broken {
        OwnMail mine = mail != null && mail.caller().equals(caller) ? mail : new OwnMail(mailbox, caller);
        mail = mine;
        String word = Objects.requireNonNullElse(command.group(1), command.group(2));
        long number = command.group(3) == null ? 0 : Long.parseLong(command.group(3));
        if (word.equals("SR")) {
            return reply(mine.toAnswer(number));
        }
        if (number == 0 && List.of("R", "K").contains(word)) {
            return prompted("ERROR: SEND " + word + " AND A NUMBER. LM LISTS THEM");
        }
        return prompted(
                switch (word) {
                    case "R" -> mine.read(number);
                    case "RM" -> mine.readAll();
                    case "K" -> mine.kill(number);
                    case "KM" -> mine.killRead();
                    default -> mine.list(number == 0 ? OwnMail.LISTED : number);
                });
    }

    private String reply(@Nullable Message original) throws MailException, Broken {
        if (original == null) {
            return prompted("ERROR: SEND SR AND THE NUMBER OF ONE OF YOUR MESSAGES");
        }
        String to = original.content().envelope().from();
        String at = RouteHeaders.origin(original.content().headers());
        String source = original.source();
        if (at == null && source != null && mailbox.configured().table().containsValue(source)) {
            at = source;
        }
        String line = "SP " + to + (at == null ? "" : " AT " + at);
        String opened = answerer.answer(new Request.Send(line, to, at, null, null));
        if (!opened.startsWith("SP")) {
            return prompted(opened);
        }
        String title = "Re: " + original.content().title().replaceFirst("(?i)^RE: *", "");
        while (title.length() > Draft.LONGEST_TITLE) {
            title = title.substring(0, title.offsetByCodePoints(title.length(), -1));
        }
        beginText(title);
        return PacketText.safe(line + "\n" + title) + "\n" + ASK_TEXT + "\n";
    }

    private static String inAmtorWords(String line) {
        String[] words = line.strip().toUpperCase(Locale.ROOT).split("\\s+", 2);
        // A title may well begin with I.
        boolean whole = words.length == 1 || words[0].equals("S");
        String first = whole ? SHORT.getOrDefault(words[0], words[0]) : words[0];
        return (words.length == 1 ? first : first + " " + words[1])
                .replaceFirst("@", " AT ")
                .replaceFirst("<", " FROM ")
                .replaceFirst(" \\$", " BID ")
                .replaceFirst("^(SP [A-Z0-9/]+)-[0-9]{1,2}\\b", "$1");
    }

    private String prompted(String reply) {
        errorsInARow = reply.startsWith("ERROR") || reply.startsWith("QRZ?") ? errorsInARow + 1 : 0;
        return PacketText.safe(reply) + (wantsTitle ? "\n" + ASK_TITLE : "") + "\nDE " + own + ">\n";
    }
}
