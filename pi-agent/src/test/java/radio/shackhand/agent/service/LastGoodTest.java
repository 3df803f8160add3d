package radio.shackhand.agent.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import radio.shackhand.agent.config.ConfigException;

class LastGoodTest {
    @TempDir
    Path folder;

    private Path file;
    private Path copy;
    private LastGood lastGood;

    @BeforeEach
    void runOnce() throws Exception {
        file = folder.resolve("station.toml");
        copy = Files.createDirectory(folder.resolve("state")).resolve("last-good.toml");
        lastGood = new LastGood(file, copy);
        write("N0CALL");
        lastGood.cameUp(lastGood.choose().edition());
    }

    private void write(String callsign) throws IOException {
        Files.writeString(file, "station = { name = \"hill\", callsign = \"" + callsign + "\", data = \"data\" }\n");
    }

    private String running() throws ConfigException {
        return lastGood.choose().edition().config().site().callsign();
    }

    @Test
    void aWrongFileGivesWayToThePrivateCopyOnlyIfThereIsOne() throws Exception {
        Files.writeString(file, "[station\npassword = \"hunter2\"");
        LastGood.Choice choice = lastGood.choose();
        assertThat(choice.edition().config().site().data()).isEqualTo(folder.resolve("data"));
        assertThat(choice.fault().orElseThrow()).contains("is wrong").doesNotContain("hunter2");
        assertThat(Files.getPosixFilePermissions(copy)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        assertThatThrownBy(new LastGood(file, null)::choose).isInstanceOf(ConfigException.class);
    }

    @Test
    void aTextThatWasTriedRunsAgainOnlyOnceItHasComeUp() throws Exception {
        write("K2PAT");
        Edition edited = lastGood.choose().edition();
        lastGood.trying(edited);
        assertThat(running()).isEqualTo("N0CALL");
        write("G3PLX");
        assertThat(running()).isEqualTo("G3PLX");
        write("K2PAT");
        lastGood.cameUp(edited);
        assertThat(lastGood.choose().fault()).isEmpty();
        Files.delete(file);
        assertThat(running()).isEqualTo("K2PAT");
    }

    @Test
    void aCopyThatCannotBeRenewedIsNeverFallenBackOn() throws Exception {
        write("K2PAT");
        Files.createDirectories(Path.of(copy + ".part", "in-the-way"));
        lastGood.cameUp(lastGood.choose().edition());
        Files.delete(file);
        assertThatThrownBy(lastGood::choose).isInstanceOf(ConfigException.class);
    }
}
