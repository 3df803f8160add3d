package radio.shackhand.hw.audio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import radio.shackhand.testkit.Await;
import radio.shackhand.testkit.Microphone;
import radio.shackhand.testkit.NullSink;
import radio.shackhand.testkit.Peers;

class JavaSoundCardTest {
    private static final String BOTH_TONES = "left 1000 right 1700";

    @TempDir
    Path root;

    private NullSink sink;
    private FakeSysfs tree;
    private Process user;

    @BeforeEach
    void plugIn() throws Exception {
        sink = NullSink.start();
        tree = new FakeSysfs(root);
    }

    @AfterEach
    void stop() throws Exception {
        if (user != null) {
            user.destroyForcibly().waitFor();
        }
        if (sink != null) {
            sink.close();
        }
    }

    @Test
    void channelsStayApartAndRunningAllocatesNothing() throws IOException {
        startUser(Map.of());
        assertThat(ask("open default 2 2")).isEqualTo("48000");
        assertThat(ask("tones")).isEqualTo(BOTH_TONES);
        assertThat(ask("garbage")).isEqualTo("0");
        ask("open default 2 1");
        assertThat(ask("tones")).isEqualTo("left 1000 right");
    }

    @Test
    void everyOverIsPlayedWholeAndNeverCalledDoneEarly() throws Exception {
        startUser(Map.of());
        ask("open default 1 1");
        ask("listen 5");
        for (int frames : new int[] {14_400, 100, 5_000}) {
            String[] answer = ask("over " + frames).split(" ");
            assertThat(Integer.parseInt(answer[0])).as("frames heard").isEqualTo(frames);
            assertThat(Integer.parseInt(answer[1])).as("frames waited").isGreaterThanOrEqualTo(frames);
        }
    }

    @Test
    void captureShowsItsBacklogAndResumesAfterAnOverrun() throws Exception {
        startUser(Map.of());
        ask("open default 2 2");
        ask("listen 5");
        assertThat(Integer.parseInt(ask("backlog"))).isGreaterThanOrEqualTo(5);
        Thread.sleep(800);
        assertThat(ask("listen 60")).isEqualTo("heard");
        assertThat(ask("tones")).isEqualTo(BOTH_TONES);
    }

    @Test
    void anUnpluggedCardThrowsAndWorksAgainWhenItReturns() throws Exception {
        startUser(Map.of());
        ask("open default 2 2");
        ask("listen 5");
        sink.stop();
        assertThat(ask("listen 100")).contains("sound card default", "USB cable");
        assertThat(ask("flood")).contains("sound card default", "USB cable");
        assertThat(ask("open default 2 2")).contains("offers no input");
        sink.restart();
        assertThat(ask("open default 2 2")).isEqualTo("48000");
        assertThat(ask("tones")).isEqualTo(BOTH_TONES);
    }

    @Test
    void aStalledCardThrowsInBothDirections() throws Exception {
        startUser(Map.of());
        ask("open default 2 2");
        ask("listen 5");
        sink.freeze();
        assertThat(ask("listen 100")).contains("stopped giving audio");
        assertThat(ask("drain")).contains("stopped playing");
    }

    @Test
    void aCardThatReturnsAtOnceUnderAnotherNumberIsFound() throws Exception {
        tree.usbCard(1, "Device", "1-1.2");
        startUserWithCards(sink);
        assertThat(ask("open usb:1-1.2 2 2")).isEqualTo("48000");
        tree.unplugCard(1);
        tree.usbCard(2, "Device", "1-1.2");
        tree.stream(2, "Playback:\n    Rates: 44100\nCapture:\n    Rates: 44100\n");
        assertThat(ask("open Device 2 2")).isEqualTo("44100");
        assertThat(ask("tones")).isEqualTo(BOTH_TONES);
    }

    @Test
    void anOutputThatWasUnavailableAtFirstIsFoundLaterAndIsNotNeededToListen() throws Exception {
        try (NullSink output = NullSink.start()) {
            output.stop();
            tree.usbCard(1, "Device", "1-1.2");
            startUserWithCards(output);
            assertThat(ask("open Device 1 1")).contains("offers no output", "shared-sound.conf");
            assertThat(ask("open Device 1 0")).isEqualTo("48000");
            assertThat(ask("listen 5")).isEqualTo("heard");
            assertThat(ask("writable")).isEqualTo("0");
            output.restart();
            assertThat(ask("open Device 1 1")).isEqualTo("48000");
            assertThat(ask("drain")).isEqualTo("played");
        }
    }

