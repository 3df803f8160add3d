package radio.shackhand.agent.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import radio.shackhand.agent.config.DemoConfig;
import radio.shackhand.testkit.Browser;
import radio.shackhand.testkit.Microphone;
import radio.shackhand.testkit.NullSink;
import radio.shackhand.testkit.Peers;
import radio.shackhand.testkit.Sphinx;

/** What Chromium plays when the demo answers its handheld, as PocketSphinx hears it. */
@Tag("slow")
class HandheldTest {
    private static final List<String> PHRASES =
            List.of("preamps on", "preamps off", "polarity two meters on", "polarity two meters off", "all off");

    @TempDir
    Path folder;

    @Test
    void theAnswerIsPlayedAloud() throws Exception {
        Peers.require("flite");
        Peers.require("pocketsphinx_batch");
        try (var sink = NullSink.start();
                var room = new Microphone(sink.environment(), "default");
                var site = new Site(
                                folder,
                                "",
                                text -> DemoConfig.speaking(text)
                                        .replace("answer = false # tones", "answer = true # tones"))
                        .start();
                var page = new Browser(folder.resolve("profile"), sink.environment())) {
            page.open("http://127.0.0.1:" + site.port + "/#/bench");
            // A busy computer may break the sound up, so it has several tries.
            Site.until("the words are heard", () -> {
                String words = "preamps on";
                site.order("channel/preamps", "OFF");
                room.catchUp();
                page.click("#handheld [aria-label='Send tone 0']");
                float[] played = room.next(5000);
                page.awaitText("#handheld-said", words);
                return Sphinx.recognise(List.of(played), Microphone.RATE, PHRASES, folder)
                        .equals(List.of(words));
            });
            page.click("#handheld-speaker[aria-pressed=true]");
            room.catchUp();
            page.click("#handheld [aria-label='Send tone 5']");
            assertThat(room.next(4000)).as("muted").containsOnly(0);

            page.click("#view-control");
            page.type("#say", "Stand clear");
            page.ask("#speech [type=submit]", "(it.click(), it.click())");
            page.awaitText("#handheld-said", "Stand clear");
            assertThat(site.log)
                    .filteredOn(line -> line.startsWith("say 'Stand clear'"))
                    .hasSize(1);
            assertThat(page.errors()).isEmpty();
        }
    }
}
