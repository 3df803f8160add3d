package radio.shackhand.modem.arq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.modem.amtor.AmtorCode;

class SelcalTest {
    @ParameterizedTest
    @CsvSource({"KA1XYZ, KXYZ", "AB1XY, ABXY", "W1XY, WWXY", "AB1X, AABX", "dl/g3plx/p, GPLX", "N0CALL-7, NALL"})
    void aCallsignGivesFourLetters(String callsign, String letters) {
        assertThat(Selcal.ofCallsign(callsign)).hasToString(letters);
    }

    @ParameterizedTest
    @CsvSource({"gplx, GPLX", "364775427, PEARDBY", "32610, QCXT", "0123, VXQK"})
    void lettersAndNumbersAreRead(String text, String letters) {
        assertThat(Selcal.parse(text)).hasToString(letters);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "ABC", "G3PL", "ABCDE", "GGGGGGG", "123456"})
    void anythingElseIsRefused(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> Selcal.parse(text));
    }

    @Test
    void anIdentityHasThreeChecksums() {
        var identity = new Selcal("PEARDBY");
        for (int block = 0; block < 3; block++) {
            assertThat(AmtorCode.letter(identity.checksum(block))).isEqualTo("ZER".charAt(block));
        }
    }
}
