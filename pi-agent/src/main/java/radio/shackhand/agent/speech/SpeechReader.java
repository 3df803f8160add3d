package radio.shackhand.agent.speech;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import radio.shackhand.agent.config.KeypadOffers;
import radio.shackhand.agent.config.Reading;
import radio.shackhand.agent.config.Section;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.keypad.Action;
import radio.shackhand.controllers.keypad.Entry;
import radio.shackhand.controllers.keypad.Wording;
import radio.shackhand.controllers.speech.Reports;
import radio.shackhand.controllers.speech.Words;

/** Reads the keys of {@code [keypad]} that are about speech, and each table's {@code say}. */
final class SpeechReader {
    /** {@code names} are the owner's words, by topic. */
    record Settings(String radio, List<String> command, boolean callsign, Map<String, String> names) {}

    static final String COMMAND = "speech_command";

    /** The quickest voice to make, slowed from its own 1.1 to be clearer through a radio's filter. */
    static final List<String> FLITE =
            List.of("flite", "-voice", "kal16", "--setf", "duration_stretch=1.3", "-f", "-", "-o", "/dev/stdout");

    /** The tables that may have a {@code say}, by the first digit of their commands. */
    private static final Map<String, String> NAMED =
            Map.of(KeypadOffers.CHANNELS, "channel/", "7", "scene/", "8", "sensor/");

    private SpeechReader() {}

    static @Nullable Settings read(Reading reading) {
        Map<String, String> names = names(reading);
        Section keypad = reading.root.section("keypad");
        if (keypad == null) {
            return null;
        }
        boolean speaks = keypad.flag("speak");
        boolean callsign = keypad.flag("speak_callsign");
        List<String> command = command(keypad);
        String cannot = !speaks ? "speak = true" : !keypad.flag("answer", true) ? "answer = true" : null;
        String noMail = reading.find(StationConfig.Mailbox.class).isEmpty() ? "a [mailbox]" : null;
        offer(reading, keypad, "80", Reports.SUMMARY, "summary?", cannot);
        offer(reading, keypad, "81", Reports.MAIL, "new mail?", cannot == null ? noMail : cannot);
        offer(reading, keypad, "82", Reports.SIGNAL, "signal report?", cannot);
        StationConfig.Radio radio = reading.radios.find(keypad.text("radio"));
        if (!speaks || radio == null) {
            return null;
        }
        if (radio.ptt() == null) {
            keypad.lacks("speak", radio.name() + " only receives; give it a ptt line, or remove speak");
        }
        boolean banded = !radio.bands().isEmpty() || !radio.automatic().isEmpty();
        if (banded
                && reading.find(StationConfig.Modem.class)
                        .filter(modem -> modem.radio().equals(radio.name()))
                        .isPresent()) {
            keypad.error(
                    "speak",
                    "speech is wider than the modem's tones, by which the bands of " + radio.name()
                            + " are checked; give the keypad another radio, or remove speak");
        }
        return new Settings(radio.name(), command, callsign, names);
    }

    private static Map<String, String> names(Reading reading) {
        Map<String, String> names = new HashMap<>();
        for (KeypadOffers.Numbered offer : reading.keys.numbered) {
            String prefix = NAMED.get(offer.group());
            String text = prefix == null ? null : offer.table().text("say");
            try {
                if (text != null) {
                    names.put(prefix + offer.table().name(), Words.text(text));
                }
            } catch (Refusal refusal) {
                offer.table().error("say", refusal.reason());
            }
        }
        return Map.copyOf(names);
    }

    private static List<String> command(Section keypad) {
        TomlArray given = keypad.array(COMMAND);
        if (given != null && (given.isEmpty() || given.size() > 32)) {
            keypad.error(COMMAND, COMMAND + " must list a program and up to 31 arguments");
            return FLITE;
        }
        return given == null
                ? FLITE
                : keypad.texts(COMMAND, given.size()).stream()
                        .map(Section.Located::text)
                        .toList();
    }

    /** A report is offered only where it {@code needs} nothing more. */
    private static void offer(
            Reading reading, Section keypad, String keys, String subject, String label, @Nullable String needs) {
        var entry = new Entry(keys, label, new Action.Read(Wording.REPORTS, subject, 0));
        if (needs == null) {
            reading.keys.commands.add(entry);
            reading.keys.named.put(subject, entry);
        } else if (keypad.has(subject)) {
            keypad.error(subject, "the key for " + subject + " needs " + needs + "; add that, or remove this");
        }
    }
}
