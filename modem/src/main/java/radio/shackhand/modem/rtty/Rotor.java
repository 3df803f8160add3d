package radio.shackhand.modem.rtty;

/** An oscillator: a unit vector that turns by the same angle at each step. */
final class Rotor {
    double re = 1;
    double im;
    private double stepRe = 1;
    private double stepIm;

    void setStep(double turns) {
        stepRe = Math.cos(2 * Math.PI * turns);
        stepIm = Math.sin(2 * Math.PI * turns);
        double size = Math.sqrt(re * re + im * im);
        re /= size;
        im /= size;
    }

    void turn() {
        double next = re * stepRe - im * stepIm;
        im = re * stepIm + im * stepRe;
        re = next;
    }
}
