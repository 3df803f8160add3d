package radio.shackhand.mailbox;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A person on packet, who has AMTOR's commands with a line end for +?, and /EX or Ctrl-Z to end a text. */
final class PacketUser implements PacketRole {
    private static final Pattern TEXT = Pattern.compile("\\s*TEXT(?:\\s|\\z)", Pattern.CASE_INSENSITIVE);
    private static final int MOST_ERRORS = 20;

    private final String own;
    private final Answerer answerer;
    private final AssistantDesk desk;
    private final boolean loggedIn;
    private @Nullable PacketText text;
    private boolean done;

    PacketUser(Mailbox mailbox, String own, AssistantDesk desk, Proofs proofs, boolean loggedIn) {
        this.own = own;
        this.desk = desk;
        answerer = new Answerer(mailbox, own, null, false, proofs);
        this.loggedIn = loggedIn;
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
        return text != null;
    }

    @Override
    public String hear(String line) throws Broken {
        Matcher start = TEXT.matcher(line);
        String reply;
        if (text != null) {
            reply = gather(text, line);
        } else if (start.lookingAt()) {
            text = new PacketText();
            reply = gather(text, line.substring(start.end()));
        } else {
            reply = obey(line);
        }
        if (answerer.errorsInARow() >= MOST_ERRORS) {
            throw new Broken("too many errors");
        }
        return reply;
    }

    @Override
    public boolean done() {
        return done;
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

    private String obey(String line) {
        String housekeeping = desk.answer(RequestParser.words(line));
        if (housekeeping != null) {
            answerer.forgetReading();
            return prompted(housekeeping);
        }
        Request request = RequestParser.parse(inAmtorWords(line));
        if (request == Request.Word.BYE) {
            done = true;
            return "BYE\nDE " + own + " SK\n";
        }
        if (loggedIn
                && request instanceof Request.SignOn signOn
                && !signOn.caller().equals(caller())) {
            return prompted("ERROR: YOU ARE LOGGED IN AS " + caller());
        }
        String reply = answerer.answer(request);
        boolean hint = request == Request.Word.HELP || (request instanceof Request.Send && reply.startsWith("SP"));
        return prompted(reply + (hint ? "\nEND A TEXT WITH /EX ON A LINE OF ITS OWN, OR CTRL-Z" : ""));
    }

    private static String inAmtorWords(String line) {
        String command = line.strip().toUpperCase(Locale.ROOT);
        return switch (command) {
            case "B" -> "BYE";
            case "?", "H" -> "HELP";
            case "L" -> "LIST";
            default ->
                command.replaceFirst("@", " AT ").replaceFirst("<", " FROM ").replaceFirst(" \\$", " BID ");
        };
    }

    private String prompted(String reply) {
        return PacketText.safe(reply) + "\nDE " + own + ">\n";
    }
}
