package radio.shackhand.agent.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import radio.shackhand.agent.docs.FullStation;
import radio.shackhand.agent.docs.Reference;
import radio.shackhand.agent.feature.Feature;

/** Compares docs/reference/configuration.md with the keys that the readers ask a full station for. */
class KeyReferenceTest {
    private static final List<String> ASKED = new ArrayList<>();
    private static final List<String> DOCUMENTED = new ArrayList<>();

    @BeforeAll
    static void readBoth(@TempDir Path folder) throws IOException, ConfigException {
        String text = FullStation.text(folder);
        Path file = folder.resolve("full.toml");
        var findings = new Findings(file);
        var reading = new Reading(ConfigReader.toml(text, file, findings), text, file, findings);
        Feature.with(ReadsConfig.class).forEach(feature -> feature.read(reading));
        reading.conclude();
        // A scene's step also holds its command, whose keys are the topic's.
        // Steps and conditions are listed once, wherever they may stand.
        reading.root
                .knownKeys()
                .map(key -> key.replaceFirst(".*\\.(when|wait_for)(\\.(all|any|not))*\\.", "when."))
                .map(key -> key.replaceFirst("^rule\\.[^.]+\\.(steps|after)\\.", "scene.any.steps."))
                .filter(key -> !key.matches(".*\\.steps\\.(state|message)"))
                .forEach(ASKED::add);

        for (Reference.Row row : Reference.rows("configuration.md")) {
            for (String table : Reference.code(row.heading())) {
                row.names().forEach(key -> DOCUMENTED.add(table.replaceAll("[\\[\\]]", "") + "." + key));
            }
        }
    }

    @Test
    void everyKeyThatIsReadIsDocumented() {
        List<String> keysAndTables =
                DOCUMENTED.stream().flatMap(KeyReferenceTest::withItsTables).toList();
        assertThat(ASKED.stream().filter(key -> keysAndTables.stream().noneMatch(row -> Reference.covers(row, key))))
                .as("keys that need a row in docs/reference/configuration.md")
                .isEmpty();
    }

    @Test
    void everyKeyThatIsDocumentedIsRead() {
        assertThat(DOCUMENTED.stream().filter(row -> ASKED.stream().noneMatch(key -> Reference.covers(row, key))))
                .as("rows for keys that nothing reads, or whose table full-station.toml lacks")
                .isEmpty();
    }

    private static Stream<String> withItsTables(String key) {
        return Stream.iterate(key, path -> !path.isEmpty(), path -> path.replaceFirst("\\.?[^.]+$", ""));
    }
}
