package radio.shackhand.agent.schematics;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.config.DemoConfig;
import radio.shackhand.agent.config.DeviceType;
import radio.shackhand.agent.config.Line;
import radio.shackhand.agent.config.StationConfig;

/** Each file in examples/ uses a part of the wiring that {@link WiringTest} holds against the sheets. */
class ExamplePinsTest {
    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("../examples"))) {
            return files.filter(file -> file.toString().endsWith(".toml")).toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void everyLineIsWhereTheSheetsHaveIt(Path file) throws ConfigException {
        StationConfig example = ConfigReader.read(file);
        StationConfig sheets = ConfigReader.parse(DemoConfig.arbitrating(Board.exampleText()), file);

        assertThat(example.site().heartbeat())
                .as("the heartbeat, without which the sheets power no relay")
                .isNotNull();
        for (Line line : example.wiring()) {
            if (!spareMeterInput(line, sheets)) {
                assertThat(sheets.wiring()).as(line.use()).anyMatch(drawn -> serves(drawn, line));
            }
        }
        for (var sensor : example.sensors()) {
            assertThat(sheets.sensors())
                    .filteredOn(drawn -> serves(drawn.input(), sensor.input()))
                    .allSatisfy(drawn -> assertThat(sensor.scale()).isEqualTo(drawn.scale()));
        }
        if (example.rotator() != null) {
            example.rotator()
                    .axes()
                    .forEach((plane, axis) -> assertThat(axis.settings().volts())
                            .isEqualTo(sheets.rotator()
                                    .axes()
                                    .get(plane)
                                    .settings()
                                    .volts()));
        }
    }

    private static boolean spareMeterInput(Line line, StationConfig sheets) {
        return line.device().type() == DeviceType.ADS1115
                && sheets.wiring().stream()
                        .noneMatch(drawn ->
                                drawn.device().where().equals(line.device().where())
                                        && drawn.number() == line.number());
    }

    /** A spare relay may take any channel's name. */
    private static boolean serves(Line drawn, Line line) {
        return drawn.device().type() == line.device().type()
                && drawn.device().where().equals(line.device().where())
                && drawn.number() == line.number()
                && drawn.activeLow() == line.activeLow()
                && drawn.output() == line.output()
                && (drawn.use().equals(line.use())
                        || (drawn.use().startsWith("channel spare-")
                                && line.use().startsWith("channel ")));
    }
}
