package radio.shackhand.agent.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import radio.shackhand.agent.config.DemoConfig;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.mailbox.MailException;
import radio.shackhand.mailbox.Mailbox;

class BenchBbsTest {
    @Test
    void theBbsAnswersMailAndCallsWithItsOwn(@TempDir Path folder) throws MailException {
        String toml = "station = { name = 'shack', callsign = 'N0CALL', data = '" + folder + "' }\n[mailbox]\n";
        var shack = new SteppedStation(starter -> DemoConfig.withPacket(toml), devices -> {});
        shack.runUntil(() -> shack.state("packet/vhf").contains("ready"));
        shack.send("mailbox", "{'to':'K1ABC','at':'N0BBS','title':'Sked','text':'Sunday?'}");
        contact(shack);
        shack.send("bench/bbs", "{'send':'Grüße\\n/ex\\n\\u0003D'}");
        contact(shack);
        shack.send("bench/bbs", "{'send':'" + "é".repeat(301) + "'}").run(10);
        shack.station.deviceWorkers().forEach(Worker::stop);

        assertThat(shack.events("refused", "reason")).singleElement().asString().contains("600 bytes");
        assertThat(shack.events("fault", "message")).isEmpty();
        List<String> mail = new ArrayList<>();
        try (Mailbox box = Mailbox.open(folder, InstantSource.system(), event -> {})) {
            box.forEach(each -> mail.add(each.state() + " " + each.content().title() + ": "
                    + each.content().text().strip()));
            assertThat(box.partners().get(0).failures()).isZero();
        }
        assertThat(mail)
                .containsExactly(
                        "FORWARDED Sked: Sunday?",
                        "WAITING Re: Sked: Your message has reached N0BBS.",
                        "WAITING From the bench: Grüße\n /ex\nD");
    }

    private static void contact(SteppedStation shack) {
        shack.runUntil(() -> shack.state("packet/vhf").contains("N0BBS"));
        shack.runUntil(() -> !shack.state("packet/vhf").contains("N0BBS"));
    }
}
