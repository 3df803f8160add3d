package radio.shackhand.agent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import radio.shackhand.modem.Modes;
import radio.shackhand.testkit.Recordings;

/** Each {@code MODE-*.wav} gives its lines with no options, and no mode prints from a {@code none-*.wav}. */
@Tag("slow")
class CasesTest {
    @TestFactory
    Stream<DynamicTest> everyCaseGivesItsTextOrNothing() throws IOException {
        return Recordings.cases().stream()
                .map(file -> DynamicTest.dynamicTest(file.getFileName().toString(), () -> check(file)));
    }

    private static void check(Path file) throws IOException {
        String mode = file.getFileName().toString().replaceFirst("-.*", "");
        if (mode.equals("none")) {
            assertThat(Modes.all())
                    .allSatisfy(each -> assertThat(decode(each.name(), file))
                            .as("%s from %s", each.name(), file)
                            .isEmpty());
            return;
        }
        // Morse spacing is not judged.
        String space = mode.equals("cw") ? "" : " ";
        assertThat(decode(mode, file).replaceAll("\\s+", space))
                .as(file.toString())
                .contains(Recordings.expected(file).stream()
                        .map(line -> line.strip().replaceAll("\\s+", space))
                        .toList());
    }

    private static String decode(String mode, Path file) {
        var out = new StringWriter();
        var err = new StringWriter();
        int status = Main.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute("decode", mode, file.toString());
        assertThat(status).as(err.toString()).isZero();
        return out.toString();
    }
}
