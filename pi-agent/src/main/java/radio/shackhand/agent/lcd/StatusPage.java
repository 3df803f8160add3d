package radio.shackhand.agent.lcd;

import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.json.Json;
import radio.shackhand.agent.term.SmallDesk;
import radio.shackhand.controllers.Faults;

/** The station at a glance. The top row stays; below it pass the faults, or if there are none, the readings. */
final class StatusPage {
    private static final int PAGE_MS = 3000;

    private final String callsign;
    private final int width;
    private final InstantSource wallClock;
    private final Map<String, Map<String, String>> states = new TreeMap<>();
    private List<Faults.Fault> faults = List.of();

    StatusPage(String callsign, int width, InstantSource wallClock) {
        this.callsign = callsign;
        this.width = width;
        this.wallClock = wallClock;
    }

    static boolean shows(String path) {
        return List.of("faults", "modem", "rotator", "mailbox", "inhibit", "lockout")
                        .contains(path)
                || path.startsWith("radio/")
                || path.startsWith("rule/")
                || path.startsWith("channel/");
    }

    void state(String path, Record state) {
        if (state instanceof Faults.State open) {
            faults = open.faults();
        } else {
            states.put(path, Json.fields(state));
        }
    }

    List<String> rows(int height, long nowMs) {
        List<String> lines = new ArrayList<>();
        faults.forEach(fault -> lines.addAll(SmallDesk.wrap("* " + fault.message(), width)));
        for (String item : faults.isEmpty() ? readings() : List.<String>of()) {
            int last = lines.size() - 1;
            if (last >= 0 && lines.get(last).length() + 2 + item.length() <= width) {
                lines.set(last, lines.get(last) + "  " + item);
            } else {
                lines.addAll(SmallDesk.wrap(item, width));
            }
        }
        int room = height - 1;
        int first = room * Math.floorMod(nowMs / PAGE_MS, Math.max(1, (lines.size() + room - 1) / room));
        List<String> rows = new ArrayList<>(List.of(headline()));
        rows.addAll(lines.subList(first, Math.min(lines.size(), first + room)));
        return rows;
    }

    /** The gravest news comes first, since a narrow display cuts the rest. */
    private String headline() {
        List<String> words = new ArrayList<>();
        named("radio/", "ptt").forEach(radio -> words.add("TX " + radio));
        if (channels(null).stream()
                .anyMatch(name ->
                        !states.getOrDefault("channel/" + name, Map.of()).containsKey("kept"))) {
            words.add("STILL ON?");
        }
        if (!faults.isEmpty()) {
            words.add(faults.size() + (faults.size() == 1 ? " FAULT" : " FAULTS"));
        }
        for (String latch : List.of("lockout", "inhibit")) {
            if ("ON".equals(states.getOrDefault(latch, Map.of()).get("state"))) {
                words.add(latch.toUpperCase(Locale.ROOT));
            }
        }
        String news = words.isEmpty() ? callsign + " ready" : String.join(" ", words);
        String time = wallClock.instant().toString().replaceAll(".*T(..:..).*", "$1Z");
        int gap = width - news.length() - time.length();
        return gap > 0 ? news + " ".repeat(gap) + time : news;
    }

    private List<String> readings() {
        List<String> items = new ArrayList<>();
        states.keySet().stream()
                .filter(path -> path.startsWith("radio/"))
                .forEach(path -> add(items, path, "frequency_khz", khz -> path.substring(6) + " " + khz + " kHz"));
        String mode = states.getOrDefault("modem", Map.of()).getOrDefault("mode", "");
        add(items, "modem", "state", state -> mode.toUpperCase(Locale.ROOT) + " " + state);
        add(items, "rotator", "azimuth", degrees -> "az " + Math.round(Double.parseDouble(degrees)) + "\u00b0");
        add(items, "rotator", "elevation", degrees -> "el " + Math.round(Double.parseDouble(degrees)) + "\u00b0");
        add(items, "mailbox", "messages", count -> "mail " + count);
        List<String> on = channels("true");
        if (!on.isEmpty()) {
            items.add("on: " + String.join(" ", on));
        }
        List<String> waiting = channels("false");
        if (!waiting.isEmpty()) {
            items.add("waiting: " + String.join(" ", waiting));
        }
        states.forEach((path, state) -> {
            if (path.startsWith("rule/")) {
                trouble(state).ifPresent(word -> items.add(path.replace('/', ' ') + " " + word));
            }
        });
        return items;
    }

    /** What keeps a rule from its work. */
    private static Optional<String> trouble(Map<String, String> rule) {
        if (!"ON".equals(rule.get("state"))) {
            return Optional.of("off");
        }
        return Optional.ofNullable(
                rule.containsKey("refused") ? "refused" : "true".equals(rule.get("held")) ? "held" : null);
    }

    /** Those that are on, and whose relay is known to be closed, known not to be, or (null) in doubt. */
    private List<String> channels(@Nullable String closed) {
        return named("channel/", "state").stream()
                .filter(name -> Objects.equals(
                        closed, states.getOrDefault("channel/" + name, Map.of()).get("closed")))
                .toList();
    }

    private void add(List<String> items, String path, String field, Function<String, String> words) {
        String value = states.getOrDefault(path, Map.of()).get(field);
        if (value != null) {
            items.add(words.apply(value));
        }
    }

    /** Those of a kind whose field is on. */
    private List<String> named(String kind, String field) {
        return states.entrySet().stream()
                .filter(state -> state.getKey().startsWith(kind)
                        && "ON".equals(state.getValue().get(field)))
                .map(state -> state.getKey().substring(kind.length()))
                .toList();
    }
}
