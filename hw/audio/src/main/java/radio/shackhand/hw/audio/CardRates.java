package radio.shackhand.hw.audio;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The rates that a USB card really has. Java opens cards through a converter that takes any rate, and resamples badly. */
final class CardRates {
    static final List<Integer> PREFERRED =
            List.of(48_000, 44_100, 96_000, 32_000, 24_000, 22_050, 16_000, 11_025, 8_000, 192_000);

    private static final Pattern RATE_OR_RANGE = Pattern.compile("(\\d{1,9})(?: - (\\d{1,9}))?");

    private CardRates() {}

    /** Rates to try, best first, going by a card's stream0 file in /proc/asound. Cards not on USB have none. */
    static List<Integer> of(Path stream, boolean playback) {
        List<String> lines;
        try {
            lines = Files.readAllLines(stream, StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            return PREFERRED;
        }
        List<Integer> capture = PREFERRED.stream()
                .filter(rate -> offers(lines, "Capture:", rate))
                .toList();
        List<Integer> both = capture.stream()
                .filter(rate -> offers(lines, "Playback:", rate))
                .toList();
        if (playback && !both.isEmpty()) {
            return both;
        }
        return capture.isEmpty() ? PREFERRED : capture;
    }

    private static boolean offers(List<String> lines, String direction, int rate) {
        boolean within = false;
        for (String line : lines) {
            if (!line.startsWith(" ")) {
                within = line.startsWith(direction);
            } else if (within && line.strip().startsWith("Rates:")) {
                for (Matcher item = RATE_OR_RANGE.matcher(line); item.find(); ) {
                    int low = Integer.parseInt(item.group(1));
                    int high = item.group(2) == null ? low : Integer.parseInt(item.group(2));
                    if (low <= rate && rate <= high) {
                        return true;
                    }
                }
            }
        }
        return false;
    }
}
