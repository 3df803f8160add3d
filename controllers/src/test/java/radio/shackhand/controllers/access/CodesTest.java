package radio.shackhand.controllers.access;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import radio.shackhand.controllers.Carry;

class CodesTest {
    private static final long HOUR_MS = 3_600_000;

    private final Secret secret = new Secret("12345678901234567890".getBytes(US_ASCII));

    @Test
    void theVectorsOfRfc4226() {
        assertThat(String.join(
                        " ", LongStream.range(0, 10).mapToObj(secret::code).toList()))
                .isEqualTo("755224 287082 359152 969429 338314 254676 287922 162583 399871 520489");
    }

    /** The RFC prints eight digits, of which these are the last six. */
    @ParameterizedTest
    @CsvSource({
        "59, 287082",
        "1111111109, 081804",
        "1111111111, 050471",
        "1234567890, 005924",
        "2000000000, 279037",
        "20000000000, 353130"
    })
    void theVectorsOfRfc6238HoldForOneStepEachWay(long seconds, String code) {
        var enrolment = new Enrolment("alice", "id", secret, 0, 0);
        for (int steps = -2; steps <= 2; steps++) {
            assertThat(enrolment.match(code, Instant.ofEpochSecond(seconds + 30 * steps), Enrolment.WINDOW))
                    .isEqualTo(Math.abs(steps) <= 1 ? seconds / 30 : Enrolment.NO_MATCH);
        }
    }

    @Test
    void aReloadKeepsUsedCodesAndTheWaitThoughTheDiskHasNeither() {
        List<Enrolment> alice = List.of(new Enrolment("alice", "id", secret, 10, 0));
        var old = new CodeChecker(Guesses.NONE, 0);
        assertThat(old.check("755224", alice, false, Instant.EPOCH, 0).admitted())
                .isNotNull();
        for (int guess = 1; guess <= 3; guess++) {
            old.check("00000" + guess, alice, false, Instant.EPOCH, 1000L * guess);
        }
        var carry = new Carry();
        old.carry(carry);

        var next = new CodeChecker(Guesses.NONE, 4000);
        next.carry(carry.reading());
        assertThat(next.waitMs(4000)).isEqualTo(4000);
        assertThat(next.ledger().guesses().heard()).hasSize(3);
        assertThat(next.check("755224", alice, false, Instant.EPOCH, 9000).admitted())
                .isNull();
    }

    /** The odds in the docs rest on this bound. */
    @Property(tries = 30, seed = "6238")
    void noPatternOfGuessesAndRestartsBeatsOneInFourHours(@ForAll long seed) {
        var random = new Random(seed);
        long longestPauseMs = 1000L << random.nextInt(16);
        var judge = new CodeChecker(Guesses.NONE, 0);
        int weighed = 0;
        long nowMs = 0;
        for (int guess = 0; guess < 2000; guess++) {
            nowMs += random.nextLong(longestPauseMs) + (random.nextBoolean() ? judge.waitMs(nowMs) : 0);
            if (random.nextInt(50) == 0) {
                judge = new CodeChecker(judge.ledger().guesses(), nowMs);
            }
            if (judge.check("000000", List.of(), false, Instant.EPOCH, nowMs)
                    .reason()
                    .contains("wrong")) {
                weighed++;
            }
            assertThat(weighed).isLessThanOrEqualTo((int) (15 + nowMs / (4 * HOUR_MS)));
            assertThat(judge.waitMs(nowMs)).isLessThanOrEqualTo(4 * HOUR_MS);
        }
        assertThat(weighed).isGreaterThan(15);
    }
}
