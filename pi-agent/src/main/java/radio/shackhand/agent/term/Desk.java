package radio.shackhand.agent.term;

import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the operator's keys and the station's messages do to the terminal. It draws nothing, and holds no rules. */
final class Desk {
    /** Sends a command to the station. */
    @FunctionalInterface
    interface Commands {
        void send(String path, Map<String, String> fields) throws IOException;
    }

    /** What a control key asks. */
    enum Action {
        CALL,
        FEC,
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

    private static final int LONGEST_NAME = 20;

    final Scroll scroll = new Scroll();
    final Draft draft = new Draft();

    private final Commands station;
    private final Macros macros;

    private final Handed handed = new Handed();
    private Map<String, String> modem = Map.of();
    private boolean online;
    private @Nullable String callee;

    /** Text has come back, and must not go out again until the operator touches it. */
    private boolean held;

    private boolean warnedFull;

    Desk(Commands station, Macros macros) {
        this.station = station;
        this.macros = macros;
    }

    void type(char character) {
        if (callee != null) {
            callee += callee.length() < LONGEST_NAME && character != ' '
                    ? Character.toUpperCase(Scroll.plain(character))
                    : "";
        } else {
            held = false;
            boolean full =
                    !draft.type(String.valueOf(character)) && draft.text().length() >= Draft.LONGEST;
            if (full && !warnedFull) {
                scroll.notice("the type-ahead is full, and typing is being dropped; send some of it");
            }
            warnedFull = full;
        }
    }

    void macro(int key) {
        try {
            held = false;
            draft.type(macros.expand(key, modem));
        } catch (IllegalArgumentException e) {
            scroll.notice(String.valueOf(e.getMessage()));
        }
    }

    void act(Action action) {
        if (callee != null && action != Action.ABORT) {
            name(action, callee);
            return;
        }
        callee = null;
        switch (action) {
            case CALL -> callee = "";
            case FEC -> broadcast();
            case OVER -> finish("over");
            case END -> finish("end");
            case WRU -> finish("wru");
            case BREAK_IN -> command(Map.of("link", "break-in"));
            case ABORT -> command(Map.of("link", "abort"));
            case ENTER -> type('\n');
            case ERASE -> draft.erase();
            case ERASE_WORD -> draft.eraseWord();
            case CLEAR -> draft.clear();
        }
    }

    private void name(Action action, String typed) {
        callee = action == Action.ERASE && !typed.isEmpty() ? typed.substring(0, typed.length() - 1) : null;
        if (action == Action.ENTER && !typed.isEmpty()) {
            held = false;
            draft.newLine();
            command(Map.of("call", typed));
        }
    }

    private void broadcast() {
        if (draft.text().isBlank()) {
            scroll.notice("type the text first, and then send it in FEC");
        } else {
            draft.newLine();
            say("fec", draft.takeAll());
        }
    }

    private void finish(String order) {
        held = false;
        while (linked() && !held && !draft.text().isEmpty()) {
            say("arq", draft.takeAll());
        }
        if (!held) {
            command(Map.of("link", order));
        }
    }

    /** Hands finished words to a link that we hold. At other times they wait here, where they can still be edited. */
    void release() {
        if (linked() && !held && "sending".equals(modem.get("state"))) {
            say("arq", draft.takeWords());
        }
    }

    private void say(String mode, String text) {
        if (text.isEmpty()) {
            return;
        }
        if (command(Map.of("mode", mode, "send", text))) {
            handed.add(text, mode.equals("arq"));
        } else {
            restore(text);
        }
    }

    private boolean command(Map<String, String> fields) {
        try {
            if (!online) {
                throw new IOException("the station is offline");
            }
            station.send("modem", fields);
            return true;
        } catch (IOException e) {
            scroll.notice("not done: " + e.getMessage());
            return false;
        }
    }

    private void restore(String text) {
        draft.restore(text);
        held |= !text.isEmpty();
    }

    private boolean linked() {
        return "arq".equals(modem.get("mode"));
    }

    void online(boolean now) {
        online = now;
        String stranded = now ? "" : handed.takeAll();
        if (!stranded.isEmpty()) {
            scroll.notice("some text may not have been sent, and is back in the type-ahead");
            restore(stranded);
        }
    }

    void modem(Map<String, String> state) {
        modem = state;
    }

    void text(Map<String, String> piece) {
        boolean sent = "tx".equals(piece.get("direction"));
        scroll.add(sent ? Scroll.Kind.SENT : Scroll.Kind.RECEIVED, piece.getOrDefault("text", ""));
        if (sent) {
            handed.acknowledged(piece.getOrDefault("text", ""));
        }
    }

    void event(Map<String, String> event) {
        String reason = event.getOrDefault("reason", "");
        String text = event.getOrDefault("text", "");
        switch (event.getOrDefault("type", "")) {
            case "refused" -> {
                scroll.notice("refused: " + reason);
                restore(handed.takeRefused(event.getOrDefault("command", "")));
            }
            case "sent" -> handed.takeFec(text);
            case "send-failed" -> {
                scroll.notice("not sent, since " + reason + ": " + text);
                restore(handed.takeFec(text));
            }
            case "link-started" ->
                scroll.notice(event.containsKey("other") ? "link with " + event.get("other") : "answering a call");
            case "link-ended" -> {
                scroll.notice(reason);
                restore(handed.takeLink());
            }
            case "fault" -> scroll.notice("fault: " + event.get("message"));
            default -> {}
        }
    }

    /** The name being typed at the call prompt, or null if there is no prompt. */
    @Nullable
    String callee() {
        return callee;
    }

    String status() {
        if (!online) {
            return "OFFLINE: waiting for the station";
        }
        if (modem.isEmpty()) {
            return "this station has no modem";
        }
        String repeats = modem.getOrDefault("repeat_rate", "");
        return (linked() ? "ARQ " : "standby".equals(modem.get("state")) ? "" : "FEC ")
                + modem.get("state")
                + figure("  ", "other", "")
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
