package radio.shackhand.agent.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.testkit.Peers;

/** Against the real amixer and ALSA library, with a plugin for the card. */
class CardMixerTest {
    /** A CM108's controls, set for a headset. See mixer.c for the columns. */
    private static final String HEADSET = """
            1 1 0 0 1 0 Mic Playback Switch
            1 31 -2300 800 0 0 Mic Playback Volume
            1 1 0 0 1 0 Mic Capture Switch
            1 35 -1200 2300 20 0 Mic Capture Volume
            1 1 0 0 0 0 Speaker Playback Switch
            2 37 -3700 0 17 17 Speaker Playback Volume
            1 1 0 0 1 0 Auto Gain Control
            """;

    private static final String SENDS = "audio = 'card:left', ptt = 'card:gpio3'";

    @TempDir
    static Path plugin;

    @TempDir
    Path root;

    private final List<String> lines = new ArrayList<>();

    @BeforeAll
    static void buildPlugin() throws Exception {
        Peers.require("amixer");
        if (!Files.exists(Path.of("/usr/include/alsa/control_external.h"))) {
            Peers.absent("libasound2-dev is not installed");
        }
        Peers.run("gcc", "-shared", "-fPIC", "-o" + plugin.resolve("fake.so"), "src/test/c/mixer.c", "-lasound");
        Files.writeString(plugin.resolve("alsa.conf"), """
                ctl_type.fake.lib "%s"
                ctl.hw { @args [ CARD ] @args.CARD.type string type fake }
                """.formatted(plugin.resolve("fake.so")));
    }

    private StationConfig station(String radio) throws Exception {
        return ConfigReader.parse("""
                station = { name = "hill", callsign = "N0CALL" }
                mqtt.broker = "none"
                device.card = { type = "sound", card = "Device" }
                radio.hf = { %s }
                """.formatted(radio), root.resolve("s.toml"));
    }

    private Host host() {
        return new Host(root, new Report(lines::add));
    }

    private CardMixer mixer(String radio, String controls) throws Exception {
        Files.writeString(
                Files.createDirectories(root.resolve("sys/class/sound/card1")).resolve("id"), "Device\n");
        Path state = Files.writeString(root.resolve("controls"), controls);
        StationConfig config = station(radio);
        var environment = Map.of("ALSA_CONFIG_PATH", plugin + "/alsa.conf", "FAKE_MIXER", state.toString());
        return CardMixer.of(config, CardMixer.cards(config).get(0), host(), environment)
                .orElseThrow();
    }

    private List<String> said(String verdict) {
        return lines.stream()
                .filter(line -> line.startsWith(verdict))
                .map(line -> line.replaceFirst(".*?: ", ""))
                .toList();
    }

    @Test
    void aHeadsetsSettingsAreShownAndEachIsToBeMended() throws Exception {
        mixer(SENDS, HEADSET).judge();
        assertThat(said("MEND").stream().map(line -> line.replaceFirst(",.*", "")))
                .containsExactlyInAnyOrder("Speaker is muted", "Mic playback is on", "Auto Gain Control is on");
        assertThat(said("note"))
                .containsExactly("Speaker off, Mic playback -23.0 dB, Mic capture 8.0 dB, Auto Gain Control on");
        assertThat(root.resolve("controls")).hasContent(HEADSET);
    }

    @Test
    void settingMendsThemAndASecondTimeChangesNothing() throws Exception {
        CardMixer mixer = mixer(SENDS, HEADSET);
        mixer.set("-12dB", "0dB");
        mixer.set("-12dB", null);
        mixer.judge();
        String right = "Speaker -12.0 dB, Mic playback off, Mic capture 0.0 dB, Auto Gain Control off";
        assertThat(lines).containsExactly("set   mixer of card: " + right, "ok    mixer of card: " + right);
        assertThat(root.resolve("controls")).hasContent("""
                1 1 0 0 0 0 Mic Playback Switch
                1 31 -2300 800 0 0 Mic Playback Volume
                1 1 0 0 1 0 Mic Capture Switch
                1 35 -1200 2300 12 0 Mic Capture Volume
                1 1 0 0 1 0 Speaker Playback Switch
                2 37 -3700 0 25 25 Speaker Playback Volume
                1 1 0 0 0 0 Auto Gain Control
                """);
    }

    @Test
    void aReceiversOutputIsNotJudged() throws Exception {
        mixer("audio = 'card:left'", HEADSET).judge();
        assertThat(said("MEND")).singleElement().asString().startsWith("Auto Gain Control");
    }

    @Test
    void everyKindOfBoostIsTurnedOffAndNoLevelMoves() throws Exception {
        CardMixer mixer = mixer(SENDS, """
                2 3 0 3000 2 2 Mic Boost Volume
                1 1 0 0 1 0 Line Boost Capture Switch
                1 1 0 0 1 0 Front Mic Boost Switch
                1 1 0 0 1 0 AGC Capture Switch
                1 15 0 0 9 0 Sidetone Playback Volume
                2 40 -3700 300 40 0 PCM Playback Volume
                """);
        mixer.judge();
        assertThat(said("note"))
                .anyMatch(line -> line.startsWith("Mic Boost is on"))
                .anyMatch(line -> line.startsWith("PCM is at 3.0 dB, which may clip"))
                .noneMatch(line -> line.contains("lowest"));
        mixer.set(null, null);
        assertThat(root.resolve("controls")).hasContent("""
                2 3 0 3000 0 0 Mic Boost Volume
                1 1 0 0 0 0 Line Boost Capture Switch
                1 1 0 0 0 0 Front Mic Boost Switch
                1 1 0 0 0 0 AGC Capture Switch
                1 15 0 0 0 0 Sidetone Playback Volume
                2 40 -3700 300 40 0 PCM Playback Volume
                """);
    }

    @Test
    void onlyAMuteInTheRadiosPathIsAFault() throws Exception {
        String controls = """
                2 1 0 0 1 0 Master Playback Switch
                1 1 0 0 0 0 Speaker Playback Switch
                1 1 0 0 1 0 Headphone Playback Switch
                """;
        mixer(SENDS, controls).judge();
        assertThat(said("MEND")).isEmpty();
        mixer(SENDS.replace("left", "right"), controls).judge();
        assertThat(said("MEND")).singleElement().asString().startsWith("Master is muted");
    }

    @Test
    void aLevelThatCannotBeSetIsReported() throws Exception {
        mixer(SENDS, "2 100 0 0 50 50 PCM Playback Volume\n").set("-6dB", "50%");
        assertThat(said("MEND"))
                .containsExactly(
                        "PCM has no scale in dB; give its level in per cent",
                        "it has no capture level; set that at the radio");
    }

    @Test
    void aMixerThatDoesNotOpenIsNeverCalledRight() throws Exception {
        CardMixer mixer = mixer(SENDS, HEADSET);
        Files.delete(root.resolve("controls"));
        mixer.set(null, null);
        mixer.judge();
        assertThat(lines).hasSize(2).allMatch(line -> line.matches("(MEND.*not set|note.*not read) \\(amixer: .*"));
    }

    @Test
    void theDoctorLooksAtItEvenBesideARunningStation() throws Exception {
        StationConfig config = station(SENDS);
        new Doctor(config, new SimDevices(List.of(), Clock.SYSTEM), host(), new Doctor.Leave(3, false, false))
                .examineBeside("process 1", null);
        assertThat(lines).anyMatch(line -> line.startsWith("note  mixer of card: not reached: there is no sound card"));
    }
}
