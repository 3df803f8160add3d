package radio.shackhand.hw.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import radio.shackhand.testkit.Peers;

class JSerialCommPortTest {
    @TempDir
    Path directory;

    private final List<Process> started = new ArrayList<>();
    private Path link;
    private Process socat;

    @BeforeEach
    void plugIn() throws Exception {
        link = directory.resolve("usb-Radio-if00-port0");
        socat = new ProcessBuilder(Peers.require("socat"), "PTY,link=" + link, "STDIO").start();
        started.add(socat);
        while (!Files.exists(link)) {
            assertThat(socat.isAlive()).isTrue();
            Thread.sleep(5);
        }
    }

    @AfterEach
    void stop() throws InterruptedException {
        for (Process process : started) {
            process.destroyForcibly().waitFor();
        }
    }

    @Test
    void drivesAndReadsEachLineAndNeverRaisesOneUnasked() throws Exception {
        Process owner = startOwner();
        assertThat(ask(owner, "open")).isEqualTo("0");
        assertThat(driven()).containsOnly("rts=0 dtr=0");
        assertThat(ask(owner, "rts")).isEqualTo("" + (1 << ControlPort.RTS | 1 << ControlPort.CTS));
        assertThat(ask(owner, "dtr")).isEqualTo("" + (1 << ControlPort.DTR | 1 << ControlPort.DCD));
        assertThat(driven()).endsWith("rts=1 dtr=0", "rts=0 dtr=1");
    }

    @Test
    void anUnpluggedPortFailsAndIsFoundAgainThroughItsLink() throws Exception {
        Process owner = startOwner();
        ask(owner, "open");
        socat.destroy();
        socat.waitFor();
        assertThat(ask(owner, "look")).contains(link.toString(), "USB cable");
        assertThat(ask(owner, "rts")).contains(link.toString(), "USB cable");
        assertThat(ask(owner, "open")).contains("no serial port " + link);
        plugIn();
        assertThat(ask(owner, "open")).isEqualTo("0");
    }

    @Test
    void aShutdownHookCanStillUseThePortAndLinesLeftUpAreDropped() throws Exception {
        Process owner = startOwner();
        ask(owner, "open");
        ask(owner, "rts");
        owner.toHandle().destroy();
        owner.waitFor();
        assertThat(driven()).endsWith("rts=1 dtr=0", "rts=0 dtr=1", "rts=0 dtr=0");
    }

    @Test
    void aPortHeldByAnotherProgramIsRefusedWithItsLinesDown() throws Exception {
        try (var first = new JSerialCommPort(link.toString())) {
            first.open();
            assertThat(ask(startOwner(), "open")).contains("another program");
            assertThat(driven()).containsOnly("rts=0 dtr=0");
        }
    }

    @Test
    void hangUpOnCloseStaysOnWhileEchoAndFlowControlGoOff() throws Exception {
        Peers.run("stty", "-F", link.toString(), "hupcl", "echo", "crtscts");
        try (var port = new JSerialCommPort(link.toString())) {
            port.open();
            assertThat(Peers.run("stty", "-F", link.toString(), "-a").split("\\s+"))
                    .contains("hupcl", "-echo", "-crtscts");
        }
    }

    @Test
    void aTerminalWithoutModemLinesCannotPassForPtt() throws IOException {
        try (var port = new JSerialCommPort(link.toString())) {
            port.open();
            assertThatIOException().isThrownBy(() -> port.drive(true, false)).withMessageContaining("no RTS and DTR");
        }
    }

    @Test
    void oneDeviceCannotBeOpenedUnderTwoNames() throws IOException {
        try (var first = new JSerialCommPort(link.toString());
                var second = new JSerialCommPort(link.toRealPath().toString())) {
            first.open();
            assertThatIOException().isThrownBy(second::open).withMessageContaining("another name");
        }
    }

    @Test
    void anOrdinaryFileIsRefused() throws IOException {
        var port =
                new JSerialCommPort(Files.createFile(directory.resolve("file")).toString());
        assertThatIOException().isThrownBy(port::open).withMessageContaining("real serial port");
        assertThatIOException().isThrownBy(port::lines).withMessageContaining("not open");
    }

    private Process startOwner() throws Exception {
        Path shim = directory.resolve("modem-lines.so");
        Peers.run("gcc", "-shared", "-fPIC", "-o" + shim, "src/test/c/modem-lines.c", "-ldl");
        var builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Owner.class.getName(),
                        link.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().put("LD_PRELOAD", shim.toString());
        builder.environment().put("MODEM_LINES_LOG", directory.resolve("log").toString());
        Process owner = builder.start();
        started.add(owner);
        return owner;
    }

    private static String ask(Process owner, String command) throws IOException {
        owner.outputWriter().append(command).append('\n').flush();
        return owner.inputReader().readLine();
    }

    private List<String> driven() throws IOException {
        return Files.readAllLines(directory.resolve("log"));
    }

    /** Answers each command with the port's lines, or the failure. At exit it dawdles, then leaves DTR up. */
    static final class Owner {
        public static void main(String[] arguments) throws IOException {
            var port = new JSerialCommPort(arguments[0]);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                try {
                    Thread.sleep(100);
                    port.drive(false, true);
                } catch (IOException | InterruptedException e) {
                    System.out.println(e);
                }
            }));
            var commands = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
            for (String command = commands.readLine(); command != null; command = commands.readLine()) {
                try {
                    if (command.equals("open")) {
                        port.open();
                    } else if (!command.equals("look")) {
                        port.drive(command.equals("rts"), command.equals("dtr"));
                    }
                    System.out.println(port.lines());
                } catch (IOException e) {
                    System.out.println(e.getMessage());
                }
            }
        }
    }
}
