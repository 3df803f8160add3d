package radio.shackhand.mailbox;

import static org.assertj.core.api.Assertions.assertThat;
import static radio.shackhand.mailbox.Message.State.FORWARDED;
import static radio.shackhand.mailbox.Message.State.QUEUED;
import static radio.shackhand.mailbox.Message.State.WAITING;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two mailboxes that share a secret prove themselves to each other. */
class AmtorProofTest {
    private static final String SECRET = "correct horse battery";

    private Node a;
    private Node b;

    @BeforeEach
    void open(@TempDir Path folder) throws MailException {
        a = new Node(folder, Routes.of("GB7PLX").via("SM6GXQ", List.of()));
        b = new Node(folder, Routes.of("SM6GXQ").via("GB7PLX", List.of()));
        a.skipSyncs();
        b.skipSyncs();
        a.mailbox.guard(new Secrets(Map.of("SM6GXQ", SECRET)));
        b.mailbox.guard(new Secrets(Map.of("GB7PLX", SECRET)));
        a.post("SM5AA", "SM6GXQ", "PRIVATE");
        b.post("G3AA", "GB7PLX", "PRIVATE");
    }

    @AfterEach
    void close() {
        a.close();
        b.close();
    }

    private String result() throws MailException {
        return a.mailbox.partners().get(0).lastResult();
    }

    @Test
    void mailCrossesBothWaysThoughTheChallengeAndEachProofAreGarbled() throws MailException {
        var count = new AtomicInteger();
        List<String> overs = a.call(b, over -> switch (count.incrementAndGet()) {
            case 2 -> over.replaceFirst("CHALLENGE \\w+", "CHALLENGE AAAAAAAAAAAA");
            case 7, 12 -> over.replaceFirst("[A-P]{10}", "AAAAAAAAAA");
            default -> over;
        });
        assertThat(overs).filteredOn(over -> over.startsWith("SM6GXQ DE")).hasSize(4);
        assertThat(List.of(a.states(), b.states())).containsOnly(List.of(FORWARDED, WAITING));
        assertThat(result()).isEqualTo("passed 1");
    }

    @Test
    void aRecordingOfEitherStationGetsNoMail() throws MailException {
        List<String> recording = a.call(b);
        a.post("SM5AA", "SM6GXQ", "PRIVATE");
        b.post("G3AA", "GB7PLX", "PRIVATE");
        try (Dialogue caller = a.mailbox.forward("SM6GXQ", "amtor");
                Dialogue called = b.mailbox.answer("amtor")) {
            caller.open();
            for (int i = 0; i < recording.size(); i++) {
                assertThat((i % 2 == 0 ? called : caller).hear(recording.get(i)).text())
                        .doesNotContain("PRIVATE", i % 2 == 0 ? "SP G3AA" : "SP SM5AA");
            }
        }
        assertThat(List.of(a.states(), b.states())).containsOnly(List.of(FORWARDED, WAITING, QUEUED));
    }

    @Test
    void differentSecretsPassNothing() throws MailException {
        b.mailbox.guard(new Secrets(Map.of("GB7PLX", "another secret altogether")));
        assertThat(a.call(b)).noneMatch(over -> over.startsWith("SP"));
        assertThat(result()).contains("the same secret");
    }

    @Test
    void aStationThatAnswersWithNoChallengeGetsNothing() throws MailException {
        b.mailbox.guard(Secrets.NONE);
        a.call(b);
        assertThat(a.states()).containsExactly(QUEUED, WAITING);
        assertThat(result()).contains("no challenge");
    }

    @Test
    void aCallerWithoutTheSecretGivesItsMailAndIsToldWhyItGetsNone() throws MailException {
        a.mailbox.guard(Secrets.NONE);
        a.call(b);
        assertThat(b.states()).containsExactly(QUEUED, WAITING);
        assertThat(result()).startsWith("passed 1").contains("secret_file");
    }
}
