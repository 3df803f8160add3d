package radio.shackhand.agent.web;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.audio.AudioTap;
import radio.shackhand.agent.config.CodedAudio;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.station.Station;
import radio.shackhand.modem.dsp.Resampler;
import radio.shackhand.sim.air.SimRadio;

/** One radio's sound as the page takes it: 8000 signed bytes a second, on the mu-law curve. */
final class Receiver {
    static final int RATE = 8000;

    private static final double MU = 255;

    /** No radio's name has a dot. */
    private static final String HANDHELD = "bench.handheld";

    final String radio;

    private final AudioTap tap;
    private final ByteArrayOutputStream coded = new ByteArrayOutputStream();
    private @Nullable Resampler resampler;
    private int cardRate;

    Receiver(String radio, AudioTap tap) {
        this.radio = radio;
        this.tap = tap;
    }

    /** The radios that may be heard. */
    static List<String> offered(StationConfig config) {
        return config.radios().stream()
                .filter(radio -> radio.audio() != null && !CodedAudio.mayReach(config, radio.audio()))
                .map(StationConfig.Radio::name)
                .toList();
    }

    /** The station's own, and the bench's handheld, which hears what a simulated control radio sends. */
    static List<Receiver> all(StationConfig config, Station station) {
        List<Receiver> all = new ArrayList<>(station.all(Receiver.class));
        StationConfig.Keypad keypad = config.keypad();
        SimRadio radio = keypad == null ? null : station.bench().radios().get(keypad.radio());
        if (radio != null) {
            all.add(new Receiver(HANDHELD, new AudioTap(radio)));
        }
        return all;
    }

    /** What has come since the last call, or null if the card is not working. */
    byte @Nullable [] take() {
        int rate = tap.rate();
        if (rate == 0) {
            return null;
        }
        if (resampler == null || rate != cardRate) {
            cardRate = rate;
            resampler = new Resampler(rate, RATE, this::code);
        }
        coded.reset();
        tap.drain(resampler);
        return coded.toByteArray();
    }

    void rest() {
        tap.shut();
        resampler = null;
    }

    private void code(float[] samples, int count) {
        for (int i = 0; i < count; i++) {
            double size = Math.log1p(MU * Math.min(1, Math.abs(samples[i]))) / Math.log1p(MU);
            coded.write((int) Math.round(Math.copySign(Byte.MAX_VALUE * size, samples[i])));
        }
    }
}
