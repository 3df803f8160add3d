package radio.shackhand.agent.term;

import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import radio.shackhand.modem.Modes;
import radio.shackhand.modem.amtor.AmtorText;
import radio.shackhand.modem.ax25.PacketMode;

/** What the operator's keys and the station's messages do to the terminal. It draws nothing, and holds no rules. */
final class TerminalSession {
    /** Sends a command to the station. */
    @FunctionalInterface
    interface Commands {
        void send(String path, Map<String, String> fields) throws IOException;
    }

    /** What a control key asks. */
    enum Action {
        CALL,
        SEND,
        HOLD,
        MODE,
        OVER,
        BREAK_IN,
        WRU,
        END,
        ABORT,
        ENTER,
        ERASE,
        ERASE_WORD,
        CLEAR
    }

    private static final Map<Character, Action> CONTROLS = Map.ofEntries(
            Map.entry('A', Action.CALL),
            Map.entry('B', Action.BREAK_IN),
            Map.entry('E', Action.END),
            Map.entry('F', Action.SEND),
            Map.entry('G', Action.MODE),
            Map.entry('H', Action.ERASE),
            Map.entry('J', Action.ENTER),
            Map.entry('M', Action.ENTER),
            Map.entry('O', Action.OVER),
            Map.entry('R', Action.WRU),
            Map.entry('T', Action.HOLD),
            Map.entry('U', Action.CLEAR),
            Map.entry('W', Action.ERASE_WORD),
            Map.entry('X', Action.ABORT));
    private static final char ESCAPE = 0x1b;
    private static final char DELETE = 0x7f;
    private static final int LONGEST_NAME = 20;
    private static final int LONGEST_MODE = 120;

    private final TrafficSink sink;
    final TypeAhead typeAhead = new TypeAhead();

    private final Commands station;
    private final Macros macros;

    private final UndeliveredText undelivered = new UndeliveredText();
    private Map<String, String> modem = Map.of();
    private boolean online;
    /** What is being typed at a prompt, and which key asked for it. */
    private @Nullable String answer;

    private Action question = Action.CALL;
    /** Whether the open over, if there is one, was begun here. */
    private boolean holding;

    /** Text has come back, and must not go out again until the operator touches it. */
    private boolean held;

    private boolean warnedFull;

    /** Why our text last came back, if none has been handed over since. */
    private String failure = "";

    TerminalSession(Commands station, Macros macros, TrafficSink sink) {
        this.sink = sink;
        this.station = station;
        this.macros = macros;
    }

    void key(char key) {
        Action action = key == DELETE ? Action.ERASE : key < ' ' ? CONTROLS.get((char) (key + '@')) : null;
        if (action != null) {
            act(action);
        } else if (key == ESCAPE) {
            answer = null;
        } else if (key >= ' ' || key == '\t') {
            type(key);
        }
    }

    void type(char character) {
        if (answer != null && question == Action.MODE) {
            answer += answer.length() < LONGEST_MODE ? TrafficBuffer.plain(character) : "";
        } else if (answer != null) {
            answer += answer.length() < LONGEST_NAME && character != ' '
                    ? Character.toUpperCase(TrafficBuffer.plain(character))
                    : "";
        } else {
            held = false;
            boolean full = !typeAhead.type(String.valueOf(character))
                    && typeAhead.text().length() >= TypeAhead.LONGEST;
            if (full && !warnedFull) {
                sink.notice("the type-ahead is full, and typing is being dropped; send some of it");
            }
            warnedFull = full;
        }
    }

    void macro(int key) {
        try {
            held = false;
            typeAhead.type(macros.expand(key, modem));
        } catch (IllegalArgumentException e) {
            sink.notice(String.valueOf(e.getMessage()));
        }
    }

    void act(Action action) {
        if (answer != null && action != Action.ABORT) {
            name(action, answer);
            return;
        }
        answer = null;
        switch (action) {
            case CALL, MODE -> {
                question = action;
                answer = "";
            }
            case SEND -> broadcast();
            case HOLD -> hold();
            case OVER -> finish("over");
            case END -> finish("end");
            case WRU -> finish("wru");
            case BREAK_IN -> command(Map.of("link", "break-in"));
            case ABORT -> command(Map.of("link", "abort"));
            case ENTER -> type('\n');
            case ERASE -> typeAhead.erase();
            case ERASE_WORD -> typeAhead.eraseWord();
            case CLEAR -> typeAhead.clear();
        }
    }

    private void name(Action action, String typed) {
        answer = action == Action.ERASE && !typed.isEmpty() ? typed.substring(0, typed.length() - 1) : null;
        if (action == Action.ENTER && question == Action.MODE && !typed.isBlank()) {
            changeMode(typed.strip().split(" +", -1));
        } else if (action == Action.ENTER && !typed.isBlank()) {
            held = false;
            typeAhead.newLine();
            command(Map.of("call", typed));
        }
    }

    private void changeMode(String[] words) {
        Map<String, String> fields = new HashMap<>();
        for (int i = 1; i < words.length; i++) {
            String[] pair = words[i].split("=", 2);
            if (pair.length < 2) {
                sink.notice("give a mode and then its settings, such as: rtty baud=50 shift_hz=450");
                return;
            }
            fields.put(pair[0], pair[1]);
        }
        if (fields.isEmpty()) {
            fields.put("recall", "true");
        }
        fields.put("mode", words[0]);
        command("modem/mode", fields);
    }

    private void hold() {
        held = false;
        typeAhead.newLine();
        holding = command(Map.of("mode", mode(), "send", "", "hold", "true"));
    }

