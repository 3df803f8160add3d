package radio.shackhand.modem.arq;

import radio.shackhand.modem.TextSink;
import radio.shackhand.modem.amtor.AmtorCode;
import radio.shackhand.modem.amtor.AmtorPrinter;

/**
 * Prints each overheard block once. Copies of a block are added up until another comes. What a block says and what the
 * control signals asked for both count, so text that really repeats survives if they can be heard.
 */
final class BlockPrinter {
    /** A code any less sure prints as {@code _}. */
    private static final double CERTAINTY = 0.9;

    /** The chance that a new block says what the last did, and that one comes when a repeat seemed due. */
    private static final double ALIKE = 0.02;

    private static final double UNASKED = 0.003;

    // The weights, against 1 for text, of the other blocks.
    private static final double USUAL = 0.3;
    private static final double RARE = 1e-3;

    // The chance that the receiving station takes a block in a cycle in which we heard text, nothing, or no text.
    private static final double TEXT_TAKEN = 0.6;
    private static final double UNHEARD_TAKEN = 0.3;
    private static final double NOTHING_TAKEN = 0.001;

    private static final double SURE = 0.99;
    private static final double LIKELY = 0.9;

    private final AmtorPrinter printer;
    private final BlockMemory memory = new BlockMemory();
    private final Numbering numbering = new Numbering();

    /** Whether the memory holds a block that may come again, and whether that has yet to be printed. */
    private boolean holding;

    private boolean unprinted;

    /** Whether the station now sending has sent text, and has not given up the link since. */
    private boolean flowing;

    private boolean calling = true;
    private boolean acknowledged;
    private boolean missed;

    /** Cycles since the last text in which a new block may have gone by unheard. */
    private int unexplained;

    /** The last three letters of an identity look like text, and are known only by the block before. */
    private boolean identityDue;

    private int identityEnd = Burst.NONE;

    BlockPrinter(TextSink text) {
        printer = new AmtorPrinter(text);
        memory.forget(false);
    }

    /** The last block is remembered, since after a rephasing it may come again. */
    void newSender() {
        flowing = false;
        calling = true;
        missed = false;
        unexplained = 0;
    }

    void control(double oddsOfFirst) {
        numbering.control(oddsOfFirst);
        // Its number is wanted again after it was acknowledged, so a block has gone by unheard.
        missed |= flowing && !calling && acknowledged && numbering.repeatDue() > SURE;
        // The receiving station still wants the same, so it took nothing in the cycle that we did not hear.
        if (unexplained > 0 && numbering.repeatDue() < 1 - LIKELY) {
            unexplained--;
        }
        acknowledged |= !calling && numbering.repeatDue() < 1 - SURE;
    }

    void unheard() {
        unexplained += flowing && !calling && numbering.repeatDue() < LIKELY ? 1 : 0;
        numbering.taken(UNHEARD_TAKEN);
    }

    /** Returns false if with this block the station stops sending. */
    boolean block(BlockOdds odds) {
        CodeOdds codes = odds.codes();
        double copy = memory.oddsOfCopy(codes);
        double due = holding && !missed ? numbering.repeatDue() : 0;
        double repeated = due * copy;
        double asked = (1 - ALIKE) * odds.ofText() + ALIKE * copy;
        double fresh = (1 - due) * asked + due * UNASKED * odds.ofText();
        double call = (calling ? USUAL : RARE) * odds.ofCall();
        double request = USUAL * codes.ofBurst(Burst.REPEAT);
        double give = RARE * codes.ofBurst(Burst.GIVE);
        double end = RARE * codes.ofBurst(Burst.END);
        double rest = call + request + give + end;
        identityEnd = identityDue ? codes.best() : identityEnd;
        if (repeated + fresh > rest && codes.best() != identityEnd) {
            if (repeated > fresh) {
                numbering.block(1, 0);
            } else {
                numbering.block(holding && !missed ? UNASKED * odds.ofText() : asked, asked);
                begin(codes);
            }
            add(codes, (repeated + fresh) / (repeated + fresh + rest));
            return true;
        }
        calling = call > rest / 2 || codes.best() == identityEnd || (calling && request > rest / 2);
        // Some answers to a call are letters that pass for control signals, so what they said is forgotten.
        numbering.taken(calling ? 0.5 : NOTHING_TAKEN);
        identityDue = call > rest / 2 && odds.ofMiddleOfIdentity() > odds.ofCall();
        if (end > rest / 2) {
            finish();
        } else if (give > rest / 2) {
            flush();
            // A master that gives before it has sent any text is only completing a rephasing.
            if (flowing) {
                holding = false;
                printer.print(AmtorCode.LTRS);
            }
            flowing = false;
        }
        return give + end < rest / 2;
    }

    /** Prints the block in hand without waiting for more copies. */
    void flush() {
        for (int position = 0; unprinted && position < 3; position++) {
            int code = memory.best(position);
            // A doubtful shift is still the best guess at the case of all that follows.
            boolean shift = code == AmtorCode.LTRS || code == AmtorCode.FIGS;
            printer.print(shift || memory.certainty(position) > CERTAINTY ? code : AmtorCode.NONE);
        }
        unprinted = false;
    }

    /** The contact is over. */
    void finish() {
        flush();
        printer.endLine();
        printer.print(AmtorCode.LTRS);
        holding = false;
        newSender();
    }

    private void begin(CodeOdds codes) {
        flush();
        for (int position = 0; (missed || unexplained > 0) && position < 3; position++) {
            printer.print(AmtorCode.NONE);
            // Figures seldom last, and the block that was missed may have ended them.
            printer.print(AmtorCode.LTRS);
        }
        memory.forget(false);
        memory.oddsOfCopy(codes);
        holding = true;
        unprinted = true;
    }

    private void add(CodeOdds codes, double share) {
        memory.add(codes, share);
        numbering.taken(TEXT_TAKEN);
        flowing = true;
        calling = false;
        identityEnd = Burst.NONE;
        acknowledged = false;
        missed = false;
        unexplained = 0;
    }
}
