package radio.shackhand.agent.audio;

import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.Bell;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.modem.LinkAudio;
import radio.shackhand.modem.amtor.AmtorText;
import radio.shackhand.modem.arq.ArqModem;
import radio.shackhand.modem.arq.ArqRole;
import radio.shackhand.modem.arq.ArqState;
import radio.shackhand.modem.arq.Selcal;
import radio.shackhand.modem.cw.Morse;
import radio.shackhand.modem.dsp.Notes;

/**
 * The ARQ modem on one side of a sound card. The card's thread and the control loop share it under a lock that is held
 * only for arithmetic, so a command is either refused or in the modem, and never lost between the two.
 */
public final class ArqLane implements LinkAudio, Snapshot.Part {
    private static final long MS = 1_000_000;
    private static final int CYCLE_MS = 450;

    private final StationConfig.Link settings;
    private final float gain;
    private final int wpm;
    private final Clock clock;
    private final Bell loop;
    private final LinkReports reports;
    private transient @Nullable Open open;
    private transient long progress;

    private int centreHz;

    public ArqLane(Lane lane, StationConfig.Modem modem, int wpm, Clock clock, Bell loop) {
        this.wpm = wpm;
        this.clock = clock;
        this.loop = loop;
        settings = modem.link();
        gain = ModemLane.FULL_SCALE_GAIN * modem.level();
        centreHz = modem.centreHz();
        reports = new LinkReports(loop);
        Card card = new Card();
        lane.add(card);
        lane.speakWith(card);
    }

    /** Moves the audio centre, as soon as no link is under way. */
    public synchronized void tune(int audioHz) {
        centreHz = audioHz;
    }

    /** Whether the last 700 ms may have held one block of a call to us. */
    public synchronized boolean hearsCall() {
        return open != null && open.modem.hearsCall();
    }

    @Override
    public String selcal() {
        return settings.settings().selcals().get(0).letters();
    }

    @Override
    public synchronized void call(String other, String text) throws Refusal {
        if (open == null) {
            throw new Refusal(Code.DEVICE_LOST, "the modem's sound card is not working; see the faults");
        }
        try {
            open.modem = active(clock.ms()) ? open.modem : open.modems.at(centreHz);
            open.modem.call(Selcals.of(other));
        } catch (IllegalArgumentException | IllegalStateException e) {
            throw new Refusal(Code.BAD_COMMAND, String.valueOf(e.getMessage()));
        }
        send(text);
    }

    @Override
    public synchronized void send(String text) throws Refusal {
        requireRoom(linked().send(text));
    }

    @Override
    public String fold(String text) {
        return AmtorText.fold(text);
    }

    @Override
    public synchronized void order(Order order) throws Refusal {
        ArqModem modem = linked();
        switch (order) {
            case OVER -> requireRoom(modem.send("+?"));
            case WRU -> requireRoom(modem.askAnswerback());
            case BREAK_IN -> modem.breakIn();
            case END -> modem.breakInAndEnd();
            case ABORT -> abort();
        }
    }

    private ArqModem linked() throws Refusal {
        if (open == null || open.modem.state() == ArqState.STANDBY) {
            throw new Refusal(
                    Code.WRONG_STATE, "there is no ARQ link; call a station first, or send with the mode fec");
        }
        return open.modem;
    }

    private static void requireRoom(boolean taken) throws Refusal {
        if (!taken) {
            throw new Refusal(
                    Code.BUSY, "the link holds " + ArqModem.QUEUE_CAPACITY + " characters at most; send this later");
        }
    }

    @Override
    public synchronized void abort() {
        if (open != null) {
            open.modem.abort();
            open.morse.cancel();
        }
    }

    @Override
    public synchronized int interject(String text) {
        if (open == null || open.morse.underWay()) {
            return 0;
        }
        var signal = new Notes(Morse.notes(text, open.modem.settings().centreHz(), wpm), LockStep.RATE);
        open.morse.offer(signal);
        return (int) (signal.length() * 1000 / LockStep.RATE) + CYCLE_MS;
    }

    @Override
    public synchronized boolean interjected() {
        return open != null && open.morse.takeSent();
    }

    @Override
    public synchronized void answerCalls(boolean answer) {
        if (open != null) {
            open.modem.answerCalls(answer);
        }
    }

    @Override
    public synchronized void permit(boolean sound) {
        if (open != null) {
            open.output.mute(!sound);
        }
    }

    @Override
    public synchronized boolean active(long nowMs) {
        return open != null && (open.modem.state() != ArqState.STANDBY || nowMs < open.keyDownMs());
    }

