package radio.shackhand.benchmarks;

import java.util.Arrays;
import java.util.function.Supplier;
import radio.shackhand.modem.arq.ArqListener;
import radio.shackhand.modem.arq.ArqModem;
import radio.shackhand.modem.arq.ArqOutcome;
import radio.shackhand.modem.arq.ArqSettings;
import radio.shackhand.modem.arq.ArqState;
import radio.shackhand.modem.arq.Selcal;

/** Two ARQ stations pass one text. If the link is lost, the sender calls again with what was not acknowledged. */
final class ArqTrial implements ArqListener {
    /** What a station's receiver does to the audio. */
    @FunctionalInterface
    interface Radio {
        void pass(float[] block, boolean keyed);
    }

    private static final int BLOCK = ArqSettings.LARGEST_BLOCK;

    /** The trial gives up at this many times the text's length on a perfect path. */
    private static final int PATIENCE = 40;

    /** Longer than a slave waits for a rephasing, so that the new call is taken as new. */
    private static final int PAUSE_SECONDS = 50;

    private final StringBuilder printed = new StringBuilder();
    private int acknowledged;

    private ArqTrial() {}

    /** Only the text that was acknowledged is judged, and the time is scaled to the whole. */
    static CopyScore run(String text, GatedPath.Kind path) {
        return run(text, path, () -> (block, keyed) -> {
            if (keyed) {
                Arrays.fill(block, 0);
            }
        });
    }

    static CopyScore run(String text, GatedPath.Kind path, Supplier<Radio> radios) {
        Radio masterRadio = radios.get();
        Radio slaveRadio = radios.get();
        var trial = new ArqTrial();
        var called = new Selcal("WXYZ");
        var master = new ArqModem(ArqSettings.of(new Selcal("ABCD"), Trials.CENTRE_HZ), trial);
        var slave = new ArqModem(ArqSettings.of(called, Trials.CENTRE_HZ), trial);
        GatedPath out = path.direction(0);
        GatedPath back = path.direction(1);
        float[] fromMaster = new float[BLOCK];
        float[] fromSlave = new float[BLOCK];
        long samples = 0;
        long limit = PATIENCE * 150L * text.length() * ArqModem.RATE / 1000;
        for (long quiet = 0; trial.acknowledged < text.length() && samples < limit; samples += BLOCK) {
            quiet = master.state() == ArqState.STANDBY ? quiet + BLOCK : 0;
            if (samples == 0 || quiet > PAUSE_SECONDS * ArqModem.RATE) {
                master.call(called);
                master.send(text.substring(trial.acknowledged));
            }
            master.transmit(fromMaster, BLOCK);
            slave.transmit(fromSlave, BLOCK);
            out.pass(fromMaster, BLOCK);
            back.pass(fromSlave, BLOCK);
            hear(master, masterRadio, fromSlave);
            hear(slave, slaveRadio, fromMaster);
        }
        if (trial.acknowledged < text.length() / 2) {
            return new CopyScore(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        }
        double seconds = (double) samples / ArqModem.RATE * text.length() / trial.acknowledged;
        return CopyScore.of(text.substring(0, trial.acknowledged), trial.printed.toString(), seconds);
    }

    private static void hear(ArqModem station, Radio radio, float[] block) {
        radio.pass(block, station.keyed());
        station.receive(block, BLOCK);
    }

    @Override
    public void received(char character) {
        printed.append(character);
    }

    @Override
    public void acknowledged(char character) {
        acknowledged++;
    }

    @Override
    public void stateChanged(ArqState state) {}

    @Override
    public void ended(ArqOutcome outcome, String unsent) {}
}
