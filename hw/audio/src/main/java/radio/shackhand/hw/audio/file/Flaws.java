package radio.shackhand.hw.audio.file;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** What was amiss in a file that could still be read: the first of each kind. Any thread may add to it. */
final class Flaws {
    private enum Kind {
        DAMAGED,
        LONGER,
        UNREAD,
        CUT_SHORT
    }

    private final Map<Kind, String> first = new EnumMap<>(Kind.class);

    void damaged(String how) {
        add(Kind.DAMAGED, "it is damaged (" + how + "), so some audio may be lost; copy it again");
    }

    void longer() {
        add(Kind.LONGER, "it goes on past the length in its header; the rest was read as audio too");
    }

    void joined() {
        unread("a second recording that is joined to it");
    }

    void unread(String what) {
        add(Kind.UNREAD, what + " was not read; give each recording a file of its own");
    }

    void cutShort(String how) {
        add(
                Kind.CUT_SHORT,
                "it is cut short (" + how + "); what is there was read, so copy it again if there was more");
    }

    synchronized List<String> list() {
        return List.copyOf(first.values());
    }

    private synchronized void add(Kind kind, String text) {
        first.putIfAbsent(kind, text);
    }
}
