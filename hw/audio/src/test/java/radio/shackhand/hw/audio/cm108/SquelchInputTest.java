package radio.shackhand.hw.audio.cm108;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.catchIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import radio.shackhand.hw.gpio.LineSetup;
import radio.shackhand.testkit.Await;
import radio.shackhand.testkit.Peers;

/** The driver on a pseudo-terminal, whose reads wait and fail as those of a hidraw device do. */
@Timeout(30)
class SquelchInputTest {
    private static final long PTT = 1 << 3;
    private static final long COR = 1 << Cm108.COR;
    private static final long CTCSS = 1 << Cm108.CTCSS;

    private final BlockingQueue<String> edges = new LinkedBlockingQueue<>();
    private Process usb;
    private Cm108 chip;

    @BeforeEach
    void plugIn(@TempDir Path folder) throws Exception {
        Path device = folder.resolve("pty");
        usb = new ProcessBuilder(Peers.require("socat"), "PTY,rawer,link=" + device, "STDIO").start();
        Await.until("the terminal", () -> Files.exists(device));
        chip = new Cm108(HidrawPort.at(device));
    }

    @AfterEach
    void unplug() throws InterruptedException {
        if (usb != null) {
            chip.close();
            usb.destroy();
            usb.waitFor();
        }
    }

    private void open(long outputs, long inputs, long activeLow) throws IOException {
        chip.open(
                new LineSetup(outputs, 0, inputs, activeLow),
                (line, high, nanos) -> edges.add(line + (high ? " high" : " low")));
    }

    private void report(String hex) throws IOException {
        usb.getOutputStream().write(HexFormat.of().parseHex(hex));
        usb.getOutputStream().flush();
    }

    private String written(int reports) throws IOException {
        return HexFormat.of().formatHex(usb.getInputStream().readNBytes(5 * reports));
    }

    @Test
    void aPressedButtonIsALowPinAndNothingElseInAReportCounts() throws Exception {
        open(PTT, COR | CTCSS, COR | CTCSS);
        report("02000000");
        assertThat(edges.take()).isEqualTo("9 low");
        report("1eff0000" + "03000000" + "01000000");
        assertThat(edges.take()).isEqualTo("10 low");
        assertThat(edges.take()).isEqualTo("9 high");
        assertThat(chip.read()).isEqualTo(COR);
    }

    @Test
    void untilTheFirstReportNeitherPolarityIsActive() throws Exception {
        open(PTT, COR | CTCSS, CTCSS);
        assertThat(chip.read()).isEqualTo(CTCSS);
        report("00000000");
        assertThat(edges.take()).isEqualTo("9 high");
    }

    @Test
    void aWaitingReadHoldsUpNeitherPttNorClosing() throws Exception {
        open(PTT, COR, COR);
        report("02000000");
        edges.take();
        chip.write(PTT);
        chip.write(0);
        assertThat(written(3)).isEqualTo("0000000400" + "0000040400" + "0000000400");
        chip.close();
        Await.until(
                "the reader to end",
                () -> Thread.getAllStackTraces().keySet().stream()
                        .noneMatch(thread -> thread.getName().equals("hidraw-pty")));
    }

    @Test
    void aDeviceThatGoesWithItsSquelchOpenFailsTheNextCheck() throws Exception {
        open(0, COR, COR);
        report("02000000");
        edges.take();
        usb.destroy();
        Await.until("the loss", () -> catchIOException(chip::restoreIfReset) != null);
        assertThatIOException().isThrownBy(chip::read);
    }

    @Test
    void withOnlyInputsAnotherProgramsPttIsLeftAlone() throws Exception {
        open(0, COR, COR);
        chip.restoreIfReset();
        chip.write(0);
        open(1 << 1, 0, 0);
        assertThat(written(1)).as("the first report of all").isEqualTo("0000000100");
    }
}
