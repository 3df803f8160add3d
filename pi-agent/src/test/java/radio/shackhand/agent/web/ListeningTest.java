package radio.shackhand.agent.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import radio.shackhand.testkit.Browser;
import radio.shackhand.testkit.Microphone;
import radio.shackhand.testkit.NullSink;

/** What Chromium really plays, on a page that it takes for another computer's on plain http. */
@Tag("slow")
class ListeningTest {
    private static final int[] KEY_5 = {770, 1336};

    /**
     * Feeds the page's speaker a minute of sound on a made-up 44.1 kHz clock of some speed, in bursts of some number of
     * frames. Gives the furthest ahead that it played, in seconds, and how often a piece did not join the last.
     */
    private static final String FEED = """
            import("/console/speaker.js").then(({ speaker }) => {
              const real = AudioContext;
              let now = 0, end = 0, furthest = 0, breaks = 0;
              window.AudioContext = function () {
                return {
                  sampleRate: 44100, state: "running", resume() {}, get currentTime() { return now; },
                  createBuffer: (channels, length, sampleRate) => new AudioBuffer({ length, sampleRate }),
                  createBufferSource: () => ({ connect() {}, stop() {}, start(at) {
                    breaks += Math.abs(at - end) > 1e-6;
                    furthest = Math.max(furthest, at - now);
                    end = at + this.buffer.duration;
                  } }),
                };
              };
              const sound = speaker();
              window.AudioContext = real;
              for (let frame = 0; frame < 1200; frame++) {
                now = (frame - frame %% %d) * 0.05 * %s;
                sound.play(new Uint8Array(400));
              }
              return { furthest, breaks };
            })""";

    @TempDir
    Path folder;

    private static void assertBounded(Browser page, int burst, double speed, int mostBreaks) throws Exception {
        var played = page.ask("body", FEED.formatted(burst, speed));
        assertThat(played.get("furthest").asDouble()).isBetween(0.1, 0.25);
        assertThat(played.get("breaks").asInt()).isBetween(1, mostBreaks);
    }

    /** Listens, again if a busy computer has had it dropped, and gives the key's share of 120 ms of what is played. */
    private static double share(Browser page, String radio, Microphone room) throws Exception {
        if (page.has("#listen-" + radio + "[aria-pressed=false]")) {
            page.click("#listen-" + radio);
        }
        room.catchUp();
        return room.shareOf(120, KEY_5);
    }

    @Test
    void anOperatorHearsAReceiverAndIsToldWhyItStops() throws Exception {
        try (var sink = NullSink.start();
                var room = new Microphone(sink.environment(), "default");
                var site = new Site(folder, "hosts = ['" + Browser.ELSEWHERE + "']\n" + Site.USERS).start();
                var cable = new Cable(site.port);
                var page = new Browser(folder.resolve("profile"), sink.environment())) {
            page.client(390, 800);
            page.open("http://" + Browser.ELSEWHERE + ":" + cable.port() + "/#/radio");
            page.type("[name=username]", "alice" + Browser.TAB + Site.PASSWORD + Browser.ENTER);
            assertThat(page.is("body", "isSecureContext")).isFalse();

            assertBounded(page, 1, 1, 1);
            assertBounded(page, 1, 0.995, 3);
            assertBounded(page, 1, 1.005, 3);
            assertBounded(page, 20, 1, 480);

            site.order("bench/handheld", "{'keys':'5','hold_ms':60000}");
            // That spans two joints of pieces, and a bad one would spoil it.
            Site.until("the key's tones are played, and little else", () -> share(page, "vhf", room) > 0.99);

            // The other radio has only hiss.
            Site.until("hiss is played", () -> {
                double share = share(page, "hf", room);
                return share > 0 && share < 0.01;
            });
            page.await("#listen-vhf[aria-pressed=false]");

            page.awaitText("#listen", "listening");
            cable.cut();
            page.awaitText("#listen", "Stopped: ");
            cable.mend();

            page.click("#listen-vhf");
            page.awaitText("#listen", "listening");
            site.order("bench/fault", "{'fault':'unplug','device':'vhf-card'}");
            page.awaitText("#listen", "Stopped: its sound card is not working");
            assertThat(page.is("html", "it.scrollWidth <= innerWidth")).isTrue();

            page.click("#listen-hf");
            page.awaitText("#listen", "listening");
            page.ask("body", "fetch('api/logout', {method: 'POST'}) && 0");
            page.awaitText("#listen", "Stopped: your login has ended.");
            assertThat(page.errors()).isEmpty();
        }
    }
}
