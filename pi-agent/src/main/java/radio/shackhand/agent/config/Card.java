package radio.shackhand.agent.config;

import java.util.ArrayList;
import java.util.List;
import radio.shackhand.controllers.access.Access;
import radio.shackhand.controllers.keypad.Action;
import radio.shackhand.controllers.keypad.Entry;
import radio.shackhand.controllers.keypad.Keypad;

/** The card that lists a keypad's keys and commands. */
public final class Card {
    /** The topic of the latch that inhibits every transmitter. */
    public static final String INHIBIT = "inhibit";

    private Card() {}

    /** The card, narrow enough for a pocket. */
    public static List<String> print(Keypad.Settings keypad) {
        List<String> rows = new ArrayList<>();
        for (char key : "123A456B789C*0#D".toCharArray()) {
            keypad.keys().stream()
                    .filter(entry -> entry.keys().charAt(0) == key)
                    .forEach(entry -> rows.add(row(entry.keys(), entry.label())));
        }
        List<Entry> commands = keypad.commands();
        keypad.keys().stream()
                .filter(entry -> entry.locks() && commands.isEmpty())
                .forEach(entry -> rows.add(row(entry.keys() + " " + "n".repeat(Access.CODE_DIGITS), "unlock")));
        boolean asks = commands.stream().anyMatch(entry -> entry.action() instanceof Action.Read);
        for (int i = 0; i < commands.size(); i++) {
            Entry entry = commands.get(i);
            if (entry.action() instanceof Action.Word word && word.word().matches("ON|START")) {
                String stem = entry.keys().substring(0, entry.keys().length() - 1);
                rows.add(row("*" + stem + " x#", entry.label().replaceFirst(" on$", "")));
                // Its off and its question follow it.
                i += asks ? 2 : 1;
            } else {
                String digits = entry.mostDigits() > entry.leastDigits() ? "n..." : "n".repeat(entry.mostDigits());
                rows.add(row("*" + entry.keys() + (digits.isEmpty() ? "" : " " + digits) + "#", entry.label()));
            }
        }
        if (!commands.isEmpty()) {
            rows.add(asks ? "  x is 1 for on, 0 for off, or left out to ask" : "  x is 1 for on, or 0 for off");
        }
        return rows;
    }

    private static String row(String keys, String label) {
        return String.format("  %-11s %s", keys, label);
    }
}