    @Override
    public synchronized boolean inBurst(long nowMs) {
        return open != null && nowMs >= open.keyUpMs() && nowMs < open.keyDownMs();
    }

    @Override
    public synchronized long nextEdgeMs(long nowMs) {
        if (open == null || nowMs >= open.keyDownMs()) {
            return Long.MAX_VALUE;
        }
        return nowMs < open.keyUpMs() ? open.keyUpMs() : open.keyDownMs();
    }

    @Override
    public synchronized long progress() {
        return progress;
    }

    @Override
    public synchronized @Nullable Status status() {
        if (open == null || open.modem.state() == ArqState.STANDBY) {
            return null;
        }
        ArqModem modem = open.modem;
        Selcal other = modem.otherStation();
        return new Status(
                modem.state().name().toLowerCase(Locale.ROOT).replace('_', '-'),
                modem.role() == ArqRole.MASTER,
                other == null ? null : other.letters(),
                whole(modem.snrDb()),
                whole(modem.tuningErrorHz()),
                Math.round(modem.repeatRate() * 100) / 100.0,
                ArqModem.QUEUE_CAPACITY - modem.room(),
                modem.state() == ArqState.CALLING);
    }

    private static @Nullable Integer whole(double value) {
        return Double.isFinite(value) ? (int) Math.round(value) : null;
    }

    @Override
    public void drain(Listener listener, long nowMs) {
        reports.drain(listener, nowMs);
    }

    @Override
    public synchronized void snapshot(Snapshot snapshot) {
        centreHz = snapshot.keep("centreHz", centreHz);
    }

    /** All that lasts for one opening of the card. */
    private final class Open implements LockStep {
        final TunedModems modems = new TunedModems(settings.settings(), reports);
        ArqModem modem = modems.at(centreHz);
        final Interjection morse = new Interjection();
        final InputTimeline input;
        final OutputTimeline output;

        Open(int rate) {
            input = new InputTimeline(rate, this);
            output = new OutputTimeline(rate, this, input, settings.bufferMs());
            output.mute(true);
        }

        /** How the card's delay divides between its two directions is unknown, so PTT covers both extremes. */
        long keyUpMs() {
            return Math.floorDiv(output.burstStartNanos(), MS);
        }

        long keyDownMs() {
            return Math.floorDiv(output.burstEndNanos(), MS) + 1 + settings.cardDelayMs();
        }

        @Override
        public void receive(float[] samples, int count) {
            // Crosstalk from our own Morse would be read as the other station.
            if (morse.playing()) {
                modem.inputLost(count);
            } else {
                modem.receive(samples, count);
            }
            modems.passed(count, 0);
        }

        @Override
        public void inputLost(int samples) {
            modem.inputLost(samples);
            modems.passed(samples, 0);
        }

        @Override
        public boolean transmit(float[] into, int count) {
            modem.transmit(into, count);
            modems.passed(0, count);
            if (modem.state() == ArqState.STANDBY || (morse.playing() && !output.sounding())) {
                morse.cancel();
            }
            return morse.replace(into, count, modem.keyed());
        }

        @Override
        public int decided() {
            return modem.decided();
        }
    }

    private final class Card implements SampleListener, SampleSource {
        @Override
        public void opened(int rate) {
            synchronized (ArqLane.this) {
                open = new Open(rate);
            }
        }

        @Override
        public boolean answers() {
            return true;
        }

        @Override
        public void hear(float[] samples, int count) {
            long nanos = clock.nanos();
            synchronized (ArqLane.this) {
                Open now = Objects.requireNonNull(open);
                progress += count;
                if (!speaking()) {
                    now.modem = now.modems.at(centreHz);
                    now.output.skip();
                }
                now.input.hear(samples, count, nanos);
            }
        }

        @Override
        public void closed() {
            synchronized (ArqLane.this) {
                abort();
                open = null;
            }
        }

        @Override
        public boolean speaking() {
            return active(clock.ms());
        }

        @Override
        public int ready(long written, int queued, int room) {
            long nanos = clock.nanos();
            synchronized (ArqLane.this) {
                OutputTimeline output = Objects.requireNonNull(open).output;
                long before = output.burstStartNanos();
                int frames = output.prepare(written, queued, room, nanos);
                if (output.burstStartNanos() != before) {
                    loop.ring();
                }
                return Math.min(room, frames);
            }
        }

        @Override
        public void speak(float[] into, int count, long firstFrame) {
            synchronized (ArqLane.this) {
                Objects.requireNonNull(open).output.take(into, count, gain);
            }
        }
    }
}
