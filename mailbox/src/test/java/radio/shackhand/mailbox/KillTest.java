package radio.shackhand.mailbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kills a real process just before and just after it says TEXT STORED OK. */
class KillTest {
    private static final int KILLS = 4;

    /** The victim: answers one over a line, with | for a line end. */
    public static void main(String[] arguments) throws IOException, MailException {
        var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        Dialogue dialogue = new Node(Path.of(arguments[0]), Routes.of("GB7PLX")).signedOn("G9ZZZ");
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            System.out.println(dialogue.hear(line.replace('|', '\n')).text().replace('\n', '|'));
        }
    }

    @Test
    void whatWasAcknowledgedSurvivesAndARepeatIsNotDoubled(@TempDir Path folder) throws Exception {
        var random = new SplittableRandom(1);
        int acknowledged = 0;
        for (int kill = 0; kill < KILLS; kill++) {
            Process victim = start(KillTest.class, folder, "");
            try (var in = victim.inputReader();
                    var out = new PrintWriter(victim.outputWriter(), true)) {
                // The first of these repeats the one that was cut off.
                for (int i = 0; i < 5; i++) {
                    offer(acknowledged, in, out);
                    assertThat(in.readLine()).startsWith("TEXT");
                    acknowledged++;
                }
                if (kill % 3 != 0) {
                    offer(acknowledged, in, out);
                    LockSupport.parkNanos(random.nextInt(2_000_000));
                }
                victim.toHandle().destroyForcibly();
                assertThat(victim.waitFor()).isEqualTo(128 + 9);
                acknowledged += String.valueOf(in.readLine()).startsWith("TEXT") ? 1 : 0;
            } finally {
                victim.destroyForcibly();
            }
        }
        try (var node = new Node(folder, Routes.of("GB7PLX"))) {
            List<Message> kept = node.all();
            assertThat(Mailbox.damage(node.folder)).isEmpty();
            assertThat(folder.toFile().list()).as("SQLite's library is gone").containsExactly("GB7PLX");
            assertThat(kept).hasSizeBetween(acknowledged, acknowledged + 1);
            for (int i = 0; i < kept.size(); i++) {
                assertThat(kept.get(i).content().text()).isEqualTo(text(i));
            }
        }
    }

    private static void offer(int number, BufferedReader in, PrintWriter out) throws IOException {
        out.println("SP K1ABC BID " + number);
        assertThat(in.readLine()).startsWith("SP K1ABC");
        out.println("TEXT TITLE|" + text(number));
    }

    private static String text(int number) {
        return (number + ".").repeat(1500);
    }

    /** Its temporary folder is the test's, to show what a killed process leaves there. */
    static Process start(Class<?> main, Path folder, String argument) throws IOException {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:-UsePerfData",
                        "-Djava.io.tmpdir=" + folder,
                        "-cp",
                        System.getProperty("java.class.path"),
                        main.getName(),
                        folder.toString(),
                        argument)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
    }
}
