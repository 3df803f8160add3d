package radio.shackhand.agent.web;

import org.junit.jupiter.api.Test;
import radio.shackhand.agent.config.DemoConfig;

/** The distant stations that the console's bench offers. */
class ConsoleBenchTest extends ConsoleCase {
    @Override
    String configure(String text) {
        return DemoConfig.withPacket(text);
    }

    @Test
    void thePacketBbsCallsWithMail() throws Exception {
        page.awaitText("#packet", "ready");
        show("bench");
        page.click("#bbs-mail");
        Site.until("it is stored", () -> site.state("mailbox").contains("'messages':1"));
    }

    @Test
    void aCqComesInTheChosenMode() throws Exception {
        site.clearThePath();
        site.order("modem/mode", "ffsk");
        page.awaitText("#send", "Send FFSK");
        show("bench");
        page.click("#hear-cq");
        show("modem");
        page.awaitText("#traffic", "GB7PLX>CQ:CQ CQ CQ DE GB7PLX");
    }
}
