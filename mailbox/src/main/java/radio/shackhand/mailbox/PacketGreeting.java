package radio.shackhand.mailbox;

import java.util.regex.Pattern;

/** The calling BBS's start: waits for the other's SID and prompt, and gives ours. RLI/MBL then has one more prompt. */
final class PacketGreeting implements PacketRole {
    private static final Pattern ANY_SID = Pattern.compile("\\[[^\\[\\]-]{1,40}-[^\\[\\]]{1,60}]");
    private static final int MOST_LINES = 200;

    private final Forwarding widest;
    private String sid = "";
    private int prompts;
    private int lines;

    PacketGreeting(Forwarding widest) {
        this.widest = widest;
    }

    static boolean isSid(String line) {
        return ANY_SID.matcher(line.strip()).matches();
    }

    /** The other station's, or empty. */
    String sid() {
        return sid;
    }

    @Override
    public String hear(String line) throws Broken {
        if (++lines > MOST_LINES) {
            throw new Broken("its greeting does not end");
        }
        // As Pat does when it is not offered B2F.
        if (prompts == 1 && line.startsWith("***")) {
            throw new Broken("it answered " + agreed() + " forwarding with " + Names.quote(line));
        }
        if (prompts == 0 && isSid(line)) {
            sid = line.strip();
        }
        return !sid.isEmpty() && PacketText.isPrompt(line) && ++prompts == 1 ? agreed().sid() + "\n" : "";
    }

    @Override
    public boolean done() {
        return prompts == (agreed() == Forwarding.RLI ? 2 : 1);
    }

    private Forwarding agreed() {
        return widest.agreedWith(sid);
    }
}
