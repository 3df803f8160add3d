package radio.shackhand.agent.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import radio.shackhand.agent.audio.AudioTap;
import radio.shackhand.modem.dsp.Resampler;
import radio.shackhand.modem.fec.Panorama;

@Execution(ExecutionMode.CONCURRENT)
class CentreTest {
    private static SteppedStation station(String more) {
        return new SteppedStation(text -> text + more, devices -> {}).run(1000);
    }

    @Test
    void theModemAnswersOnlyWhereItIsTunedHoweverOftenThatMoves() {
        var bench = station("");
        for (int hz = 900; hz <= 1200; hz += 10) {
            bench.send("modem/centre", "" + hz).run(30);
        }
        assertThat(bench.state("modem/centre")).isEqualTo("{'usual_hz':1700,'audio_hz':1200}");
        bench.send("bench/distant", "{'call':'NALL','send':'HELLO'}").run(6000);
        assertThat(bench.events("link-started", "role")).isEmpty();
        bench.send("modem/centre", "{'audio_hz':1700}")
                .runUntil(() -> bench.text("rx").contains("HELLO"));
    }

    @Test
    void itIsRefusedWhileSendingLinkedOrScanningAndAllOffPutsItBack() {
        var bench = station("\n[scanner]\nstart = false\n[scanner.channels]\n1 = { centre_khz = 7036.5 }\n");
        bench.send("modem/centre", "1000").send("modem", "{'mode':'fec','send':'CQ'}");
        bench.send("modem/centre", "1100").send("modem/centre", "399").run(500);
        assertThat(bench.state("modem/centre")).isEqualTo("{'usual_hz':1700,'audio_hz':1000}");
        bench.send("all-off", "").run(2000);
        assertThat(bench.state("modem/centre")).isEqualTo("{'audio_hz':1700}");
        bench.send("modem", "{'call':'GPLX'}")
                .run(1000)
                .send("modem/centre", "1100")
                .run(100);
        bench.send("all-off", "").run(2000).send("scanner", "START").run(1000);
        bench.send("modem/centre", "1100").run(100);
        assertThat(bench.state("modem/centre")).isEqualTo("{'audio_hz':1500}");
        assertThat(bench.events("refused", "reason"))
                .satisfiesExactly(
                        reason -> assertThat(reason).contains("400 to 2900"),
                        reason -> assertThat(reason).contains("sending or linked"),
                        reason -> assertThat(reason).contains("sending or linked"),
                        reason -> assertThat(reason).contains("scanner is running"));
    }

    @Test
    void theLastSignalIsRememberedUntilTheDialMoves() {
        var bench = station("").send("bench/distant", "{'send':'CQ K','centre_hz':1200}");
        bench.runUntil(() -> bench.state("modem/centre").contains("heard_hz")).run(1000);
        assertThat(bench.state("modem")).contains("standby");
        assertThat(bench.state("modem/centre")).matches(".'heard_hz':(119.|120.),'audio_hz':1700.");
        bench.send("synthesizer", "{'frequency_khz':7038}").run(200);
        assertThat(bench.state("modem/centre")).isEqualTo("{'audio_hz':1700}");
    }

    @Test
    void theTapShowsTheOtherStationsTonesDuringALink() {
        var bench = station("");
        AudioTap tap = bench.station.modemAudio().orElseThrow();
        var panorama = new Panorama();
        var resampler = new Resampler(tap.rate(), Panorama.RATE, panorama::accept);
        bench.send("bench/distant", "{'call':'NALL','send':'" + "THE QUICK BROWN FOX ".repeat(5) + "'}");
        bench.runUntil(() -> bench.text("rx").contains("THE"));
        List<Panorama.Tones> seen = new ArrayList<>();
        for (int row = 0; row < 50; row++) {
            bench.run(100);
            tap.drain(resampler);
            panorama.tonesNear(1700).ifPresent(seen::add);
        }
        assertThat(seen)
                .hasSizeGreaterThan(35)
                .allSatisfy(tones ->
                        assertThat((tones.lowHz() + tones.highHz()) / 2).isBetween(1680, 1720));
    }
}
