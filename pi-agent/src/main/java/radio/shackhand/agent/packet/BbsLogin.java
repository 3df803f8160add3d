package radio.shackhand.agent.packet;

import static radio.shackhand.controllers.Payload.quote;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Our login to a BBS by telnet, as far as its SID. LinBPQ's prompts and greeting are its sysop's own words, and it
 * refuses only by asking again. So no word means success: we are in when the SID comes.
 */
final class BbsLogin {
    /** Its message gives the cause and the cure, and follows the host's name. */
    static final class Failed extends Exception {
        private static final long serialVersionUID = 1;

        Failed(String why) {
            super(why);
        }
    }

    private enum Step {
        NAME,
        PASSWORD,
        VERDICT,
        BBS
    }

    /** A server this quiet is waiting for us, whatever it last said. */
    private static final int WAITING_MS = 3000;

    /** A greeting is over, or a refusal has come, after this much quiet. */
    private static final int SETTLED_MS = 1000;

    private static final int LOGIN_MS = 30_000;

    /** The command may start a call by radio. */
    private static final int COMMAND_MS = 120_000;

    private static final int LONGEST = 16_000;
    private static final Pattern ASKS_NAME = Pattern.compile("(?i)(call(sign)?|user(name)?|login) ?:\\z");
    private static final Pattern ASKS_PASSWORD = Pattern.compile("(?i)password ?:\\z");
    private static final Pattern SID = Pattern.compile("(?m)^ *\\[[^\\[\\]\r\n-]{1,40}-[^\\[\\]\r\n]{0,60}?(\\$)?] *$");
    private static final Pattern NODE_REFUSES =
            Pattern.compile("(?i)} (invalid|bad command|sorry|error|failure with|busy from)");

    private final String username;
    private final String password;
    private final String command;
    private final StringBuilder heard = new StringBuilder();
    private Step step = Step.NAME;
    private String namePrompt = "";
    private String passwordPrompt = "";
    private @Nullable String greeting;
    private boolean raw;
    private long activeMs;
    private long deadlineMs;

    BbsLogin(String username, String password, String command, long nowMs) {
        this.username = username;
        this.password = password;
        this.command = command;
        activeMs = nowMs;
        deadlineMs = nowMs + LOGIN_MS;
    }

    /**
     * Takes what has come, which may be nothing, and returns what to send.
     *
     * @param terminal whether the server has ended a line with more than a bare CR
     */
    String hear(String text, boolean terminal, long nowMs) throws Failed {
        if (!text.isEmpty()) {
            heard.append(text.replace("\0", ""));
            activeMs = nowMs;
        }
        if (heard.length() > LONGEST || nowMs > deadlineMs) {
            throw stuck(heard.length() > LONGEST ? "talked without end" : "fell silent");
        }
        long quietMs = nowMs - activeMs;
        if (step != Step.NAME && foundSid(quietMs)) {
            return "";
        }
        return switch (step) {
            case NAME -> name(terminal, quietMs, nowMs);
            case PASSWORD -> password(quietMs, nowMs);
            case VERDICT -> verdict(quietMs, nowMs);
            case BBS -> {
                if (!command.isEmpty()
                        && quietMs >= SETTLED_MS
                        && NODE_REFUSES.matcher(lastLine()).find()) {
                    throw stuck("refused the command");
                }
                yield "";
            }
        };
    }

    /** Whether the server takes bytes as they are, with none of telnet's rules. */
    boolean raw() {
        return raw;
    }

    /**
     * What the BBS has said, from its SID on; null until then. LinBPQ's port for people edits lines, which would spoil
     * compressed mail, and it takes no batches uncompressed. So there its SID loses the flags that offer either.
     */
    @Nullable
    String greeting() {
        return greeting == null || raw ? greeting : greeting.replaceFirst("^( *\\[BPQ-[^\\]]*-)[^-\\]]*]", "$1HM\\$]");
    }

    Failed closed() {
        return stuck("hung up");
    }

