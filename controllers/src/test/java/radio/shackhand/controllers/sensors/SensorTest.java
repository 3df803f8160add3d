package radio.shackhand.controllers.sensors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import radio.shackhand.controllers.Analog;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Rig;
import radio.shackhand.controllers.transmitter.Holder;

class SensorTest {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private final Rig rig = new Rig();
    private Sensor sensor;
    private Double volts = 0.0;

    private void meter(Scale scale, Thresholds thresholds) {
        Analog input = () -> volts == null ? null : new Analog.Reading(volts, rig.nowMs);
        sensor = rig.add(Sensor.meter(new Sensor.Settings("test", "V", 1, thresholds), input, scale, rig.faults));
    }

    private Sensor.State give(Double value, int ms) {
        volts = value;
        rig.run(ms);
        return (Sensor.State) Rig.state(sensor);
    }

    private void key() throws Refusal {
        rig.transmitter.key(Holder.PTT_COMMAND, 10_000, rig.nowMs);
    }

    @Test
    void aThresholdHasADelayAndHysteresis() {
        meter(Scale.VOLTS, new Thresholds(11.5, NONE, 0.3, 1000, 0));
        assertThat(give(11.0, 700).alarm()).isFalse();
        give(13.0, 7500);
        assertThat(give(11.0, 900).alarm()).isFalse();
        assertThat(give(11.0, 200).alarm()).isTrue();
        assertThat(rig.events("fault", "message")).singleElement().asString().contains("read 11.0 V, below 11.5 V");
        assertThat(give(11.7, 3000).alarm()).isTrue();
        give(11.9, 1100);
        assertThat(rig.events("fault-cleared", "source")).containsExactly("sensor/test");
    }

    private String fault() {
        return ((Faults.State) rig.faults.endpoint().state().get())
                .faults()
                .get(0)
                .message();
    }

    @Test
    void anOpenFaultFollowsTheWorstReadingAndTheNextStartsAfresh() {
        meter(Scale.VOLTS, new Thresholds(11.5, 15, 0, 100, 0));
        give(11.4, 200);
        give(9.0, 10);
        give(null, 100);
        give(11.0, 2000);
        assertThat(fault()).contains("read 9.0 V, below 11.5 V");
        give(16.0, 2000);
        assertThat(fault()).contains("read 9.0 V");
        give(18.0, 10);
        assertThat(fault()).contains("read 18.0 V, above 15.0 V");
        assertThat(rig.events("fault", "message")).hasSize(1);

        give(13.0, 1100);
        give(10.5, 50);
        give(11.2, 100);
        assertThat(fault()).contains("read 10.5 V");
    }

    @Test
    void aValueThatKeepsWorseningRewordsItsFaultEveryTwoSeconds() {
        meter(Scale.VOLTS, new Thresholds(-NONE, 1, 0, 0, 0));
        Set<String> wordings = new HashSet<>();
        for (int step = 0; step < 1000; step++) {
            give(2.0 + step, 10);
            wordings.add(fault());
        }
        assertThat(wordings).hasSize(5);
    }

    @Test
    void theWorstReadingOutlastsAReload() {
        var thresholds = new Thresholds(11.5, NONE, 0, 0, 0);
        meter(Scale.VOLTS, thresholds);
        give(11.0, 10);
        give(9.0, 10);
        var carry = new Carry();
        sensor.carry(carry);

        var next = new Rig();
        Analog input = () -> new Analog.Reading(10, next.nowMs);
        next.add(Sensor.meter(new Sensor.Settings("test", "V", 1, thresholds), input, Scale.VOLTS, next.faults))
                .carry(carry.reading());
        next.run(3000);
        assertThat(next.faults.endpoint().state().get().toString()).contains("read 9.0 V");
    }

    @Test
    void burstsAsShortAsArqsAddUpToALongDelay() {
        meter(Scale.VOLTS, new Thresholds(-NONE, 1, 0, 400, 0));
        int bursts = 1;
        for (; bursts < 30 && !give(2.0, 70).alarm(); bursts++) {
            give(0.0, 380);
        }
        // Each cycle adds 70 ms and forgets 38.
        assertThat(bursts).isBetween(10, 12);
    }

    @Test
    void anAlarmUnkeysHoldsAndLatchesTheThirdTime() throws Refusal {
        meter(Scale.VOLTS, new Thresholds(-NONE, 10, 1, 50, 3000));
        sensor.guards(rig.transmitter);
        for (int time = 0; time < 3; time++) {
            key();
            give(25.0, 60);
            assertThat(rig.ptt.level).isFalse();
            give(0.0, 2900);
            assertThatThrownBy(this::key).hasMessageContaining("above 10.0 V");
            give(0.0, 200);
        }
        assertThatThrownBy(this::key).hasMessageContaining("RESET");
        give(25.0, 10);
        assertThatThrownBy(() -> rig.send(sensor, "RESET")).hasMessageContaining("not back to normal");
        give(0.0, 10);
        rig.send(sensor, "RESET");
        key();
        assertThat(rig.ptt.level).isTrue();
    }

    @Test
    void aGuardThatCannotBeReadUnkeysAndHasNoValue() throws Refusal {
        meter(Scale.VOLTS, new Thresholds(-NONE, 10, 1, 50, 0));
        sensor.guards(rig.transmitter);
        give(1.0, 600);
        key();
        assertThat(give(null, 600).value()).isNull();
        assertThat(rig.transmitter.lastUnkey()).contains("cannot be read");
    }

    @Test
    void powerGoesAsTheSquareOfTheVoltsAndShowsItsPeak() {
        meter(new Scale(0, 0, 2.5, 100, true), new Thresholds(-NONE, NONE, 0, 0, 0));
        give(0.0, 10);
        give(1.25, 50);
        assertThat(give(0.0, 450).value()).isEqualByComparingTo("25");
    }

    @Test
    void aValueBetweenTwoDigitsDoesNotFlicker() {
        meter(Scale.VOLTS, new Thresholds(-NONE, NONE, 0, 0, 0));
        give(13.84, 1000);
        assertThat(give(13.86, 1000).value()).isEqualByComparingTo("13.8");
        assertThat(give(13.89, 1000).value()).isEqualByComparingTo("13.9");
    }
}
