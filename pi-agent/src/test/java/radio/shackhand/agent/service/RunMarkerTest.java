package radio.shackhand.agent.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunMarkerTest {
    @TempDir
    Path data;

    private String start() {
        return new RunMarker(data).started().get("last_stop");
    }

    @Test
    void aStartSaysHowTheRunBeforeItEnded() {
        assertThat(start()).isEqualTo("unknown");
        assertThat(start()).isEqualTo("unclean");
        new RunMarker(data).stoppedCleanly();
        assertThat(start()).isEqualTo("clean");
        assertThat(start()).isEqualTo("unclean");
        assertThat(new RunMarker(null).started().get("last_stop")).isEqualTo("unknown");
    }

    @Test
    void aRunThatCouldNotBeNotedIsNotCalledClean() throws IOException {
        new RunMarker(data).stoppedCleanly();
        Files.createDirectories(data.resolve("last-run.part/in-the-way"));
        assertThat(start()).isEqualTo("clean");
        assertThat(start()).isEqualTo("unknown");
    }
}
