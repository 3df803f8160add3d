package radio.shackhand.controllers.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Rig;

class ModemTest {
    private static final class FakeOver implements Over {
        final String text;
        boolean started;
        boolean cancelled;
        boolean played;
        int sent;

        FakeOver(String text) {
            this.text = text;
        }

        @Override
        public String text() {
            return text;
        }

        @Override
        public long durationMs() {
            return 140L * text.length();
        }

        @Override
        public void start() {
            started = true;
        }

        @Override
        public void cancel() {
            cancelled = true;
        }

        @Override
        public long progress() {
            return sent;
        }

        @Override
        public int charactersSent() {
            return sent;
        }

        @Override
        public boolean played() {
            return played;
        }
    }

    private final Rig rig = new Rig();
    private final List<FakeOver> overs = new ArrayList<>();
    private final Modem modem = rig.add(new Modem(
            new ModemAudio() {
                @Override
                public List<String> modes() {
                    return List.of("fec");
                }

                @Override
                public ModeChoice check(String mode, Map<String, String> settings) throws Refusal {
                    if (!mode.equalsIgnoreCase("fec") || !settings.isEmpty()) {
                        throw new Refusal("use fec");
                    }
                    return ModeChoice.FEC;
                }

                @Override
                public ModeChoice chosen() {
                    return ModeChoice.FEC;
                }

                @Override
                public void choose(ModeChoice choice) {
                    assertThat(choice).isEqualTo(ModeChoice.FEC);
                }

                @Override
                public OpenOver prepareOpen() throws Refusal {
                    throw new Refusal("fec cannot idle");
                }

                @Override
                public Over prepare(String text, String to) {
                    overs.add(new FakeOver(text));
                    return overs.get(overs.size() - 1);
                }

                @Override
                public Optional<Heard> heard() {
                    return Optional.empty();
                }
            },
            rig.transmitter,
            rig.events::add));

    private void send(String text) throws Refusal {
        rig.send(modem, Map.of("mode", "Fec", "send", text));
    }

    @Test
    void audioWaitsForTheLeadAndPttForTheLastSampleAndTheTail() throws Refusal {
        send("CQ");
        rig.run(50);
        assertThat(rig.ptt.level).isTrue();
        assertThat(overs.get(0).started).isFalse();
        rig.run(20);
        assertThat(overs.get(0).started).isTrue();
        overs.get(0).sent = 2;
        rig.run(500);
        overs.get(0).played = true;
        rig.run(30);
        assertThat(rig.ptt.level).isTrue();
        rig.run(10);
        assertThat(rig.ptt.level).isFalse();
        assertThat(rig.events("sent").get(0).get("text")).isEqualTo("CQ");
    }

    @Test
    void aCardThatStopsTakingAudioLosesTheLease() throws Refusal {
        send("CQ");
        rig.run(2100);
        assertThat(rig.ptt.level).isFalse();
        assertThat(overs.get(0).cancelled).isTrue();
        assertThat(rig.events("send-failed")).hasSize(1);
    }

    @Test
    void anUnkeyHandsBackEveryTextAndNothingKeysAgain() throws Refusal {
        send("ONE");
        send("TWO");
        rig.run(100);
        rig.transmitter.unkey("test", rig.nowMs);
        rig.run(10_000);
        assertThat(rig.events("send-failed"))
                .extracting(event -> event.get("text"))
                .containsExactly("ONE", "TWO");
        assertThat(rig.events("keyed")).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anUnkeyOrAFaultBetweenTwoTextsStopsTheSecond(boolean fault) throws Refusal {
        send("ONE");
        send("TWO");
        overs.get(0).played = true;
        rig.run(500);
        assertThat(rig.events("sent")).hasSize(1);
        if (fault) {
            rig.faults.trip("device/relays", "lost");
        } else {
            rig.transmitter.unkey("test", rig.nowMs);
        }
        rig.run(10_000);
        assertThat(rig.events("send-failed"))
                .extracting(event -> event.get("text"))
                .containsExactly("TWO");
        assertThat(rig.events("keyed")).hasSize(1);
    }

    @Test
    void aTextThatWouldMeetTheTimeOutIsRefusedWhole() {
        assertThatThrownBy(() -> send("X".repeat(1300))).hasMessageContaining("in parts");
        rig.run(100);
        assertThat(rig.events("keyed")).isEmpty();
    }

    @Test
    void receiptsAreBoundedAndTheOldestThatIsDoneWithGoesFirst() throws Refusal {
        Receipts receipts = modem.receipts();
        var done = new Receipt("CQ");
        for (int i = 0; i < 1000; i++) {
            receipts.makeRoom();
            receipts.add("r" + i, i == 5 ? done : new Receipt("CQ"));
        }
        Map<String, String> more = Map.of("mode", "fec", "send", "CQ", "receipt", "new");
        assertThatThrownBy(() -> rig.send(modem, more)).hasMessageContaining("1000 texts are waiting");
        done.returned("CQ", "all off");
        rig.send(modem, more);
        assertThat(receipts.of("r5")).isEmpty();
        assertThat(receipts.of("r0")).isPresent();
        assertThatThrownBy(() -> rig.send(modem, Map.of("mode", "fec", "send", "CQ", "receipt", "a b")))
                .hasMessageContaining("a receipt is a name");
    }

    @Test
    void theQueueIsBounded() throws Refusal {
        for (int i = 0; i < 8; i++) {
            send("CQ");
        }
        assertThatThrownBy(() -> send("CQ")).hasMessageContaining("waiting");
    }

    @Test
    void copiedTextStreamsByTheLineOrAfterHalfASecond() {
        "A\nB".chars().forEach(character -> modem.copied((char) character, rig.nowMs));
        assertThat(rig.events).extracting(event -> event.get("text")).containsExactly("A\n");
        rig.run(500);
        assertThat(rig.events).extracting(event -> event.get("text")).containsExactly("A\n", "B");
    }
}
