package radio.shackhand.agent.packet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The servers' words are from the sources of LinBPQ, FBB and Pat. Each reply comes in seeded pieces. */
class BbsLoginTest {
    private static final String SID = "[BPQ-6.0.25.1-B2FWIHJM$]~Hello~de K1BBS>~";

    private final SplittableRandom random = new SplittableRandom(Long.getLong("seed", 1));
    private final List<String> sent = new ArrayList<>();

    /** In a script, ^ waits for a line from us, ~ is a line end, and # hangs up. Returns how it ended. */
    private String play(String script, String command, boolean terminal) {
        sent.clear();
        var login = new BbsLogin("N0CALL", "sesame", command, 0);
        Deque<String> replies = new ArrayDeque<>(
                List.of(script.replace("SID", SID).replace('~', '\r').split("\\^", -1)));
        String waiting = replies.remove();
        try {
            for (long nowMs = 0; login.greeting() == null; nowMs += 20) {
                if (waiting.equals("#")) {
                    throw login.closed();
                }
                int most = waiting.length() - (waiting.endsWith("#") ? 1 : 0);
                int cut = random.nextInt(most + 1);
                String said = login.hear(waiting.substring(0, cut), terminal, nowMs);
                waiting = waiting.substring(cut);
                for (String line : said.lines().toList()) {
                    sent.add(line);
                    waiting += replies.isEmpty() ? "" : replies.remove();
                }
            }
            assertThat(login.greeting()).startsWith(login.raw() ? "[BPQ-6.0.25.1-B2FWIHJM$]" : "[BPQ-6.0.25.1-HM$]");
            return login.raw() ? "raw" : "telnet";
        } catch (BbsLogin.Failed e) {
            return String.valueOf(e.getMessage());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            user:^N0CALL~password:^~Bienvenue~^K1BBS} Connected to BBS~SID     | BBS | telnet
            user:^password:^~^K1BBS} Connected to BBS~SID                      | BBS | telnet
            user:^password:^~[K1BBS-7]~Sorry, wrong antenna~Last login:~^SID   | BBS | telnet
            Wer da?^N0CALL~Kennwort?^~Hallo~^SID                               | BBS | telnet
            user:^password:^~Hi~SID                                            | ''  | telnet
            ^^^K1BBS} Connected to BBS~SID                                     | BBS | raw
            ^^SID                                                              | ''  | raw
            """)
    void anyGreetingLeadsToTheBbs(String script, String command, String mode) {
        for (int i = 0; i < 20; i++) {
            assertThat(play(script, command, true)).isEqualTo(mode);
            assertThat(String.join(" ", sent)).isEqualTo(("N0CALL sesame " + command).strip());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            user:^N0CALL~user:                                     | BBS | it has no user N0CALL
            Wer da?^Wer da?                                        | BBS | it has no user N0CALL
            Callsign : ^~Go on anyway (Y/N) ?                      | ''  | it has no user N0CALL
            ^user:                                                 | BBS | it has no user N0CALL
            user:^password:^~password:                             | BBS | not N0CALL's password
            Wer da?^Kennwort?^~Kennwort?                           | BBS | not N0CALL's password
            ^^password:                                            | BBS | not N0CALL's password
            user:^password:^Too many attempts - Disconnected~#     | BBS | hung up after 'Too many attempts
            user:^password:^sesame is no good~#                    | BBS | refused the login
            No Free Sessions~#                                     | BBS | 'No Free Sessions', before the login
            user:^password:^~Welcome~                              | ''  | set command = "BBS"
            user:^password:^~Welcome~^K1BBS} Invalid command~      | BSS | refused the command after
            ^^^K1BBS} Sorry, Application BBS is not running~       | BBS | BBS is not running
            user:^password:^~Welcome~                              | BBS | fell silent, so no BBS was reached
            """)
    void aFailureNamesItsCause(String script, String command, String cause) {
        for (int i = 0; i < 5; i++) {
            assertThat(play(script, command, true)).contains(cause).doesNotContain("sesame");
        }
    }

    @Test
    void anyTalkEndsInALoginOrACauseAndGetsThePasswordOnce() {
        List<String> words = List.of(
                "user:", "password:", "~", "^", "^", "SID", "[", "]", "-", "\0", "ÿ", " ", "} Sorry", "x".repeat(9000));
        for (int i = 0; i < 40; i++) {
            var script = new StringBuilder();
            random.ints(random.nextInt(10), 0, words.size()).forEach(each -> script.append(words.get(each)));
            assertThat(play(script + "#", "BBS", random.nextBoolean())).matches("raw|telnet|[ -~]+; [ -~]+");
            assertThat(sent).filteredOn("sesame"::equals).hasSizeLessThan(2);
        }
    }
}
