package radio.shackhand.agent.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import radio.shackhand.agent.config.DemoConfig;
import radio.shackhand.testkit.Browser;

/** The console in Chromium, against a running station. */
class ConsoleTest extends ConsoleCase {
    private static final String RULE = """
            [rule.spare-follows]
            when = { topic = "channel/spare-hash", is = "ON" }
            steps = [{ topic = "radio/hf", ptt = "ON" }]
            transmits = true
            """;

    private static final String GROUP = """
            [device.switch]
            type = "mcp23017"
            address = 0x22
            simulated = true
            [channel.dipole]
            line = "!switch:A0"
            switches = "hf"
            group = "antenna"
            bands_khz = [[7000, 7300]]
            dead_ms = 0
            [channel.vertical]
            line = "!switch:A1"
            switches = "hf"
            group = "antenna"
            bands_khz = [[7000, 7300]]
            """;

    private static final String CAT = """
            [device.rig]
            type = "rigctld"
            simulated = true
            [radio.scout]
            dial = "rig"
            """;

    @Override
    String configure(String text) {
        return text + RULE + GROUP + CAT;
    }

    @AfterEach
    void backToRest() throws Exception {
        site.order("all-off", "");
        page.awaitText("#air", "Off air");
    }

    @Test
    void aRadioOnCatShowsWhatItTellsAndTakesAMode() throws Exception {
        page.awaitText("#cat-scout", "S5");
        page.ask("[aria-label='Mode of scout']", "(it.value = 'CW', it.dispatchEvent(new Event('change')))");
        page.awaitText("#cat-scout", "CW · filter 2400 Hz · power 100 %");
    }

    @Test
    void aGroupShowsItsChoiceAndGoesBackToAutomatic() throws Exception {
        show("control");
        page.click("#channel-vertical");
        page.awaitText("#station", "vertical");
        page.click("[aria-label='Let the frequency choose antenna']");
        page.awaitText("#station", "dipole");
        Site.until("the relay closes", () -> site.closed("dipole"));
    }

    @Test
    void aRuleSaysWhyItIsRefusedAndCanBeSwitchedOff() throws Exception {
        show("control");
        page.awaitText("#rules", "watching");
        site.order("radio/hf", "{'frequency_khz':7040}");
        site.order("channel/spare-hash", "ON");
        page.awaitText("#rules", "only within automatic_khz");
        page.click("#rule-spare-follows");
        page.await("#rule-spare-follows[aria-pressed=false]");
    }

    @Test
    void aKeyClosesItsRelayByClickByKeyboardAndByTones() throws Exception {
        show("control");
        page.click("#channel-preamps");
        Site.until("the relay closes", () -> site.closed("preamps"));
        page.await("#channel-preamps[aria-pressed=true]");
        show("history");
        page.awaitText(".log", "preamps ON (web, alice at 127.0.0.1)");
        show("control");
        page.type("#channel-preamps", " ");
        Site.until("the relay opens", () -> !site.closed("preamps"));

        show("bench");
        page.click("#handheld [aria-label='Send tone 2']");
        page.awaitText("#air", "On air");
        assertThat(site.log).anyMatch(line -> line.startsWith("heard key 2"));
        page.click("#all-off");
        Site.until("PTT opens", () -> !site.closed("hf"));
    }

    @Test
    void tunesTheDialAndTheModemAndShowsTheSignalOnTheBars() throws Exception {
        show("radio");
        page.type(".dial input", "7038" + Browser.ENTER);
        Site.until(
                "the synthesizer's pins change", () -> site.state("bench/wires").contains("'bcd':'7038'"));
        page.awaitText("#dial-hf", "7038");

        show("modem");
        page.clickAt("#waterfall", 1200 / 3200.0);
        Site.until("the centre moves", () -> site.state("modem/centre").matches(".*:(1195|1200|1205)}"));
        site.order("modem/centre", "1200");
        page.await("#waterfall[aria-valuenow='1200']");
        page.type("#waterfall", Browser.RIGHT);
        page.await("#waterfall[aria-valuenow='1210']");

        site.clearThePath();
        site.order("bench/distant", "{'send':'RYRY DE GPLX','centre_hz':1310}");
        // Five steps of 20 Hz to the right of the target, which is the sixteenth.
        page.await("#bar-centre .lit:nth-child(21)");
        Site.until("both tones are lit", () -> page.is("#bar-spectral", "it.querySelectorAll('.lit').length === 2"));
        Site.until("the upper tone stands out of the noise", () -> dark(1395) != dark(2500));
        page.awaitText("#traffic", "RYRY");
    }

    /** In the newest row. */
    private boolean dark(int hz) throws Exception {
        return page.is("canvas", "it.getContext('2d').getImageData(" + hz + " / 7.8125, 0, 1, 1).data[1] < 128");
    }