    private void broadcast() {
        if (typeAhead.text().isBlank()) {
            sink.notice("type the text first, and then send it");
        } else {
            typeAhead.newLine();
            say(mode(), typeAhead.takeAll());
        }
    }

    private void finish(String order) {
        held = false;
        while ((linked() || open()) && !held && !typeAhead.text().isEmpty()) {
            say(linked() ? "arq" : null, typeAhead.takeAll());
        }
        if (!held) {
            command(Map.of("link", order));
        }
    }

    /** Hands finished words to a link or an over that we hold. At other times they wait here, where they can still be edited. */
    void release() {
        if (linked() && !held && "sending".equals(modem.get("state"))) {
            say("arq", typeAhead.takeWords());
        } else if (open() && !held) {
            say(null, typeAhead.takeWords());
        }
    }

    /** With no mode the text joins the open over. */
    private void say(@Nullable String mode, String typed) {
        boolean onLink = "arq".equals(mode);
        String text = onLink ? AmtorText.fold(typed) : typed;
        if (text.isEmpty()) {
            return;
        }
        if (command(mode == null ? Map.of("send", text) : Map.of("mode", mode, "send", text))) {
            undelivered.add(text, onLink);
            failure = "";
        } else {
            restore(text);
        }
    }

    private boolean command(Map<String, String> fields) {
        return command("modem", fields);
    }

    private boolean command(String path, Map<String, String> fields) {
        try {
            if (!online) {
                throw new IOException("the station is offline");
            }
            station.send(path, fields);
            return true;
        } catch (IOException e) {
            sink.notice("not done: " + e.getMessage());
            return false;
        }
    }

    private void restore(String text) {
        typeAhead.restore(text);
        held |= !text.isEmpty();
    }

    private boolean linked() {
        return "arq".equals(modem.get("mode"));
    }

    private boolean open() {
        return holding && modem.containsKey("hold");
    }

    /** The mode of a transmission that is not on a link. */
    private String mode() {
        return linked() ? "fec" : modem.getOrDefault("mode", "fec");
    }

    void online(boolean now) {
        online = now;
        String stranded = now ? "" : undelivered.takeAll();
        if (!stranded.isEmpty()) {
            sink.notice("some text may not have been sent, and is back in the type-ahead");
            restore(stranded);
        }
    }

    void message(String path, Map<String, String> fields) {
        switch (path) {
            case "modem" -> modem(fields);
            case "modem/text" -> text(fields);
            default -> event(fields);
        }
    }

    void modem(Map<String, String> state) {
        holding &= state.containsKey("hold") || !modem.containsKey("hold");
        if ("calling".equals(modem.get("state"))
                && !"calling".equals(state.get("state"))
                && state.containsKey("other")) {
            sink.notice("link with " + state.get("other"));
        }
        modem = state;
        typeAhead.suit(mode().equals("fec"), Modes.named(mode()).orElse(null) instanceof PacketMode);
    }

    void text(Map<String, String> piece) {
        boolean sent = "tx".equals(piece.get("direction"));
        sink.add(sent ? TrafficBuffer.Kind.SENT : TrafficBuffer.Kind.RECEIVED, piece.getOrDefault("text", ""));
        if (sent) {
            undelivered.acknowledged(piece.getOrDefault("text", ""));
        }
    }

    void event(Map<String, String> event) {
        String reason = event.getOrDefault("reason", "");
        String text = event.getOrDefault("given", event.getOrDefault("text", ""));
        switch (event.getOrDefault("type", "")) {
            case "refused" -> {
                sink.notice("refused: " + reason);
                String command = event.getOrDefault("command", "");
                holding &= modem.containsKey("hold") || !command.startsWith("send '' in ");
                restore(undelivered.takeRefused(command));
            }
            case "sent" -> undelivered.takeOver(text);
            case "send-failed" -> {
                String ours = undelivered.takeOver(text);
                // A held over comes back a word at a time.
                if (ours.isEmpty() || !reason.equals(failure)) {
                    sink.notice("not sent, since " + reason + ": " + text);
                }
                failure = ours.isEmpty() ? "" : reason;
                restore(ours);
            }
            case "link-started" ->
                sink.notice("master".equals(event.get("role")) ? "calling " + event.get("other") : "answering a call");
            case "link-ended" -> {
                sink.notice(reason);
                restore(undelivered.takeLink());
            }
            case "fault" -> sink.notice("fault: " + event.get("message"));
            default -> {}
        }
    }

    /** The question and what has been typed after it, or null if there is no prompt. */
    @Nullable
    String prompt() {
        return answer == null
                ? null
                : (question == Action.CALL ? "Call selcal or callsign: " : "Mode and settings: ") + answer;
    }

    String status() {
        if (!online) {
            return "OFFLINE: waiting for the station";
        }
        if (modem.isEmpty()) {
            return "this station has no modem";
        }
        String repeats = modem.getOrDefault("repeat_rate", "");
        return modem.getOrDefault("mode", "").toUpperCase(Locale.ROOT) + " "
                + modem.get("state")
                + figure("  ", "other", "")
                + figure("  ", "baud", " baud")
                + figure("  shift ", "shift_hz", " Hz")
                + figure("  ", "wpm", " wpm")
                + figure("  S/N ", "snr_db", " dB")
                + figure("  tuning ", "tuning_error_hz", " Hz")
                + (repeats.matches("[01]\\.\\d+")
                        ? "  repeats " + Math.round(100 * Double.parseDouble(repeats)) + " %"
                        : "")
                + figure("  unsent ", "unsent", "")
                + (linked() ? "" : figure("  selcal ", "selcal", ""));
    }

    private String figure(String before, String key, String after) {
        return modem.containsKey(key) ? before + modem.get(key) + after : "";
    }
}
