package radio.shackhand.agent.keypad;

import java.util.List;
import java.util.function.Predicate;
import radio.shackhand.agent.config.Card;
import radio.shackhand.agent.config.Interlocks;
import radio.shackhand.agent.config.Reading;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.controllers.keypad.Action;
import radio.shackhand.controllers.keypad.Entry;
import radio.shackhand.controllers.keypad.Keypad;

/** The printed rows of those keys and commands that can work at this station. */
record PocketCard(List<String> rows) {
    static PocketCard of(StationConfig.Keypad keypad, Reading reading, Interlocks interlocks) {
        interlocks.sequences().stream()
                .filter(Interlocks.Step::closes)
                .forEach(step -> reading.keys.unlistSwitching(step.channel()));
        StationConfig.Radio radio = reading.radios.find(keypad.radio());
        boolean answers = keypad.answers() && radio != null && radio.ptt() != null;
        Predicate<Entry> works = entry -> !reading.keys.unlisted.contains(entry.action())
                && (answers || !(entry.action() instanceof Action.Read));
        Keypad.Settings all = keypad.settings();
        return new PocketCard(Card.print(new Keypad.Settings(
                all.keys().stream().filter(works).toList(),
                all.commands().stream().filter(works).toList(),
                all.expiryMs(),
                all.quietMs())));
    }
}
