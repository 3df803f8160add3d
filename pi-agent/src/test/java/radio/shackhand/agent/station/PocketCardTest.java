package radio.shackhand.agent.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.agent.access.Enrolments;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.agent.keypad.KeypadFeature;
import radio.shackhand.testkit.Peers;

/** Reads the printed card as its owner would, and dials every line of it at the station that it was printed for. */
class PocketCardTest {
    private static final String COMMANDS = "layout = 'commands'\naccess = 'open'";

    /** Has each thing that takes a line off the card. The blanks are its folder, azimuth and keypad. */
    private static final String MAST = """
            [station]
            name = 'mast'
            callsign = 'N0CALL'
            data = '%s'
            [recorder]
            enabled = false
            [device]
            pi = { type = 'gpio', simulated = true }
            volts = { type = 'ads1115', address = 0x48, simulated = true }
            card = { type = 'sound', card = 'Device', simulated = true }
            [radio.vhf]
            audio = 'card'
            ptt = 'card:gpio3'
            identify_minutes = 0
            frequency_khz = 145500
            sequence = [{ off = 'preamp' }, { on = 'amplifier' }]
            [channel]
            preamp = { key = '1', line = 'pi:20' }
            amplifier = { key = 'A', line = 'pi:21' }
            left = { key = '3', line = 'pi:22', max_on_seconds = 60 }
            right = { key = '4', line = 'pi:23', max_on_seconds = 60 }
            bit-0 = { key = '5', line = 'pi:24', switches = 'vhf' }
            bit-1 = { key = '6', line = 'pi:25', switches = 'vhf' }
            [band_decoder.filters]
            channels = ['bit-0', 'bit-1']
            codes = [{ code = 1, bands_khz = [[144000, 146000]] }]
            [rotator.azimuth]
            left = 'left'
            right = 'right'
            %s
            [keypad]
            radio = 'vhf'
            quiet_ms = 200
            %s
            """;

    private static final String SENSOR = "sensor = 'volts:A0'\nrange = [0, 450]\npark = 180\n";
    private static final String CALIBRATED = SENSOR + "volts = [0.03, 2.7]";

    @TempDir
    Path data;

    private final Deque<String> codes = new ArrayDeque<>();
    private SteppedStation shack;

    @AfterEach
    void stop() {
        if (shack != null) {
            shack.station.deviceWorkers().forEach(Worker::stop);
        }
    }

    private String mast(String azimuth, String keypad) {
        return MAST.formatted(data, azimuth, keypad);
    }

    /** Less its heading. */
    private static List<String> card(String text) throws ConfigException {
        return new KeypadFeature()
                .summary(ConfigReader.parse(text, Path.of("test.toml"))).stream()
                        .skip(1)
                        .map(row -> row.strip().replaceAll(" {2,}", " "))
                        .toList();
    }

    @Test
    void itLeavesOutWhatCannotWork() throws ConfigException {
        assertThat(card(mast(CALIBRATED, COMMANDS)))
                .contains("*3 nnn# azimuth", "*51# park the rotator", "*101 x# preamp", "*102# amplifier?")
                .noneMatch(row -> row.matches(".*(elevation|amplifier|bit-.)") || row.startsWith("*4"));
        for (String azimuth : List.of("", SENSOR)) {
            assertThat(card(mast(azimuth, COMMANDS)))
                    .contains("*50# stop the rotator")
                    .noneMatch(row -> row.contains("azimuth") || row.contains("park"));
        }
        assertThat(card(mast(CALIBRATED.replace("park = 180", ""), COMMANDS))).noneMatch(row -> row.contains("park"));
        assertThat(card(mast("", COMMANDS))).noneMatch(row -> row.matches("\\*8\\d#.*"));
        assertThat(card(mast("", COMMANDS + "\nspeak = true")))
                .contains("*80# summary?", "*82# signal report?")
                .noneMatch(row -> row.contains("mail"));
        assertThat(card(mast(CALIBRATED, COMMANDS + "\nanswer = false")))
                .contains("*101 x# preamp", "*103 x# left", "*3 nnn# azimuth")
                .noneMatch(row -> row.contains("?") || row.contains("ask"));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {"demo", "speech", "satellite-array", "first-relay", "azimuth", "no sensor", "keys and codes"})
    void everyLineIsObeyed(String station) throws IOException, ConfigException {
        codes.addAll(Enrolments.list(new Enrolments(data).enrol("alice", 20, new Random(1)), 20));
        String text = switch (station) {
            case "demo" ->
                SteppedStation.demo(data)
                        .replace("layout = \"keys\"", "layout = 'commands'\nquiet_ms = 200")
                        .replace("identify_minutes = 10", "identify_minutes = 0");
            case "speech" -> {
                Peers.require("flite");
                yield mast("", COMMANDS + "\nspeak = true") + "[mailbox]\n";
            }
            case "azimuth" -> mast(CALIBRATED, "layout = 'commands'\naccess = ['alice']");
            case "no sensor" -> mast("", COMMANDS + "\nanswer = false");
            case "keys and codes" ->
                mast(SENSOR, "access = ['alice']\nlock = '#'\nstatus = '8'\ninhibit = 'B'\nlockout = 'C'");
            default ->
                Files.readString(Path.of("../examples", station + ".toml"))
                                .replace("\"/var/lib/shackhand\"", "'" + data + "'")
                                .replace("\n[keypad]", "\n[keypad]\nquiet_ms = 200")
                        + "[recorder]\nenabled = false\n";
        };
        List<String> card = card(text);
        boolean asks = card.stream().anyMatch(row -> row.endsWith("left out to ask"));
        boolean answers = card.stream().anyMatch(row -> row.endsWith("?"));
        shack = new SteppedStation(starter -> text, devices -> {}).run(500);
        assertThat(card).hasSizeGreaterThan(1);
        for (String row : card) {
            if (shack.state("access").contains("'state':'locked'")) {
                dial(asks ? "*9" + codes.remove() + "#" : "#" + codes.remove(), true);
            }
            if (!row.startsWith("x is")) {
                obey(row, asks, answers);
            }
        }
    }

    private void obey(String row, boolean asks, boolean answers) {
        String keys = row.replaceFirst("^(\\S+(?: [nx][n.]*#?(?= ))?) .*", "$1").replace(" ", "");
        boolean question = row.endsWith("?");
        List<String> dialled;
        if (keys.contains("x")) {
            dialled = List.of(keys.replace("x", "1"), keys.replace("x", "0"), asks ? keys.replace("x", "") : "");
        } else if (keys.length() == 1 && !question && !row.endsWith(" lock")) {
            // The second press undoes the first.
            dialled = List.of(keys, keys);
        } else {
            String code = keys.contains("nnnnnn") ? codes.remove() : "";
            dialled = List.of(keys.replace("nnnnnn", code).replace("nnn", "045").replace("n...", "7038"));
        }
        dial(String.join("", dialled), answers);
        assertThat(shack.events("refused", "reason")).as(row).isEmpty();
        assertThat(shack.events("answered", "answer")).as(row).noneMatch(answer -> answer.contains("refused"));
        if (!question) {
            assertThat(shack.events).as(row).anyMatch(event -> event.get("type").matches("command|unlocked"));
        }
        shack.send("all-off", "").run(600);
    }

    private void dial(String keys, boolean answers) {
        shack.events.clear();
        shack.send("bench/handheld", "{'keys':'" + keys + "','hold_ms':50,'gap_ms':50}")
                .run(100L * keys.length() + 100);
        if (answers) {
            shack.runUntil(() -> !shack.events("answered", "answer").isEmpty()).run(200);
        }
    }
}
