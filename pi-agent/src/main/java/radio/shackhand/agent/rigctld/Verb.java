package radio.shackhand.agent.rigctld;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The commands that are served, and those whose refusal belongs in the audit. Any other is simply not available. */
enum Verb {
    GET_FREQ("f", 0, Use.READ),
    GET_MODE("m", 0, Use.READ),
    GET_PTT("t", 0, Use.READ),
    GET_VFO("v", 0, Use.READ),
    GET_SPLIT_VFO("s", 0, Use.READ),
    GET_SPLIT_FREQ("i", 0, Use.READ),
    GET_SPLIT_MODE("x", 0, Use.READ),
    GET_SPLIT_FREQ_MODE("k", 0, Use.READ),
    GET_LEVEL("l", 1, Use.READ),
    GET_INFO("_", 0, Use.READ),
    GET_VFO_INFO("", 1, Use.READ),
    GET_POWERSTAT("", 0, Use.READ),
    GET_LOCK_MODE("", 0, Use.READ),
    CHK_VFO("", 0, Use.READ),
    DUMP_STATE("", 0, Use.READ),

    SET_FREQ("F", 1, Use.WRITE),
    SET_MODE("M", 2, Use.WRITE),
    SET_PTT("T", 1, Use.WRITE),
    SET_VFO("V", 1, Use.WRITE),
    SET_SPLIT_VFO("S", 2, Use.WRITE),
    SET_SPLIT_FREQ("I", 1, Use.WRITE),
    SET_SPLIT_MODE("X", 2, Use.WRITE),
    SET_SPLIT_FREQ_MODE("K", 3, Use.WRITE),
    SET_LEVEL("L", 2, Use.WRITE),
    SET_POWERSTAT("", 1, Use.WRITE),
    SET_VFO_OPT("", 1, Use.WRITE),
    QUIT("qQ", 0, Use.WRITE),

    SEND_CMD("w", 1, Use.BARRED_TEXT),
    SEND_CMD_RX("W", 2, Use.BARRED_TEXT),
    SEND_RAW("", 2, Use.BARRED_TEXT),
    SEND_MORSE("b", 1, Use.BARRED_TEXT),
    SEND_DTMF("", 1, Use.BARRED_TEXT),
    SEND_VOICE_MEM("", 1, Use.BARRED),
    SET_FUNC("U", 2, Use.BARRED),
    VFO_OP("G", 1, Use.BARRED),
    SCAN("g", 2, Use.BARRED),
    SET_MEM("E", 1, Use.BARRED),
    SET_BANK("B", 1, Use.BARRED),
    SET_CHANNEL("H", 1, Use.BARRED),
    SET_ANT("Y", 2, Use.BARRED),
    SET_XIT("Z", 1, Use.BARRED),
    SET_RPTR_SHIFT("R", 1, Use.BARRED),
    SET_RPTR_OFFS("O", 1, Use.BARRED),
    RESET("*", 1, Use.BARRED);

    private enum Use {
        READ,
        WRITE,
        BARRED,
        BARRED_TEXT
    }

    private static final Map<String, Verb> BY_NAME = new HashMap<>();

    static {
        for (Verb verb : values()) {
            BY_NAME.put(verb.word(), verb);
            verb.letters.chars().forEach(letter -> BY_NAME.put(Character.toString(letter), verb));
        }
    }

    private final String letters;
    private final int arguments;
    private final Use use;

    Verb(String letters, int arguments, Use use) {
        this.letters = letters;
        this.arguments = arguments;
        this.use = use;
    }

    static @Nullable Verb named(String name) {
        return BY_NAME.get(name);
    }

    static String longName(String name) {
        Verb verb = named(name);
        return verb == null ? name : verb.word();
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Not counting a VFO, which may come first. */
    int arguments() {
        return arguments;
    }

    boolean reads() {
        return use == Use.READ;
    }

    boolean barred() {
        return use == Use.BARRED || takesText();
    }

    boolean takesText() {
        return use == Use.BARRED_TEXT;
    }
}
