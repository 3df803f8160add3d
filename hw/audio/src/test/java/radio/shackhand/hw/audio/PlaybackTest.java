package radio.shackhand.hw.audio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.List;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.SourceDataLine;
import org.junit.jupiter.api.Test;

class PlaybackTest {
    /** Taken for a full buffer, it would pass for a stalled card at the start of the next over. */
    @Test
    void aSharedCardThatHasRunDryIsEmptyThoughItFirstClaimsNoRoom() throws IOException {
        var answers = List.of(0, 4000).iterator();
        var line = (SourceDataLine) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {SourceDataLine.class},
                (self, method, arguments) -> switch (method.getName()) {
                    case "getFormat" -> new AudioFormat(48_000, 16, 2, true, false);
                    case "available" -> answers.next();
                    default -> 4000;
                });
        assertThat(new Playback("card", line, 2, 20).writable()).isEqualTo(1000);
    }
}
