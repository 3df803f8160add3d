package radio.shackhand.agent.cli;

import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import radio.shackhand.controllers.Payload;
import radio.shackhand.modem.Mode;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.arq.ArqMode;
import radio.shackhand.modem.dtmf.DtmfMode;
import radio.shackhand.modem.fec.FecMode;

/** The mode and its overrides, which {@code decode} and {@code encode} share. */
final class ModeOptions {
    private static final List<Mode> MODES = List.of(new DtmfMode(), new FecMode(), new ArqMode());

    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return MODES.stream().map(Mode::name).iterator();
        }
    }

    @Parameters(
            index = "0",
            paramLabel = "MODE",
            completionCandidates = Names.class,
            description = "One of ${COMPLETION-CANDIDATES}.")
    String name = "";

    @Option(
            names = {"--centre", "--center"},
            paramLabel = "HZ",
            description = "The frequency midway between the tones.")
    @Nullable
    Double centreHz;

    @Option(names = "--baud", paramLabel = "N", description = "Bits a second.")
    @Nullable
    Double baud;

    @Option(names = "--shift", paramLabel = "HZ", description = "The distance between the tones.")
    @Nullable
    Double shiftHz;

    Mode mode() throws UsageException {
        for (Mode mode : MODES) {
            if (mode.name().equalsIgnoreCase(name)) {
                return mode;
            }
        }
        throw new UsageException(
                "there is no mode " + Payload.quote(name) + "; use one of " + String.join(", ", new Names()));
    }

    Tuning tuning() {
        return new Tuning(optional(centreHz), optional(baud), optional(shiftHz));
    }

    private static OptionalDouble optional(@Nullable Double value) {
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }
}
