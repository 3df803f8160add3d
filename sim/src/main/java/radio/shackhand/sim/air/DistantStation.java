package radio.shackhand.sim.air;

import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import radio.shackhand.modem.amtor.AmtorText;
import radio.shackhand.modem.arq.ArqListener;
import radio.shackhand.modem.arq.ArqModem;
import radio.shackhand.modem.arq.ArqOutcome;
import radio.shackhand.modem.arq.ArqRole;
import radio.shackhand.modem.arq.ArqSettings;
import radio.shackhand.modem.arq.ArqState;
import radio.shackhand.modem.arq.Selcal;
import radio.shackhand.modem.dsp.Resampler;

/**
 * An ARQ station at the far end of an HF path. Called and given the link, it says what it was told to, or else how much
 * it copied, and hands back; signed on to by its callsign, it is a mailbox. As the caller it sends its text and ends. It sleeps, noise and all, while the air is quiet.
 */
public final class DistantStation implements SimRadio.Peer {
    public static final Selcal SELCAL = new Selcal("GPLX");

    private static final int AWAKE_FRAMES = 2 * SimRadio.RATE;
    private static final int LONGEST_OVER = 10_000;

    /** No two dials agree. */
    private static final int OFF_TUNE_HZ = 12;

    /** Scales the modem's half of full scale down to leave room for fading and noise. */
    private static final float GAIN = 0.1f;

    private final ArqModem modem;
    private final HfPath outward;
    private final HfPath homeward = new HfPath(0.5, 2);
    private final Resampler down = new Resampler(SimRadio.RATE, HfPath.RATE, this::step);
    private final Resampler up = new Resampler(HfPath.RATE, SimRadio.RATE, this::append);
    private final float[] block = new float[ArqSettings.LARGEST_BLOCK];
    private final float[] ready = new float[SimRadio.RATE / 4];
    private final Queue<String> overs = new ArrayBlockingQueue<>(16);
    private final StringBuilder copied = new StringBuilder(LONGEST_OVER);
    private volatile HfPath.Conditions path = new HfPath.Conditions(3000, 10, HfPath.Fading.MODERATE);
    private final int usualHz;
    private final int sideband;
    private @Nullable Function<String, Optional<String>> script;
    private long onAirHz;
    private int readyFrames;
    private int awakeFrames;

    /** It listens on the audio frequency and sideband of the radio that it works, whose audio has that peak. */
    public DistantStation(int centreHz, boolean upperSideband, double peak) {
        usualHz = centreHz;
        sideband = upperSideband ? 1 : -1;
        outward = new HfPath(peak, 1);
        modem = new ArqModem(
                ArqSettings.of(SELCAL, centreHz + OFF_TUNE_HZ).withUpperSideband(upperSideband), new Operator());
        modem.carryBlanks();
    }

    public HfPath.Conditions path() {
        return path;
    }

    public void path(HfPath.Conditions conditions) {
        path = conditions;
    }

    /** Tells it where the radio that it works is tuned, which matters once it has a frequency of its own. */
    public synchronized void dial(long dialHz) {
        long audioHz = onAirHz == 0 ? usualHz : sideband * (onAirHz - dialHz);
        double offsetHz = audioHz < 300 || audioHz > 3000 ? Double.NaN : (double) (audioHz - usualHz);
        homeward.offset(offsetHz);
        outward.offset(-offsetHz);
    }

    /**
     * Returns false if it is in a contact already.
     *
     * @param centreHz its frequency on the air for this contact, or 0 to be wherever the radio is
     */
    public synchronized boolean call(Selcal selcal, String text, long centreHz) {
        if (modem.state() != ArqState.STANDBY) {
            return false;
        }
        onAirHz = centreHz;
        modem.call(selcal);
        modem.send(text);
        if (script == null) {
            modem.end();
        }
        return true;
    }

    /** From now on that is given each over copied, and returns the next one to send, or nothing to end the contact. */
    public synchronized void follow(Function<String, Optional<String>> dialogue) {
        script = dialogue;
    }

    public synchronized boolean inContact() {
        return modem.state() != ArqState.STANDBY;
    }

    /** Text for its next over. Returns false if too much is waiting. */
    public synchronized boolean say(String text) {
        return modem.send(text);
    }

    /** The next over that it has copied, if any. */
    public @Nullable String nextOver() {
        return overs.poll();
    }

    @Override
    public synchronized void exchange(float[] radiated, boolean keyed, float[] arriving, int count) {
        awakeFrames = keyed || modem.state() != ArqState.STANDBY ? AWAKE_FRAMES : Math.max(0, awakeFrames - count);
        if (awakeFrames > 0) {
            down.accept(radiated, count);
            int given = Math.min(count, readyFrames);
            for (int i = 0; i < given; i++) {
                arriving[i] += GAIN * ready[i];
            }
            readyFrames -= given;
            System.arraycopy(ready, given, ready, 0, readyFrames);
        }
    }

    private void step(float[] samples, int count) {
        for (int from = 0; from < count; from += block.length) {
            int length = Math.min(block.length, count - from);
            modem.transmit(block, length);
            boolean deaf = modem.keyed();
            homeward.pass(block, length, path);
            up.accept(block, length);
            System.arraycopy(samples, from, block, 0, length);
            outward.pass(block, length, path);
            for (int i = 0; deaf && i < length; i++) {
                block[i] = 0;
            }
            modem.receive(block, length);
        }
    }

    private void append(float[] frames, int count) {
        System.arraycopy(frames, 0, ready, readyFrames, count);
        readyFrames += count;
    }

    private final class Operator implements ArqListener {
        private final DistantMailbox mailbox = new DistantMailbox();
        private String lastOver = "";
        private boolean asked;

        @Override
        public void received(char character) {
            if (copied.length() < LONGEST_OVER) {
                copied.append(character);
            }
            asked = true;
        }

        @Override
        public void acknowledged(char character) {}

        @Override
        public void stateChanged(ArqState state) {
            if (state == ArqState.SENDING || state == ArqState.STANDBY) {
                report();
            }
            if (state == ArqState.SENDING && asked && script != null) {
                asked = false;
                script.apply(lastOver).ifPresentOrElse(modem::send, modem::end);
            } else if (state == ArqState.SENDING && asked && modem.role() == ArqRole.SLAVE) {
                asked = false;
                if (modem.room() == ArqModem.QUEUE_CAPACITY) {
                    String plain = "DE " + SELCAL + " QSL " + lastOver.length() + " CHARACTERS";
                    modem.send("\n" + mailbox.reply(lastOver).orElse(plain) + " +?");
                }
            }
        }

        @Override
        public void ended(ArqOutcome outcome, String unsent) {
            asked = false;
            onAirHz = 0;
            mailbox.hangUp();
        }

        private void report() {
            if (!copied.isEmpty()) {
                lastOver = copied.toString();
                overs.offer(
                        lastOver.replace(String.valueOf(AmtorText.BLANK), "").strip());
                copied.setLength(0);
            }
        }
    }
}
