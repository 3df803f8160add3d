package radio.shackhand.agent.web;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import radio.shackhand.testkit.Browser;

/** The dial, the rotator and the latches in the console, on a station with no data folder. */
class ControlsTest extends ConsoleCase {
    @Override
    String configure(String text) {
        return text.replaceAll("(?m)^data = .*", "").replaceAll("(?ms)^\\[mailbox].*?(?=^\\[scanner])", "");
    }

    private void enter(String field, String text) throws Exception {
        page.ask(field, "it.value = ''");
        page.type(field, text + Browser.ENTER);
    }

    private long logged(String words) {
        return site.log.stream().filter(line -> line.contains(words)).count();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "7038 | 7038",
                "7.038 | 7038",
                "7,038 | 7038",
                "7 038 kHz | 7038",
                "7,038 kHz | 7038",
                "７０３８ | 7038",
                "7.0385 MHz | 7038.5",
                "7038,5 | 7038.5",
                "7038.500 | 7038.5",
                "14,070.5 | 14070.5",
                "14.070,5 | 14070.5",
                "7.038.500 | 7038.5",
                "7038000 Hz | 7038",
                "14.1 | 14100",
                "518 | 518",
                "137.5 kHz | 137.5",
                "145.500 MHz | 145500",
                "145.500 | Is 145.500 in kHz or MHz? Add the unit, or type 145500 for 145.5 MHz.",
                "7.0.38 | “7.0.38” is no frequency. Type one such as 7038, or 7.038 MHz.",
                "-7038 | “-7038” is no frequency. Type one such as 7038, or 7.038 MHz."
            })
    void aFrequencyIsReadAsOperatorsWriteIt(String typed, String expected) throws Exception {
        String read = "import('/console/typed.js').then((module) => module.typedKhz('%s')).catch((e) => e.message)";
        assertThat(page.ask("body", read.formatted(typed)).asText()).isEqualTo(expected);
    }

    @Test
    void whatIsTypedIsObeyedOrRefusedInPlainWordsAndOutlastsAReload() throws Exception {
        show("radio");
        enter("#tune-hf", "");
        page.awaitText(".dial .complaint", "Type one such as 7038");
        enter("#tune-hf", "7038.5");
        page.awaitText(".dial .complaint", "tunes in whole kHz. Type 7038 or 7039.");
        enter("#tune-hf", "7.037");
        page.awaitText("#dial-hf", "7037");
        enter("#azimuth", "");
        page.awaitText("#rotator .complaint", "Type an angle");
        enter("#azimuth", "south");
        page.awaitText("#rotator .complaint", "“south” is no angle");
        enter("#azimuth", "200°");
        Site.until("it is aimed", () -> logged("rotator to azimuth 200 (web") > 0);

        page.reload();
        Site.until("the frequency is back", () -> page.is("#tune-hf", "it.value === '7.037'"));
        assertThat(page.ask("#azimuth", "it.value").asText()).isEqualTo("200°");
    }

    @Test
    void twoQuickStepsAreTwoSteps() throws Exception {
        show("radio");
        site.order("radio/hf", "{'frequency_khz':7040}");
        page.awaitText("#dial-hf", "7040");
        page.ask("[aria-label='hf up 1 kHz']", "(it.click(), it.click(), it.click())");
        page.awaitText("#dial-hf", "7043");
    }

    @Test
    void aFingerIsNeverTakenForATrackerAndATrackerThatIsHeldOffIsShown() throws Exception {
        show("radio");
        long before = logged("rotator RIGHT");
        // Only a run of different seconds makes a tracker.
        for (int jog = 0; jog < 12; jog++) {
            site.order("rotator", "{'elevation':0,'by':'gpredict#1'}");
            page.click("[aria-label='Jog right']");
            Thread.sleep(1000);
        }
        page.click("#all-off");
        // To wait for gpredict alone would be to wait until a hold on the page had lapsed.
        page.awaitText("#trackers", "held off: all off");
        assertThat(page.text("#trackers")).contains("gpredict held off");
        page.click("[aria-label='Jog right']");
        Site.until("every jog is obeyed", () -> logged("rotator RIGHT") - before == 13);
        assertThat(site.log).noneMatch(line -> line.contains("tracking was stopped") && line.contains("web"));

        assertThat(page.text("#rotator")).doesNotContain("Resume");
        page.click("[aria-label='Let in tracking programs']");
        page.awaitText("#trackers", "none held off");
    }

    /** Lists the commands that the page posts from now on, so that one which is not posted needs no wait. */
    private void listCommands() throws Exception {
        page.ask("body", """
                ((real) => {
                  window.posted = [];
                  window.fetch = (url, options) => (options.body && posted.push(url + options.body), real(url, options));
                })(window.realFetch ||= window.fetch)""");
    }

    private String commands() throws Exception {
        return page.ask("body", "posted.join(' ').replaceAll('api/set/', '')").asText();
    }

    @Test
    void aDoubleTapNeitherLiftsALatchNorClosesARelayAgain() throws Exception {
        site.order("channel/spare-6", "ON");
        show("control");
        listCommands();
        doubleTap("#channel-spare-6[aria-pressed=true]", "#channel-spare-6[aria-pressed=false]");
        doubleTap("#lockout[aria-pressed=false]", "#lockout[aria-pressed=true]");
        assertThat(commands()).isEqualTo("channel/spare-6\"OFF\" lockout\"ON\"");
        page.click("#lockout");
        page.await("#lockout[aria-pressed=false]");
    }

    @Test
    void theSecondTapOfTwoDoesNotLandOnWhatLayBeneath() throws Exception {
        show("modem");
        site.order("modem/centre", "1200");
        page.awaitText("#verdict", "Calls at 1700 Hz may go unanswered");
        listCommands();
        doubleTap("#moved:not([hidden]) #centre-back", "#moved[hidden]");
        assertThat(commands()).isEqualTo("modem/centre{\"audio_hz\":1700}");
        assertThat(page.text("#verdict")).doesNotContain("off centre");
    }

    @Test
    void aPasteThatDoesNotFitIsRefusedWhole() throws Exception {
        show("modem");
        String paste = """
                ((clipboardData) => (clipboardData.setData('text/plain', 'A'.repeat(%d)),
                  it.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }))
                ))(new DataTransfer())""";
        assertThat(page.is("#type-ahead", paste.formatted(1900))).isTrue();
        assertThat(page.is("#type-ahead", paste.formatted(1901))).isFalse();
        page.awaitText(".notices", "that would make 1901 characters, and 1900 fit here");
    }

    @Test
    void settingsAndReadingsTakeACommaAndAUnit() throws Exception {
        show("modem");
        site.order("modem/mode", "rtty");
        page.awaitText("#send", "Send RTTY");
        page.click("#show-settings");
        enter("#mode-settings [name=shift_hz]", "wide");
        page.awaitText(".notices", "“wide” is no number");
        page.type("#mode-settings [name=baud]", "56,92 Bd");
        enter("#mode-settings [name=shift_hz]", "425 Hz");
        page.awaitText(".modes .summary", "baud=56.92");
        page.awaitText(".modes .summary", "shift_hz=425");

        show("bench");
        enter("form.rocker input", "12,9 V");
        page.awaitText("#meter-supply", "12.9");
    }

    @Test
    void theInhibitWarnsThatItWillNotOutlastARestart() throws Exception {
        show("control");
        page.click("#inhibit");
        page.awaitText("#inhibit-warning", "will not outlast a restart");
        page.click("#inhibit");
        page.await("#inhibit-warning:empty");
    }
}