    /** On a station of its own, which arbitrates and is left in disorder. */
    @Test
    void eachButtonIsObeyedAndALostSoundCardBlanksTheWaterfall(@TempDir Path own) throws Exception {
        try (Site other = new Site(own, "", DemoConfig::arbitrating).start()) {
            page.open("http://127.0.0.1:" + other.port + "/");
            page.awaitText("#air", "Off air");
            assertThat(page.has("#lock[hidden]")).isTrue();
            for (String lever : new String[] {"#inhibit", "#lockout", "#scan", "[aria-label='Port 3 enabled']"}) {
                show(page.ask(lever, "it.closest('.view').dataset.view").asText());
                boolean lit = page.has(lever + "[data-lit=true]");
                page.click(lever);
                page.await(lever + "[data-lit=" + !lit + "]");
                page.click(lever);
                page.await(lever + "[data-lit=" + lit + "]");
            }
            page.type("#azimuth", "200,5");
            press(other, "#rotator [type=submit]", "rotator to azimuth 200.5");
            press(other, "#rotator-park", "rotator PARK");
            press(other, "[aria-label='Jog up']", "rotator UP for 2 s");
            press(other, "#rotator-stop", "rotator STOP");
            press(other, "#trackers button", "rotator RESUME");
            press(other, ".stops > :nth-child(3)", "stop the scanner on channel 2");
            show("control");
            page.click("[aria-label='Run pass']");
            Site.until("the scene has run", () -> other.closed("polarity-2m"));
            page.click("#save-recording");
            page.awaitText("#station", "1 saved");
            show("mail");
            press(other, "[aria-label='Forward to GB7PLX now']", "forward to GB7PLX");
            press(other, "#all-off", "all off");

            show("modem");
            String shades = "(it.scrollIntoView(), new Set(new Uint32Array("
                    + "it.getContext('2d').getImageData(0, 0, it.width, it.height).data.buffer)).size)";
            other.order("bench/distant", "{'send':'RYRY DE GPLX','centre_hz':1310}");
            Site.until("it is drawn", () -> page.is("canvas", shades + " > 1"));
            other.order("bench/fault", "{'fault':'unplug','device':'hf-card'}");
            Site.until("it is blank", () -> page.is("canvas", shades + " === 1"));
            assertThat(other.log).noneMatch(line -> line.startsWith("refused"));
        } finally {
            page.open(address());
        }
    }

    private void press(Site at, String button, String command) throws Exception {
        page.click(button);
        Site.until(command + " is logged", () -> at.log.stream().anyMatch(line -> line.contains(command + " (web")));
    }

    @Test
    void keysReachTheLcdAsTypedAndItsGlassFits() throws Exception {
        show("bench");
        page.click("#next-view");
        page.type("#glass", "{f1}cq");
        page.awaitText("#glass", "F1CQ_");
        assertThat(page.is("#glass", "it.scrollWidth <= it.clientWidth")).isTrue();
    }

    @Test
    void aDeadNetworkLeavesNothingStaleAndThePageComesBackByItself() throws Exception {
        show("control");
        site.order("channel/spare-6", "ON");
        page.await("#channel-spare-6[data-lit=true]");
        cable.cut();
        page.awaitText("#faults", "Offline");
        assertThat(page.text("#air")).contains("Unknown");
        assertThat(page.text("#dial-hf") + page.text(".meter .value") + page.text(".axis .value"))
                .isEqualTo("–––");
        assertThat(page.has(".key[data-lit=true], .key[data-lit=false], .needle[visibility=visible]"))
                .isFalse();
        page.click("#channel-spare-9");
        page.awaitText(".notices", "Not sent");

        site.order("channel/spare-6", "OFF");
        cable.mend();
        page.await("#channel-spare-6[data-lit=false]");
        assertThat(site.closed("spare-9")).isFalse();
    }

    @Test
    void onAPhoneAFaultAndAllOffStayInViewAndNothingMoves() throws Exception {
        page.client(360, 700);
        show("bench");
        int height = page.ask("main", "it.offsetHeight").asInt();
        page.click("#bench-unlock");
        page.awaitText("#faults", "1 fault");
        assertThat(page.ask("main", "it.offsetHeight").asInt()).isEqualTo(height);
        assertThat(page.is("html", "it.scrollTop > 0 && it.scrollWidth <= it.clientWidth"))
                .isTrue();
        assertThat(page.is("#all-off", "it.getBoundingClientRect().top >= 0")).isTrue();
        String small = "[...it.querySelectorAll('button')].filter((b) => b.offsetWidth"
                + " && Math.min(b.offsetWidth, b.offsetHeight) < 44).map((b) => b.textContent).join()";
        assertThat(page.ask("body", small).asText()).isEmpty();
        page.click("#bench-relock");
        page.awaitText("#faults", "No faults");
        page.client(1200, 700);
    }

    @Test
    void aWrongPasswordIsRefusedAndAViewerSeesTheStationButNoMail() throws Exception {
        logOut();
        page.type("[name=username]", "victor" + Browser.TAB + "wrong" + Browser.ENTER);
        page.awaitText(".verdict", "wrong name or password");
        assertThat(page.has(".panel")).isFalse();
        page.type("[name=password]", Site.PASSWORD + Browser.ENTER);
        page.await("#channel-preamps[data-lit=false]:disabled");
        assertThat(page.has("#mail, #tab-log, #bench, main button:enabled:not(#history *), #all-off:enabled"))
                .isFalse();
        logOut();
        logIn("alice");
    }

    @Test
    void whatALostBoardHasLeftOnIsShownInDoubt() throws Exception {
        site.order("channel/preamps", "ON");
        site.order("channel/rotor-up", "ON");
        Site.until("the relays close", () -> site.closed("preamps") && site.closed("rotor-up"));
        site.order("bench/fault", "{'fault':'unplug','device':'relays'}");
        page.awaitText("#channel-preamps", "may be on");
        page.awaitText("#rotator", "may be turning");
        page.click("#all-off");
        page.awaitText(".notices", "Not confirmed: the order was taken, but the rotator may still be turning");
        site.order("bench/fault", "{'fault':'plug','device':'relays'}");
        page.awaitText("#faults", "No faults");
    }
}
