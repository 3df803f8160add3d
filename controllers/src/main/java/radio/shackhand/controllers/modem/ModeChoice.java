package radio.shackhand.controllers.modem;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;

/** A mode by name, and the settings that it has been given, as text. */
public record ModeChoice(String mode, Map<String, String> settings) {
    public static final ModeChoice FEC = new ModeChoice("fec", Map.of());

    private static final int MOST_SETTINGS = 16;
    private static final int LONGEST_SETTING = 80;

    public ModeChoice {
        settings = Collections.unmodifiableMap(new TreeMap<>(settings));
    }

    /** Every key but {@code mode} and the {@code others}. */
    public static Map<String, String> settingsIn(Payload payload, List<String> others) throws Refusal {
        Map<String, String> settings = new TreeMap<>();
        payload.fields().forEach((key, value) -> settings.put(key.toLowerCase(Locale.ROOT), String.valueOf(value)));
        settings.remove("mode");
        others.forEach(settings::remove);
        if (settings.size() > MOST_SETTINGS
                || settings.values().stream().anyMatch(value -> value.length() > LONGEST_SETTING)) {
            throw new Refusal(
                    Code.BAD_COMMAND,
                    "give at most " + MOST_SETTINGS + " settings, of " + LONGEST_SETTING + " characters each");
        }
        return settings;
    }
}
