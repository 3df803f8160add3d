package radio.shackhand.mailbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnersTrayTest {
    @TempDir
    Path folder;

    private Mailbox open() throws MailException {
        Mailbox mailbox = Mailbox.open(folder, Instant::now, event -> {});
        mailbox.configure(new Routes("N0CALL", Map.of("GBR", "GB7PLX")));
        return mailbox;
    }

    private static Message post(Mailbox mailbox, String to, @Nullable String bid, @Nullable String source)
            throws MailException {
        return mailbox.post(Draft.of(new Envelope(to, null, "K1ABC", bid), "Title", "Text"), source)
                .orElseThrow();
    }

    @Test
    void onlyTheOwnersWaitingMailIsUnreadAndItsMarksAreKept() throws MailException {
        try (Mailbox mailbox = open()) {
            for (String to : new String[] {"N0CALL", "W1AW", "SYSOP", "N0CALL", "N0CALL"}) {
                post(mailbox, to, null, null);
            }
            var tray = new OwnersTray(mailbox);
            assertThat(tray.unread()).containsExactly(5L, 4L, 3L, 1L);
            tray.mark(1, true);
            tray.mark(4, true);
            tray.mark(4, false);
            mailbox.kill(5);
            assertThatThrownBy(() -> tray.mark(6, true)).hasMessageContaining("there is no message 6");
        }
        try (Mailbox mailbox = open()) {
            assertThat(new OwnersTray(mailbox).unread()).containsExactly(4L, 3L);
        }
    }

    @Test
    void aPostIsFoundByItsBidAndAReplyGoesBackByThePartnerThatBroughtIt() throws MailException {
        try (Mailbox mailbox = open()) {
            var tray = new OwnersTray(mailbox);
            Message own = post(mailbox, "W1AW", "OURS", null);
            Message brought = post(mailbox, "N0CALL", "THEIRS", "GB7PLX");
            assertThat(tray.posted("OURS")).contains(own);
            assertThat(tray.posted("THEIRS")).isEmpty();
            assertThat(tray.replyAddress(brought)).isEqualTo("GB7PLX");
            assertThat(tray.replyAddress(own)).isNull();
            assertThat(tray.replyAddress(post(mailbox, "N0CALL", null, "K1ABC")))
                    .isNull();
        }
    }
}
