package radio.shackhand.modem.arq;

import radio.shackhand.modem.amtor.AmtorCode;

/**
 * The exchange that follows a seven-letter call. The master names itself in three blocks and closes with RQs; the slave
 * answers each block with a checksum of its own identity.
 */
final class Identification {
    private static final int BLOCKS = 3;

    private final char[] letters = new char[7];

    /** How many blocks the slave is known to have. */
    private int done;

    private int wrongAnswer;
    private boolean mistaken;

    void start() {
        done = 0;
        wrongAnswer = Burst.NONE;
        mistaken = false;
    }

    boolean complete() {
        return done == BLOCKS;
    }

    /** The same wrong checksum has come twice: some other station has answered. */
    boolean mistaken() {
        return mistaken;
    }

    /** The master's next block, given the slave's last answer. */
    int name(Selcal own, Selcal called, int heard) {
        if (done < BLOCKS && heard == called.checksum(done)) {
            done++;
        } else if (heard == Burst.CS4 || heard == Burst.CS5) {
            done = 0;
        } else if (heard != Burst.NONE && heard != AmtorCode.RQ) {
            stepBack(called, heard);
        }
        return complete() ? Burst.REPEAT : own.identityBlock(done);
    }

    /** The slave's answer to what it heard: a checksum, or {@code opening} until the first block has come. */
    int check(Selcal own, int opening, int heard) {
        if (Burst.codes(heard) == 3 && !own.isCallBlock(heard)) {
            int first = Burst.code(heard, 0);
            int second = Burst.code(heard, 1);
            int third = Burst.code(heard, 2);
            int index = second == AmtorCode.ALPHA ? 0 : first == AmtorCode.ALPHA ? 1 : 2;
            boolean lettered = (index == 1 || Selcal.isIdentityLetter(first))
                    && (index == 0 || Selcal.isIdentityLetter(second))
                    && Selcal.isIdentityLetter(third);
            if (lettered && index <= done) {
                keep(heard, 2 * index);
                done = index + 1;
            }
        }
        return done == 0 ? opening : own.checksum(done - 1);
    }

    /** Who has called, once {@link #complete}. */
    Selcal caller() {
        return new Selcal(new String(letters));
    }

    private void keep(int block, int from) {
        for (int position = 0, place = from; position < 3; position++) {
            if (Burst.code(block, position) != AmtorCode.ALPHA) {
                letters[place++] = AmtorCode.letter(Burst.code(block, position));
            }
        }
    }

    /** Two checksums can be alike, so a repeated answer may have passed for the next: go back to the earliest. */
    private void stepBack(Selcal called, int heard) {
        for (int index = 0; index < done; index++) {
            if (heard == called.checksum(index)) {
                done = index + 1;
                return;
            }
        }
        mistaken = heard == wrongAnswer;
        wrongAnswer = heard;
    }
}
