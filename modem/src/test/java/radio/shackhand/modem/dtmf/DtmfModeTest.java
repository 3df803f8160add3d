package radio.shackhand.modem.dtmf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import radio.shackhand.modem.Signal;
import radio.shackhand.modem.Tuning;

class DtmfModeTest {
    private final DtmfMode mode = new DtmfMode();

    @Test
    void lowerCaseAndWhiteSpaceAreAccepted() {
        assertThat(Audio.decode(Audio.render(mode.signal("12 ab\n*#", 8000, Tuning.AUTOMATIC)), 8000))
                .isEqualTo("12AB*#\n");
    }

    @Test
    void silencePrintsNothingAtAll() {
        assertThat(Audio.decode(new float[8000], 8000)).isEmpty();
    }

    @Test
    void whatCannotBeUsedIsRefusedByName() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> mode.signal("12E", 8000, Tuning.AUTOMATIC))
                .withMessageContaining("'E' is not a DTMF key");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> mode.signal("1", 8000, Tuning.centredOn(1000)))
                .withMessageContaining("fixed");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> mode.receiver(8000, Tuning.centredOn(1000), character -> {}))
                .withMessageContaining("fixed");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> mode.receiver(4000, Tuning.AUTOMATIC, character -> {}))
                .withMessageContaining("4000");
        assertThatIllegalArgumentException().isThrownBy(() -> new DtmfSignal("1", 8000, 0, 0));
    }

    @Test
    void aSignalEndsAtItsLength() {
        Signal signal = new DtmfSignal("12", 8000, 50, 25);
        float[] block = new float[1000];
        assertThat(signal.length()).isEqualTo(1200);
        assertThat(signal.read(block, 1000)).isEqualTo(1000);
        assertThat(signal.read(block, 1000)).isEqualTo(200);
        assertThat(signal.read(block, 1000)).isZero();
    }
}
