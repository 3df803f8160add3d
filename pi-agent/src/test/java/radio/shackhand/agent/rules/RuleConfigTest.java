package radio.shackhand.agent.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.config.DemoConfig;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.station.Rehearsal;
import radio.shackhand.controllers.conditions.Condition;
import radio.shackhand.controllers.rules.Rule;

/** What {@code check} says of a rule. */
class RuleConfigTest {
    private static final String DEMO = DemoConfig.text(Path.of("absent"), false) + """

            [scene.lifts]
            steps = [{ topic = "inhibit", state = "OFF" }]
            [rule.r]
            """;
    private static final long WHEN_LINE = DEMO.lines().count() + 1;

    private static StationConfig read(String when, String step, String more) throws ConfigException {
        StationConfig config = ConfigReader.parse(
                DEMO + "when = { %s }\nsteps = [{ %s }]\n%s".formatted(when, step, more), Path.of("s.toml"));
        Rehearsal.check(config, "s.toml");
        return config;
    }

    private static Condition when(String when) throws ConfigException {
        List<Rule> rules = read(when, "topic = 'all-off'", "")
                .all(RulesFeature.Settings.class)
                .get(0)
                .rules();
        return rules.get(rules.size() - 1).when();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            sensor = 'suply', above = 1 | did you mean 'supply'
            sensor = 'supply', above = 14, until = 15 | lower than above
            sensor = 'supply', below = 12, until = 11 | higher than below
            sensor = 'supply', above = 14, below = 12 | between them
            sensor = 'supply' | needs either is
            sensor = 'supply', above = 14, untill = 13 | did you mean 'until'
            sensor = 'supply', above = 14, at = '7:30' | two conditions
            topic = 'channel/preamp', is = 'ON' | did you mean 'channel/preamps'
            topic = 'bench/wires', is = 'ON' | no state is published
            topic = 'channel/preamps', is = 'CLOSED' | use is = "ON" or "OFF"
            topic = 'rotator', field = 'movin', is = true | did you mean 'moving'
            topic = 'rotator', is = true | set field to one of azimuth
            topic = 'modem', above = 3 | is a word
            topic = 'arbiter', field = 'ports', above = 3 | several values
            fault = 'sensor/suply' | did you mean 'supply'
            at = '7:30', zone = 'Europe/Londn' | did you mean 'Europe/London'
            at = '25:00', zone = 'UTC' | must be a time of day
            at = 730, zone = 'UTC' | must be a time of day
            at = '7:30' | needs a zone
            at = 'sunset' | need a place
            at = 'sunset', locator = 'ZZ99' | no Maidenhead locator
            at = 'sunset+9h', locator = 'IO91' | too far
            from = '7:30', zone = 'UTC' | both from and to
            days = ['monday', 'funday'], zone = 'UTC' | 'funday' is no day
            all = [] | lists no condition
            not = [{ fault = 'any' }] | must be one condition
            not = { not = { not = { not = { fault = 'any' } } } } | more than 4 deep
            above = 3 | one of sensor, topic
            """)
    void aBadConditionIsNamedByLineWithItsCure(String when, String words) {
        assertThatThrownBy(() -> when(when)).hasMessageContainingAll("s.toml:" + WHEN_LINE + ":", words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            topic = 'inhibit', state = 'OFF' | lift the inhibit |
            topic = 'inhibit', state = false | lift the inhibit |
            topic = 'inhibit', state = 'TOGGLE' | cannot be 'TOGGLE' |
            topic = 'lockout', STATE = 'no' | lift the lock-out |
            topic = 'sensor/reflected', action = 'RESET' | reset a sensor |
            topic = 'rule/r', state = 'ON' | switch a rule on |
            topic = 'rotator', action = 'resume' | resume tracking |
            topic = 'rotator', action = 'STOP', by = 'rotctld' | another name |
            topic = 'bench/lockout', state = 'OFF' | nothing takes commands |
            topic = 'scene/lifts', state = 'RUN' | in the rule r, a rule may not lift |
            topic = 'scene/lift' | did you mean 'scene/lifts' |
            topic = 'channel/preamps', state = 'OFF', colour = 1 | does not belong |
            topic = 'channel/preamps', state = 'ON', wait_for = { field = 'close', is = true } | did you mean 'closed' |
            topic = 'channel/preamps', state = 'ON', timeout_seconds = 5 | limits a wait_for |
            topic = 'radio/hf', ptt = 'ON' | add transmits = true |
            topic = 'channel/tx', state = 'TOGGLE' | add transmits = true |
            topic = 'modem', mode = 'fec', send = 'CQ' | add transmits = true |
            topic = 'modem', call = 'GPLX' | add transmits = true |
            topic = 'mailbox', forward = 'ALL' | add transmits = true |
            topic = 'scanner', state = 'START' | add transmits = true |
            topic = 'scanner', state = 'START' | channel 1, which is outside automatic_khz | transmits = true
            topic = 'radio/vhf', ptt = 'ON' | automatic_khz = [[7100, 7105]] to [radio.vhf] | transmits = true
            """)
    void aBadStepIsNamedWithItsCure(String step, String words, String more) {
        assertThatThrownBy(() -> read("fault = 'any'", step, more == null ? "" : more))
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            at = '07:30', zone = 'UTC' | at = 07:30:00, zone = 'UTC' ; at = ' 7:30 ', zone = 'utc' ; at = '0730', zone = 'UTC' ; at = '7.30 AM', zone = 'UTC'
            at = '19:00', zone = 'America/New_York' | at = '7pm', zone = 'america/new york'
            from = '12:00', to = '0:00', zone = 'UTC' | from = 'noon', to = '24:00', zone = 'UTC' ; from = '12pm', to = '12am', zone = 'UTC'
            at = 'sunset-120', locator = 'IO91wm' | at = 'Sunset - 2h', locator = 'io91WM' ; at = 'sunset-2:00', locator = 'IO91WM'
            days = ['fri', 'sat', 'sun', 'mon'], zone = 'UTC' | days = 'Fri-Mon', zone = 'UTC' ; days = 'friday, sat - mon', zone = 'UTC'
            """)
    void timesAreReadAsPeopleTypeThem(String clean, String typed) throws ConfigException {
        for (String variant : typed.split(";", -1)) {
            assertThat(when(variant)).as(variant).isEqualTo(when(clean));
        }
    }
}
