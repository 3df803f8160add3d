package radio.shackhand.controllers.rules;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.RateLimit;
import radio.shackhand.controllers.access.DiskFault;
import radio.shackhand.controllers.access.Shelf;
import radio.shackhand.controllers.conditions.Truth;

/** What one rule keeps through a restart. What makes the station safer is written at once, and the rest sparingly. */
@ApiStatus.Internal
public final class RuleStore {
    /** The fields of the text on the disk. */
    public static final String FORM = "(ON|OFF) (HELD|FREE) (TRUE|FALSE|UNKNOWN) -?\\d{1,18} \\d{1,18}";

    /** {@code truth} stays true until the steps that follow the condition's end are done. */
    record Memory(boolean on, boolean held, Truth truth, long firedAt, long latches) {
        static final Memory NEW = new Memory(true, false, Truth.UNKNOWN, 0, 0);

        static Memory read(String text) {
            String[] words = text.split(" ", -1);
            return new Memory(
                    words[0].equals("ON"),
                    words[1].equals("HELD"),
                    Truth.valueOf(words[2]),
                    Long.parseLong(words[3]),
                    Long.parseLong(words[4]));
        }

        String text() {
            return (on ? "ON " : "OFF ") + (held ? "HELD " : "FREE ") + truth + " " + firedAt + " " + latches;
        }
    }

    /** The urgent changes each need a slow one before they can recur, so this limits a flapping rule's writes too. */
    private final RateLimit slowWrites = new RateLimit(4, 15 * 60_000);

    private final @Nullable Shelf<String> shelf;
    private final @Nullable DiskFault diskFault;
    private Memory written;
    private @Nullable String unreadable;

    /** {@code stored} is null if there is no file yet. With no shelf it forgets. */
    public RuleStore(Rule rule, @Nullable String stored, @Nullable Shelf<String> shelf, Faults faults) {
        this.shelf = shelf;
        written = stored == null ? Memory.NEW : Memory.read(stored);
        diskFault = shelf == null
                ? null
                : new DiskFault(shelf, faults, rule.path() + "/disk", "a restart may change the rule " + rule.name());
    }

    /** For a rule that may have been switched off, and so is off until it is commanded. */
    public static RuleStore unreadable(Rule rule, String why, Shelf<String> shelf, Faults faults) {
        var store = new RuleStore(rule, new Memory(false, true, Truth.UNKNOWN, 0, 0).text(), shelf, faults);
        store.unreadable = "the rule " + rule.name() + " is off, because " + why + "; switch it ON or OFF";
        return store;
    }

    Memory stored() {
        return written;
    }

    @Nullable
    String unreadable() {
        return unreadable;
    }

    /** Writes it whatever the disk holds, if that could not be read. */
    void commanded(Memory now) {
        if (unreadable != null) {
            unreadable = null;
            write(now);
        }
    }

    void keep(Memory now, boolean lastChance, long nowMs) {
        boolean urgent = now.on != written.on
                || (now.held && !written.held)
                || (now.truth == Truth.TRUE && written.truth != Truth.TRUE)
                || now.firedAt != written.firedAt;
        if (unreadable == null && !now.equals(written) && (urgent || lastChance || slowWrites.tryTake(nowMs))) {
            write(now);
        }
        if (diskFault != null) {
            diskFault.tick(nowMs);
        }
    }

    private void write(Memory now) {
        written = now;
        if (shelf != null) {
            shelf.put(now.text());
        }
    }
}
