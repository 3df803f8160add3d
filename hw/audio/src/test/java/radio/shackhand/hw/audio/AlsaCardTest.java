package radio.shackhand.hw.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlsaCardTest {
    private FakeSysfs tree;

    @BeforeEach
    void plant(@TempDir Path root) {
        tree = new FakeSysfs(root);
    }

    @Test
    void findsACardByIdOrSocket() throws IOException {
        tree.builtInCard(0, "Headphones");
        tree.usbCard(1, "CODEC", "1-1.2.4");
        tree.usbCard(12, "Device", "1-1.2");
        assertThat(number("Headphones")).isZero();
        assertThat(number("Device")).isEqualTo(12);
        assertThat(number("usb:1-1.2")).isEqualTo(12);
        assertThat(number("usb:1-1.2.4")).isOne();
    }

    @ParameterizedTest
    @CsvSource({"Device,Device_1", "Device_1,Device_2", "ABCDEFGHIJKLMNO,ABCDEFGHIJKLM_1"})
    void neverGuessesBetweenTwins(String first, String second) throws IOException {
        tree.usbCard(1, first, "1-1.3");
        tree.usbCard(2, second, "1-1.2");
        for (String id : new String[] {first, second}) {
            assertThatIOException().isThrownBy(() -> number(id)).withMessageContainingAll("usb:1-1.2", "usb:1-1.3");
        }
        assertThat(number("usb:1-1.2")).isEqualTo(2);
    }

    @Test
    void aMissingCardListsThosePresent() throws IOException {
        assertThatIOException().isThrownBy(() -> number("Device")).withMessageEndingWith("none");
        tree.builtInCard(0, "Headphones");
        tree.usbCard(1, "CODEC", "1-1.2");
        assertThatIOException()
                .isThrownBy(() -> new JavaSoundCard("Device", tree.root()).open(1, 1))
                .withMessageContaining("no sound card Device")
                .withMessageEndingWith("Headphones, CODEC (usb:1-1.2)");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "44100, 48000|44100, 48000|48000|48000",
                "44100, 48000|44100|44100|44100",
                "44100|8000 - 96000 (continuous)|44100|48000",
                "48000|16000|16000|16000",
                "12345|12345|48000|48000"
            })
    void picksARateThatTheCardHas(String playback, String capture, int both, int captureOnly) throws IOException {
        tree.stream(1, """
                USB Audio

                Playback:
                  Interface 1
                    Rates: %s

                Capture:
                  Status: Running
                    Momentary freq = 48000 Hz
                  Interface 2
                    Rates: %s
                """.formatted(playback, capture));
        Path stream = tree.root().resolve("proc/asound/card1/stream0");
        assertThat(CardRates.of(stream, true)).startsWith(both);
        assertThat(CardRates.of(stream, false)).startsWith(captureOnly);
    }

    private int number(String name) throws IOException {
        return AlsaCard.find(tree.sys(), name).number();
    }
}