    @Test
    void aMonoCardServesTheLeftChannelOnlyUntilAStereoOneTakesItsNumber() throws Exception {
        tree.usbCard(1, "Device", "1-1.2");
        Files.createFile(tree.sys().resolve("mono"));
        startUserWithCards(sink);
        assertThat(ask("open Device 2 1")).contains("only a mono input");
        assertThat(ask("open Device 1 2")).contains("only a mono output");
        assertThat(ask("open Device 1 1")).isEqualTo("48000");
        assertThat(ask("tones")).isEqualTo("left 1000 right");
        Files.delete(tree.sys().resolve("mono"));
        tree.unplugCard(1);
        tree.usbCard(1, "CODEC", "1-1.3");
        assertThat(ask("open CODEC 2 2")).isEqualTo("48000");
    }

    @Test
    void aStereoOnlyCardServesOneChannel() throws Exception {
        tree.usbCard(1, "Device", "1-1.2");
        startUserWithCards(sink);
        assertThat(ask("open Device 1 1")).isEqualTo("48000");
        assertThat(ask("tones")).isEqualTo("left 1000 right");
    }

    /** Null sinks stand in for dsnoop and dmix, which need a kernel's card. */
    @Test
    void sharedCardsStayApartAndAnotherProgramRecordsAndPlaysOnThem() throws Exception {
        tree.usbCard(1, "Device", "1-1.2");
        tree.usbCard(2, "Device_1", "1-1.3");
        try (NullSink second = NullSink.start()) {
            String byCard = """
                    { @args [ CARD DEV ] @args.CARD.type integer @args.DEV.type integer
                      type empty slave.pcm { @func concat strings [ "card" $CARD ] } }
                    """;
            Map<String, String> alsa = startUserWith("pcm.card1 { %s } pcm.card2 { %s } pcm.dsnoop %s pcm.dmix %s %s"
                    .formatted(
                            sink.alsaDevice(),
                            second.alsaDevice(),
                            byCard,
                            byCard,
                            Files.readString(Path.of("../../dist/src/root/usr/share/shackhand/shared-sound.conf"))));
            var player = new ProcessBuilder(
                            Peers.require("speaker-test"), "-Dcard2", "-tsine", "-f1700", "-S30", "-b200000")
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD);
            player.environment().putAll(alsa);
            Process playing = player.start();
            try (var recorder = new Microphone(alsa, "card1")) {
                ask("open usb:1-1.2 2 2");
                assertThat(ask("tones")).isEqualTo(BOTH_TONES);
                Await.until("the other program hears them", () -> recorder.shareOf(100, 1000, 1700) > 0.9);
                ask("open usb:1-1.3 2 2");
                assertThat(ask("tones")).isEqualTo("left 1000 1700 right 1700");
            } finally {
                playing.destroyForcibly().waitFor();
            }
        }
    }

    /** Every card in the tree then exists for ALSA, capturing from the sink and playing to {@code output}. */
    private void startUserWithCards(NullSink output) throws Exception {
        String card = """
                { @args [ CARD DEV ] @args.CARD.type integer @args.DEV.type integer
                  type asym capture.pcm { %s } playback.pcm { %s } }
                """.formatted(sink.alsaDevice(), output.alsaDevice());
        startUserWith("pcm.hw " + card + "pcm.plughw " + card);
    }

    /** Returns the environment that gives another program the same ALSA configuration. */
    private Map<String, String> startUserWith(String alsa) throws Exception {
        Path shim = root.resolve("cards.so");
        Peers.run("gcc", "-shared", "-fPIC", "-o" + shim, "src/test/c/cards.c", "-ldl");
        Path configuration = Files.writeString(root.resolve("asound.conf"), alsa);
        startUser(Map.of(
                "LD_PRELOAD",
                shim.toString(),
                "FAKE_SYSFS",
                tree.sys().toString(),
                "ALSA_CONFIG_PATH",
                configuration.toString()));
        var environment = new HashMap<>(sink.environment());
        environment.put("ALSA_CONFIG_PATH", configuration.toString());
        return environment;
    }

    private void startUser(Map<String, String> environment) throws IOException {
        var builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        CardUser.class.getName(),
                        root.toString())
                .redirectError(root.resolve("errors").toFile());
        builder.environment().putAll(sink.environment());
        builder.environment().putAll(environment);
        user = builder.start();
    }

    private String ask(String command) throws IOException {
        user.outputWriter().append(command).append('\n').flush();
        // Polled, because the test's time limit cannot interrupt a read from a pipe.
        while (!user.inputReader().ready()) {
            assertThat(user.isAlive())
                    .as(Files.readString(root.resolve("errors")))
                    .isTrue();
            try {
                Thread.sleep(5);
            } catch (InterruptedException e) {
                throw new AssertionError("no answer to " + command, e);
            }
        }
        return user.inputReader().readLine();
    }
}
