package radio.shackhand.agent.web;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;

/** The console's modem panel, on a clear path to the distant station. */
abstract class ModemCase extends ConsoleCase {
    /** Too slow to send for any test to see its end. */
    static final String LONG = ("1A".repeat(30) + "\n").repeat(6);

    @BeforeEach
    final void startAtRest() throws Exception {
        show("modem");
        site.order("modem", "ABORT");
        site.clearThePath();
        site.order("modem/centre", "1700");
        site.order("modem/mode", "fec");
        page.awaitText("#send", "Send FEC");
        page.await("#waterfall[aria-valuenow='1700']");
        page.awaitText("#modem header", "standby");
        page.ask("#type-ahead", "(it.value = '', it.dispatchEvent(new Event('input')))");
        site.log.clear();
    }

    final void reload() throws Exception {
        page.reload();
        page.await("#waterfall[aria-valuenow='1700']");
    }

    /** Runs that script in place of each command that the page posts. It can {@code post()} it, and {@code mend()}. */
    final void onCommand(String script) throws Exception {
        page.ask("body", """
                ((real) => {
                  window.mend = () => { window.fetch = real; };
                  window.fetch = async (url, options) => {
                    const post = () => real(url, options);
                    if (options.method !== 'POST') return post();
                    %s;
                  };
                })(window.fetch)""".formatted(script));
    }

    final String typed() throws Exception {
        return page.ask("#type-ahead", "it.value").asText();
    }

    final void awaitTyped(String text) throws InterruptedException {
        Site.until("the type-ahead holds '" + text + "'", () -> typed().equals(text));
    }

    final void paste(String text) throws Exception {
        page.ask("#type-ahead", "(it.value += `" + text + "`, it.dispatchEvent(new Event('input')))");
    }

    final void awaitModem(String part) throws InterruptedException {
        Site.until("the modem says " + part, () -> site.state("modem").contains(part));
    }

    /** The overs that the distant station has copied, once there are that many. */
    final List<String> copied(int overs) throws InterruptedException {
        Site.until(overs + " overs are copied", () -> copied().size() >= overs);
        return copied();
    }

    private List<String> copied() {
        return site.log.stream()
                .filter(line -> line.contains("the distant station copied: "))
                .map(line -> line.replaceFirst(".*copied: ", ""))
                .toList();
    }
}
