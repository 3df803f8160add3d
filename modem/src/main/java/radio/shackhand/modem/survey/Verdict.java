package radio.shackhand.modem.survey;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import radio.shackhand.modem.Modes;
import radio.shackhand.modem.Tuning;

/** Names what is in an excerpt. A mode is named only if its own receiver copies from it. */
final class Verdict {
    /** More than a receiver prints by chance. */
    private static final int ENOUGH = 6;

    /** These check what they copy, so their word is enough. */
    private static final List<String> CHECKED = List.of("fec", "arq", "biphase", "ffsk", "robust", "dtmf");

    /** These can be fooled, so the sound must look like two keyed tones as well. */
    private static final List<String> START_STOP = List.of("rtty", "ascii", "uo11");

    /** For fast keying, whose tones merge in the spectrum. */
    private static final int ENOUGH_UNAIDED = 20;

    /** For Morse that drifts or has neighbours, and so is not one tone in the spectrum. */
    private static final int ENOUGH_MORSE = 10;

    /** Above this, the beats of unkeyed tones can pass for keying. */
    private static final int BEATS_BAUD = 150;

    private Verdict() {}

    static Finding on(float[] sound) {
        var spectrum = new Spectrum(sound);
        Optional<Trial> checked = best(CHECKED, Tuning.AUTOMATIC, sound, ENOUGH);
        if (spectrum.tones() >= 2) {
            double low = Math.min(spectrum.hz(0), spectrum.hz(1));
            double high = Math.max(spectrum.hz(0), spectrum.hz(1));
            double baud = Keying.baud(sound, low, high).orElse(0);
            if (baud > 0 && (baud < BEATS_BAUD || spectrum.settled())) {
                return checked.isPresent()
                        ? found(tones((low + high) / 2, high - low, baud), checked)
                        : twoTones(sound, low, high, baud);
            }
        }
        if (checked.isPresent()) {
            return copiedBy(checked.get());
        }
        boolean oneTone = spectrum.tones() >= 1 && spectrum.holdsOnly(1);
        if (oneTone && !Keying.steady(sound, spectrum.hz(0)) && Keying.keyed(sound, spectrum.hz(0))) {
            return found(
                    format("a tone near %.0f Hz that goes on and off", spectrum.hz(0)),
                    best(List.of("cw"), Tuning.AUTOMATIC, sound, ENOUGH));
        }
        Optional<Trial> merged = Keying.even(sound) && spectrum.settled()
                ? best(START_STOP, Tuning.AUTOMATIC, sound, ENOUGH_UNAIDED).filter(trial -> !Double.isNaN(trial.baud()))
                : Optional.empty();
        return merged.map(Verdict::copiedBy)
                .or(() -> bell202(sound))
                .or(() -> best(List.of("cw"), Tuning.AUTOMATIC, sound, ENOUGH_MORSE)
                        .map(trial -> found("a tone that goes on and off", Optional.of(trial))))
                .orElseGet(() -> new Finding(uncopied(sound, spectrum, oneTone), List.of()));
    }

    private static String uncopied(float[] sound, Spectrum spectrum, boolean oneTone) {
        if (oneTone) {
            return format(
                    "a %stone near %.0f Hz", Keying.steady(sound, spectrum.hz(0)) ? "steady " : "", spectrum.hz(0));
        } else if (spectrum.tones() >= 2 && spectrum.holdsOnly(2)) {
            return format(
                    "tones near %.0f and %.0f Hz, with no keying speed to be found", spectrum.hz(0), spectrum.hz(1));
        } else if (spectrum.holdsOnly(0)) {
            return "noise, with no tone standing out of it";
        }
        return "sound that could not be named: perhaps speech, music, several signals or an unknown mode";
    }

    private static Finding twoTones(float[] sound, double low, double high, double baud) {
        var measured = new Tuning(
                OptionalDouble.of((double) Math.round((low + high) / 2)),
                OptionalDouble.of((double) Math.round(baud)),
                OptionalDouble.of((double) Math.round(high - low)));
        String seen = tones((low + high) / 2, high - low, baud);
        Optional<Trial> trial = best(START_STOP, Tuning.AUTOMATIC, sound, ENOUGH)
                .filter(found -> Math.abs(found.baud() / baud - 1) < 0.1);
        if (trial.isEmpty() && Math.abs(baud - 100) < 5 && Math.abs(high - low - 170) < 35) {
            // AMTOR can idle or repeat itself for longer than the excerpt.
            return found(seen + ", as in fec and arq", trial);
        }
        if (trial.isPresent()) {
            return found(seen, trial);
        }
        return bell202(sound)
                .orElseGet(() -> found(
                        seen,
                        best(List.of("fec"), measured, sound, ENOUGH)
                                .or(() -> best(List.of("rtty", "ascii"), measured, sound, ENOUGH))));
    }

    /** It is common, and the peaks of its spectrum are not its tones, so it is sought where it should be. */
    private static Optional<Finding> bell202(float[] sound) {
        double baud = Keying.baud(sound, 1200, 2200).orElse(0);
        return Math.abs(baud / 1200 - 1) < 0.03
                ? Optional.of(new Finding(tones(1700, 1000, baud) + ", as in packet radio and APRS", List.of()))
                : Optional.empty();
    }

    private static Finding copiedBy(Trial trial) {
        boolean measured = !Double.isNaN(trial.centreHz() + trial.shiftHz() + trial.baud());
        return found(
                measured ? tones(trial.centreHz(), trial.shiftHz(), trial.baud()) : "a signal", Optional.of(trial));
    }

    private static String tones(double centreHz, double shiftHz, double baud) {
        // Tones closer than their speed merge, and their distance cannot be measured well.
        return shiftHz < baud
                ? format("a signal around %.0f Hz, at about %.0f baud", centreHz, baud)
                : format("two tones about %.0f Hz apart around %.0f Hz, at about %.0f baud", shiftHz, centreHz, baud);
    }

    private static Finding found(String seen, Optional<Trial> trial) {
        return new Finding(seen, trial.map(Verdict::arguments).orElse(List.of()));
    }

    private static List<String> arguments(Trial trial) {
        Tuning tuning = trial.tuning();
        return Stream.of(
                        Stream.of(trial.mode().name()),
                        flag("--centre", tuning.centreHz()),
                        flag("--shift", tuning.shiftHz()),
                        flag("--baud", tuning.baud()))
                .flatMap(words -> words)
                .toList();
    }

    private static Stream<String> flag(String name, OptionalDouble value) {
        return value.isEmpty() ? Stream.of() : Stream.of(name, format("%.0f", value.getAsDouble()));
    }

    private static Optional<Trial> best(List<String> modes, Tuning tuning, float[] sound, int enough) {
        return modes.stream()
                .map(name -> Trial.of(Modes.named(name).orElseThrow(), tuning, sound))
                .filter(trial -> trial.copied() >= enough)
                .max(Comparator.comparingInt(Trial::copied));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
