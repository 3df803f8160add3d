package radio.shackhand.modem.uo11;

/** What one character, or several together, show of one tone. Each bit counts by its chance of having that tone. */
final class ToneSums {
    double onBits;
    double onPower;
    double offBits;
    double offPower;

    /** The part of the tone that lay along the phase which the neighbours foretold, and of how many bits. */
    double foretold;

    double triedBits;

    /** The turn of its phase from one character to the next. */
    double turnRe;

    double turnIm;

    /** The same from one bit to the next, where it is on in both, and the power of those bits. */
    double stepRe;

    double stepIm;
    double stepPower;

    void clear() {
        onBits =
                onPower = offBits = offPower = foretold = triedBits = turnRe = turnIm = stepRe = stepIm = stepPower = 0;
    }

    void add(ToneSums other) {
        onBits += other.onBits;
        onPower += other.onPower;
        offBits += other.offBits;
        offPower += other.offPower;
        foretold += other.foretold;
        triedBits += other.triedBits;
        turnRe += other.turnRe;
        turnIm += other.turnIm;
        stepRe += other.stepRe;
        stepIm += other.stepIm;
        stepPower += other.stepPower;
    }

    /** The power of the noise. Even a clean signal spills a hundredth into the other tone's bits. */
    double noise() {
        return (offPower + 0.01 * onPower) / offBits + 1e-9;
    }

    /** The mean cosine of the error in the foretold phase. */
    double proved() {
        return foretold / (size() * (triedBits + 1));
    }

    /** Whether it keeps its phase from character to character, or is strong and keeps it from bit to bit. */
    boolean isSteady() {
        return proved() > 0.35 || (ratio() > 2.2 && step() > 0.55 * stepPower);
    }

    /** The part of {@link #stepPower} that turned alike. */
    double step() {
        return Math.sqrt(stepRe * stepRe + stepIm * stepIm);
    }

    /** In radians a bit, from one bit to the next. */
    double roughTurn() {
        return Math.atan2(stepIm, stepRe);
    }

    /** The same from character to character, which is exact but for whole turns. Those count only if it is far off. */
    double turn() {
        double fine = Math.atan2(turnIm, turnRe) / Frame.BITS;
        double whole = 2 * Math.PI / Frame.BITS;
        double coarse = roughTurn();
        return Math.abs(coarse) < 0.6 * whole ? fine : fine + whole * Math.rint((coarse - fine) / whole);
    }

    /** Whether it is over 230 Hz off, as one tone is in most other sounds. */
    boolean isMistuned() {
        return Math.abs(stepIm) > 2.6 * stepRe;
    }

    /** Of the tone's power to the noise's. */
    double ratio() {
        return size() * size() / noise();
    }

    /** The tone's own size, without the noise. */
    double size() {
        return Math.sqrt(Math.max(onPower / onBits - offPower / offBits, 0.1 * noise()));
    }
}
