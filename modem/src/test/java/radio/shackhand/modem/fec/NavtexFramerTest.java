package radio.shackhand.modem.fec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.modem.Tuning;

class NavtexFramerTest {
    private final List<NavtexMessage> messages = new ArrayList<>();
    private final NavtexFramer framer = new NavtexFramer(messages::add);

    @Test
    void framesMessagesOffTheAir() {
        String broadcast = "ZCZC EA39\nGALE 8\nLATER 9\nNNNN\n\nZCZC EZ00\nNIL\nNNNN";
        FecReceiver receiver = new FecReceiver(Air.RATE, Tuning.AUTOMATIC, framer);
        Air.play(receiver, Air.noisy(Air.padded(new Sender().send(broadcast)), 0, 1), 80);
        assertThat(messages)
                .containsExactly(
                        new NavtexMessage('E', 'A', 39, "GALE 8\nLATER 9", 0),
                        new NavtexMessage('E', 'Z', 0, "NIL", 0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ZC_C EA39", "ZCZC E_39", "ZCZC EA3", "ZCZC EAEO", "ZCZC EA391", "ZCZCEA39"})
    void needsAFaultlessHeader(String header) {
        print(header + "\nTEXT\nNNNN\n");
        assertThat(messages).isEmpty();
    }

    @Test
    void allowsNoiseBeforeTheHeaderAndSpacesAtTheEndsOfLines() {
        print("_X ZCZC EA39 \nTEXT\nNNNN \n");
        assertThat(messages).extracting(NavtexMessage::text).containsExactly("TEXT");
    }

    @Test
    void aMessageThatLostItsEndDoesNotSwallowTheNext() {
        print("ZCZC EA01\nONE\nNN_N\nZCZC EA02\nTWO\nNN_N\nZCZC E_03\nTHREE\nNNNN\nZCZC EA04\nFOUR\nNNNN\n");
        assertThat(messages).extracting(NavtexMessage::text).containsExactly("FOUR");
    }

    @Test
    void givesUpOnAMessageWithNoEnd() {
        print("ZCZC EA01\n" + "X".repeat(NavtexFramer.LONGEST_TEXT) + "\nNNNN\n");
        assertThat(messages).isEmpty();
    }

    @Test
    void repeatsAMessageOnlyUntilItIsCopiedWithUnderFourPercentErrors() {
        for (int errors : new int[] {4, 3, 0}) {
            print("ZCZC EA39\n" + "_".repeat(errors) + "X".repeat(100 - errors) + "\nNNNN\n");
        }
        assertThat(messages).extracting(NavtexMessage::errorShare).containsExactly(0.04, 0.03);
    }

    @Test
    void alwaysRepeatsSerial00() {
        print("ZCZC ED00\nMAYDAY\nNNNN\n".repeat(2));
        assertThat(messages).hasSize(2);
    }

    @Test
    void aSerialThatComesRoundAgainIsANewMessage() {
        for (int sent = 0; sent < 2 * 99; sent++) {
            print("ZCZC EA" + String.valueOf(101 + sent % 99).substring(1) + "\nTEXT\nNNNN\n");
        }
        assertThat(messages).hasSize(2 * 99);
    }

    private void print(String text) {
        text.chars().forEach(character -> framer.print((char) character));
    }
}
