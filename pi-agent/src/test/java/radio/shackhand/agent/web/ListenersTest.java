package radio.shackhand.agent.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jetty.websocket.api.Session;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.agent.audio.AudioTap;
import radio.shackhand.agent.audio.CardDevice;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.io.Bell;
import radio.shackhand.controllers.Faults;
import radio.shackhand.modem.dsp.Resampler;
import radio.shackhand.sim.air.SimRadio;
import radio.shackhand.sim.air.SimSoundCard;
import radio.shackhand.sim.chips.SimCm108;

/** Listening, on a simulated card and clock. */
class ListenersTest {
    /** A page whose socket takes everything at once, as a kernel's buffer does. */
    private final class Page {
        String reason = "";
        boolean open = true;
        boolean reports = true;
        int bytes;
        int reported;

        final Session socket = (Session) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Session.class}, (self, method, arguments) -> {
                    switch (method.getName()) {
                        case "sendBinary" -> bytes += ((ByteBuffer) arguments[0]).remaining();
                        case "close" -> reason = (String) arguments[1];
                        case "disconnect" -> open = false;
                        case "hashCode" -> {
                            return hashCode();
                        }
                        default -> {}
                    }
                    return open;
                });

        Page() {
            listeners.join(socket, new WebUser("alice", true, () -> loggedIn), "hf", ms);
            pages.add(this);
        }
    }

    private long ms;
    private boolean loggedIn = true;
    private final List<Page> pages = new ArrayList<>();
    private final CardDevice card;
    private final AudioTap tap;
    private final Listeners listeners;

    ListenersTest() {
        var usb = new SimSoundCard(new SimCm108(), () -> ms * 1_000_000);
        usb.connect(0, new SimRadio(() -> false));
        card = new CardDevice("card", usb, new Faults(event -> {}), () -> ms * 1_000_000, new Bell());
        tap = new AudioTap(card.lane(0));
        listeners = new Listeners(List.of(new Receiver("hf", tap)), new Bell());
        card.worker().service();
    }

    private void run(int spanMs) {
        for (long end = ms + spanMs; ms < end; ) {
            ms += 10;
            card.worker().service();
            listeners.service(ms);
            for (Page page : pages) {
                if (page.reports && page.bytes - page.reported >= 1600) {
                    listeners.heard(page.socket, "" + (page.bytes - page.reported), ms);
                    page.reported = page.bytes;
                }
            }
        }
    }

    @Test
    void oneThatFallsBehindIsToldAndCutOffWhileAnotherHearsOn() {
        var good = new Page();
        var slow = new Page();
        slow.reports = false;
        run(2000);
        assertThat(slow.reason).isEqualTo("the network is too slow");
        assertThat(slow.bytes).isEqualTo(12_000);
        run(3000);
        assertThat(slow.open).isFalse();
        assertThat(good.open).isTrue();
        assertThat(good.bytes).isEqualTo(5 * 8000 - 400);
    }

    @Test
    void nothingIsCopiedOnceTheLastHasLeftAndTheCardRests() {
        card.rest(true);
        var page = new Page();
        run(200);
        page.open = false;
        run(200);
        assertThat(listeners.service(ms)).isEqualTo(Long.MAX_VALUE);
        ms += 10;
        assertThat(card.worker().service()).as("the card's wait").isPositive();
        List<Integer> copied = new ArrayList<>();
        tap.drain(new Resampler(1, 1, (samples, count) -> copied.add(count)));
        assertThat(copied).isEmpty();
    }

    @Test
    void theNinthIsToldToWaitForAPlace() {
        List<Page> eight = Stream.generate(Page::new).limit(8).toList();
        var ninth = new Page();
        eight.get(0).open = false;
        var tenth = new Page();
        run(200);
        assertThat(ninth.reason).startsWith("8 are listening already");
        assertThat(ninth.bytes).isZero();
        assertThat(tenth.bytes).isPositive();
    }

    @Test
    void nothingIsSentAfterTheLoginEnds() {
        var page = new Page();
        run(200);
        int before = page.bytes;
        loggedIn = false;
        run(200);
        assertThat(page.bytes).isPositive().isEqualTo(before);
        assertThat(page.reason).isEqualTo("your login has ended");
    }

    @Test
    void aLostCardIsGivenAsTheReason() {
        var page = new Page();
        card.worker().stop();
        listeners.service(ms);
        assertThat(page.reason).contains("sound card is not working");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-1", "watch", "99999999999", "5000"})
    void aReportThatCannotBeTrueCutsItOff(String report) {
        var page = new Page();
        run(200);
        listeners.heard(page.socket, report, ms);
        assertThat(page.open).isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"access = 'open' | hf uhf vhf", "access = ['alice'], lock = '#' | hf"})
    void neitherSideOfTheCardThatCarriesCodesIsOffered(String access, String offered) throws ConfigException {
        var config = ConfigReader.parse("""
                station = { name = "t", callsign = "N0CALL", data = "/nowhere" }
                mqtt = { broker = "none" }
                device.one = { type = "sound", card = "usb:1-1", simulated = true }
                device.two = { type = "sound", card = "usb:1-2", simulated = true }
                radio.hf = { audio = "one:left" }
                radio.uhf = { audio = "two:left" }
                radio.vhf = { audio = "two:right" }
                keypad = { radio = "vhf", %s }
                """.formatted(access), Path.of("t.toml"));
        assertThat(Receiver.offered(config)).containsExactlyInAnyOrder(offered.split(" "));
    }
}
