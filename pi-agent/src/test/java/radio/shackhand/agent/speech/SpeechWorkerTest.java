package radio.shackhand.agent.speech;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.agent.audio.SpeechLane;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.speech.Words;
import radio.shackhand.testkit.Await;
import radio.shackhand.testkit.Peers;

@Execution(ExecutionMode.CONCURRENT)
class SpeechWorkerTest {
    @TempDir
    Path folder;

    private final List<Optional<String>> outcomes = new ArrayList<>();
    private long nanos;

    private SpeechWorker worker(String... command) {
        return new SpeechWorker(List.of(command), () -> nanos, outcomes::add);
    }

    private SpeechWorker sox(String effects) {
        return worker((Peers.require("sox") + " -V1 -r16000 -n -b16 -twav - " + effects).split(" "));
    }

    private Optional<String> make(SpeechWorker worker, String words) {
        outcomes.clear();
        worker.order(words);
        while (outcomes.isEmpty()) {
            worker.service();
        }
        return outcomes.get(0);
    }

    private short[] sound(SpeechWorker worker, String words) throws Refusal {
        assertThat(make(worker, words)).isEmpty();
        return worker.sound(words).orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({
        "/no/such/program, cannot be run; install it",
        "false, ended with status 1",
        "true, wrote no WAV sound",
        "cat, wrote no WAV sound",
        "head -c 9000000 /dev/zero, wrote more than 8 MB"
    })
    void aProgramThatFailsIsNamedWithTheCause(String command, String cause) {
        SpeechWorker worker = worker(command.split(" "));
        assertThat(make(worker, "hello").orElseThrow()).contains(command.split(" ", 2)[0] + " " + cause);
        assertThatThrownBy(() -> worker.sound("hello")).isInstanceOf(Refusal.class);
        assertThat(worker.service()).isEqualTo(SpeechWorker.RETRY_MS);
    }

    @ParameterizedTest
    @CsvSource({"trim 0 1, only silence", "synth 31 sine 1000, more than 30 s"})
    void soundThatCannotBeSpeechIsAFailure(String effects, String cause) {
        assertThat(make(sox(effects), "hello").orElseThrow()).contains(cause);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aProgramThatHangsIsEndedWithItsChild(boolean byStop) throws Exception {
        Path pid = folder.resolve("pid");
        SpeechWorker worker = worker("sh", "-c", "sleep 60 & echo $! >\"$0\"; wait", pid.toString());
        worker.order("hello");
        worker.service();
        Await.until("it has a child", () -> Files.readString(pid).endsWith("\n"));
        assertThat(worker.sound("hello")).isEmpty();
        if (byStop) {
            worker.stop();
        } else {
            nanos += Engine.PATIENCE_MS * 1_000_000L;
            assertThat(make(worker, "hello").orElseThrow()).contains("did not finish in 10 s");
        }
        // An orphan that nobody has reaped still counts as alive, but has no program.
        Path program = Path.of("/proc", Files.readString(pid).strip(), "exe");
        Await.until("the child has gone", () -> !Files.exists(program));
    }

    @Test
    void theCacheKeepsWhatWasWantedLatelyAndNoMore() throws Refusal {
        SpeechWorker worker = sox("synth 22 sine 1000 gain -6");
        short[] first = sound(worker, "first");
        sound(worker, "second");
        worker.order("first");
        assertThat(worker.service()).as("nothing to make").isPositive();
        sound(worker, "third");
        assertThat(worker.sound("first")).containsSame(first);
        assertThatThrownBy(() -> worker.sound("second")).isInstanceOf(Refusal.class);
    }

    @Test
    void soundIsHeldToTheVoiceBandAtOneLevel() throws Refusal {
        short[] quiet = sound(sox("synth 1 sine 1010 gain -40"), "a");
        short[] mixed = sound(sox("synth 1 sine 200 synth sine mix 3300 synth sine mix 1010 gain -3"), "a");
        assertThat(db(quiet, 1010)).isCloseTo(-9, within(0.5));
        assertThat(db(mixed, 1010)).isCloseTo(-9, within(0.5));
        assertThat(db(mixed, 200)).isLessThan(-50);
        assertThat(db(mixed, 3300)).isLessThan(-50);
    }

    /** The peak of that tone in half a second, against full scale. */
    private static double db(short[] sound, int hz) {
        int count = SpeechLane.RATE / 2;
        double step = 2 * Math.PI * hz / SpeechLane.RATE;
        double real = IntStream.range(2000, 2000 + count)
                .mapToDouble(i -> sound[i] * Math.cos(step * i))
                .sum();
        double imaginary = IntStream.range(2000, 2000 + count)
                .mapToDouble(i -> sound[i] * Math.sin(step * i))
                .sum();
        return 20 * Math.log10(2 * Math.hypot(real, imaginary) / count / Short.MAX_VALUE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"flite -voice kal16 -f - -o /dev/stdout", "espeak-ng --stdin --stdout"})
    void optionsAndMarkupAreReadOutAsWords(String command) throws Refusal {
        Peers.require(command.split(" ", 2)[0]);
        short[] marked = sound(worker(command.split(" ")), Words.text("--help [[hello]] <break/> $(id) \u0001fast"));
        assertThat(marked).isEqualTo(sound(worker(command.split(" ")), "help hello break id fast"));
    }
}
