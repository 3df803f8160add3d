package radio.shackhand.agent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import radio.shackhand.testkit.Peers;

class SignalFinderTest {
    @Test
    void quietKeysWinOverLoudHiss(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("stereo.wav");
        Peers.run(
                "sox",
                ("-R -r 8000 -c 3 -n -b 16 " + file
                                + " synth 0.3 noise sin 770 sin 1336 remix 1 2v0.1,3v0.1 pad 0.3 0.5")
                        .split(" "));
        assertThat(SignalFinder.channelOf(file)).isOne();
    }
}