    /** A greeting may hold a line such as [N0CALL-7], so a SID without its $ counts only if nothing else can follow. */
    private boolean foundSid(long quietMs) {
        for (Matcher sid = SID.matcher(heard); greeting == null && sid.find(); ) {
            if (sid.group(1) != null
                    || (step == Step.BBS && quietMs >= SETTLED_MS && lastLine().endsWith(">"))) {
                greeting = heard.substring(sid.start());
            }
        }
        return greeting != null;
    }

    private String name(boolean terminal, long quietMs, long nowMs) {
        if (!ASKS_NAME.matcher(lastLine()).find() && quietMs < WAITING_MS) {
            return "";
        }
        // LinBPQ's forwarding port says nothing at all.
        if (heard.isEmpty()) {
            raw = true;
            return say(username + "\r" + password, Step.VERDICT, nowMs);
        }
        namePrompt = lastLine();
        // Winlink's prompt ends in a bare CR, and a dot asks FBB for a binary link.
        raw = (!terminal && heard.charAt(heard.length() - 1) == '\r') || username.startsWith(".");
        return say(username, Step.PASSWORD, nowMs);
    }

    private String password(long quietMs, long nowMs) throws Failed {
        String last = lastLine();
        // FBB offers a stranger to go on without one.
        if (quietMs >= SETTLED_MS && (asksAgain(ASKS_NAME, namePrompt) || last.contains("(Y/N)"))) {
            throw unknownUser();
        }
        boolean asked = quietMs >= WAITING_MS && !last.isEmpty() && !last.equals(username);
        if (!asked && !ASKS_PASSWORD.matcher(last).find()) {
            return "";
        }
        passwordPrompt = last;
        return say(password, Step.VERDICT, nowMs);
    }

    private String verdict(long quietMs, long nowMs) throws Failed {
        if (quietMs < SETTLED_MS) {
            return "";
        }
        if (asksAgain(ASKS_PASSWORD, passwordPrompt) || asksAgain(ASKS_NAME, namePrompt)) {
            throw stuck("asked again");
        }
        if (command.isEmpty()) {
            step = Step.BBS;
            return "";
        }
        deadlineMs = nowMs + COMMAND_MS;
        return say(command, Step.BBS, nowMs);
    }

    private Failed stuck(String how) {
        if (step != Step.NAME && asksAgain(ASKS_PASSWORD, passwordPrompt)) {
            return new Failed("refused the login: that is not " + username + "'s password; check password_file");
        }
        if (step != Step.NAME && asksAgain(ASKS_NAME, namePrompt) && passwordPrompt.isEmpty()) {
            return unknownUser();
        }
        String last = lastLine().replace(password, "...");
        String said = last.isEmpty() ? "" : " after " + quote(last);
        return new Failed(
                switch (step) {
                    case NAME -> how + said + ", before the login; check that this is the BBS's telnet port";
                    case PASSWORD -> how + said + ", and asked for no password; check username";
                    case VERDICT -> "refused the login, and " + how + said + "; check username and password_file";
                    case BBS ->
                        command.isEmpty()
                                ? "gave no BBS's SID, and " + how + said + "; if it is a node, set command = \"BBS\""
                                : how + said + ", so no BBS was reached; check command, and that the BBS runs";
                });
    }

    private Failed unknownUser() {
        return new Failed("refused the login: it has no user " + username + "; check username, and its capitals");
    }

    private boolean asksAgain(Pattern usual, String prompt) {
        String last = lastLine();
        return usual.matcher(last).matches() || (!prompt.isEmpty() && last.equals(prompt));
    }

    private String lastLine() {
        String text = heard.toString().stripTrailing();
        return text.substring(Math.max(text.lastIndexOf('\r'), text.lastIndexOf('\n')) + 1)
                .strip();
    }

    private String say(String line, Step next, long nowMs) {
        heard.setLength(0);
        activeMs = nowMs;
        step = next;
        return line + "\r";
    }
}
