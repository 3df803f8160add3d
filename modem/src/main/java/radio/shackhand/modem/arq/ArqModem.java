package radio.shackhand.modem.arq;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.modem.amtor.AmtorText;

/**
 * One Mode A station at 8 kHz. A single thread calls every method, and keeps {@link #transmit} and {@link #receive} in
 * lock step: in either order, but with the output never more than {@link ArqSettings#LARGEST_BLOCK} samples ahead.
 * Time is the count of samples. Audio allocates nothing, except at the start and end of a contact.
 */
public final class ArqModem {
    public static final int RATE = ArqFormat.RATE;

    /** In characters: about three hours of sending. */
    public static final int QUEUE_CAPACITY = 65_536;

    private final ArqSettings settings;
    private final ArqListener listener;
    private final LinkText traffic;
    private final Link link;
    private final BurstSender sender;
    private final CycleTimer station;

    // Held until the link's step is over, so that the listener may call back in.
    private final StringBuilder received = new StringBuilder(8);
    private final StringBuilder acknowledged = new StringBuilder(8);

    private ArqState reported = ArqState.STANDBY;
    private @Nullable String unsent;
    private boolean inContact;
    private boolean reporting;

    public ArqModem(ArqSettings settings, ArqListener listener) {
        this.settings = settings;
        this.listener = listener;
        traffic = new LinkText(QUEUE_CAPACITY, settings.answerback(), received::append, acknowledged::append);
        link = new Link(settings.selcals().get(0), traffic);
        sender = new BurstSender(settings);
        station = new CycleTimer(settings, link, sender);
    }

    /** Takes the next {@code count} input samples, from -1 to 1. */
    public void receive(float[] samples, int count) {
        for (int from = 0; from < count; from += ArqSettings.LARGEST_BLOCK) {
            station.receive(samples, from, Math.min(count, from + ArqSettings.LARGEST_BLOCK));
            report();
        }
    }

    /** Makes the next {@code count} output samples, which are zeros between bursts. */
    public void transmit(float[] into, int count) {
        sender.read(into, count);
    }

    /**
     * How many more output samples no input can change. That many may be taken ahead of the lock step, so that a sound
     * card's buffer need run low only just before a burst.
     */
    public int decided() {
        return sender.decidedBefore(station.nextBurst());
    }

    /** Whether PTT must be on while the block last made is played. It covers the key-up lead. */
    public boolean keyed() {
        return sender.keyed();
    }

    /** This many input samples never reached {@link #receive}. Call it before passing those that follow. */
    public void inputLost(int samples) {
        for (int lost = 0; lost < samples; ) {
            lost += station.lose(samples - lost, lost);
            report();
        }
    }

    /**
     * The output fell behind by this many samples, as when the card plays silence in an underrun. A negative count
     * means that samples from {@link #transmit} were thrown away unplayed. If input was lost too, call this first.
     * Drift between the capture and playback clocks is reported the same way: up to 8 samples spoil no burst.
     */
    public void outputSlipped(int samples) {
        sender.slip(samples);
    }

    /**
     * Calls for up to 58 s, and on an answer sends what is queued.
     *
     * @throws IllegalStateException unless in standby
     * @throws IllegalArgumentException if {@code selcal} is a seven-letter identity and this station has none
     */
    public void call(Selcal selcal) {
        if (link.phase() != Link.Phase.STANDBY) {
            throw new IllegalStateException("a contact is under way; end it before calling " + selcal);
        }
        Selcal own = settings.selcals().stream()
                .filter(candidate -> candidate.isIdentity() || !selcal.isIdentity())
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "to call " + selcal + ", give this station a seven-letter identity of its own"));
        station.call(own, selcal);
        report();
    }

    /**
     * Queues text, folded to the teleprinter alphabet, in any state. {@code +?} hands over, and what follows waits for
     * our next over. Returns false, and queues none of it, if it does not fit.
     */
    public boolean send(CharSequence text) {
        return traffic.queue().add(traffic.fold(text.toString()));
    }

    /** From now on {@link AmtorText#BLANK} is sent and reported like any other character. */
    @ApiStatus.Internal
    public void carryBlanks() {
        traffic.carryBlanks();
    }

    /** Queues "who are you". The answerback comes as received text. Returns false if the queue is full. */
    public boolean askAnswerback() {
        return traffic.queue().add(String.valueOf(Outbox.WHO_ARE_YOU));
    }

    /** How many more folded characters the queue takes. */
    public int room() {
        return traffic.queue().room();
    }

    /** Takes the link after the next good block. Does nothing unless the other station holds it. */
    public void breakIn() {
        if (link.phase() != Link.Phase.STANDBY && !link.sender()) {
            traffic.breakIn();
        }
    }

    /**
     * Ends this contact once the queue has drained. Only the sending station can, so a receiving one waits for its over
     * unless {@link #breakIn} is called too. Does nothing in standby.
     */
    public void end() {
        if (link.phase() != Link.Phase.STANDBY) {
            traffic.end();
        }
    }

    /** As {@link #end}, but breaks in as often as that needs, also after a queued {@code +?}. */
    public void breakInAndEnd() {
        if (link.phase() != Link.Phase.STANDBY) {
            traffic.seizeAndEnd();
        }
    }

    /** Whether every contact ends as soon as we hold the link with nothing to send. Off at first. */
    public void endWhenIdle(boolean end) {
        traffic.endWhenIdle(end);
    }

    /** Stops at once, in mid-burst too, and leaves the other station to time out. In standby it empties the queue. */
    public void abort() {
        sender.cancel();
        if (link.phase() == Link.Phase.STANDBY) {
            traffic.queue().clear();
        } else {
            link.abort();
            report();
        }
    }

    /** Whether new calls are answered; on at first. A contact under way goes on, and rephases, either way. */
    public void answerCalls(boolean answer) {
        station.answerCalls(answer);
    }

    /**
     * Whether the last 700 ms in standby held what may be one block of a call to this station, so that a scanner should
     * stay for the rest. A similar selcal passes too. Ask once a dwell: it searches afresh each time.
     */
    public boolean hearsCall() {
        return link.phase() == Link.Phase.STANDBY && station.hearsCall();
    }

    public ArqSettings settings() {
        return settings;
    }

    public ArqState state() {
        return link.state();
    }

    public ArqRole role() {
        return link.phase() == Link.Phase.STANDBY ? ArqRole.NONE : link.master() ? ArqRole.MASTER : ArqRole.SLAVE;
    }

    /** Null in standby, and as the slave of a four-letter call, which does not name the caller. */
    public @Nullable Selcal otherStation() {
        return link.other();
    }

    /** The other station's signal over the noise in 2500 Hz, up to about 20 dB. NaN when none is being followed. */
    public double snrDb() {
        return station.linked() ? station.demodulator().snrDb() : Double.NaN;
    }

    /** The other station's audio centre less ours. NaN when none is being followed. */
    public double tuningErrorHz() {
        return station.linked() ? station.demodulator().tuner().centreHz() - settings.centreHz() : Double.NaN;
    }

    /** The share of recent cycles that moved no block, from 0 to 1. */
    public double repeatRate() {
        return link.repeatRate();
    }

    private void report() {
        // Settled before any callback, so that text queued from one belongs to the next contact.
        boolean active = link.phase() != Link.Phase.STANDBY;
        if (inContact && !active) {
            unsent = traffic.reset();
        }
        inContact = active;
        if (!reporting) {
            reporting = true;
            try {
                deliver();
            } finally {
                reporting = false;
            }
        }
    }

    private void deliver() {
        while (true) {
            String rest = unsent;
            if (!acknowledged.isEmpty()) {
                listener.acknowledged(takeFirst(acknowledged));
            } else if (!received.isEmpty()) {
                listener.received(takeFirst(received));
            } else if (rest != null) {
                ArqOutcome outcome = link.outcome();
                unsent = null;
                reported = ArqState.STANDBY;
                listener.stateChanged(reported);
                listener.ended(outcome, rest);
            } else if (reported != link.state()) {
                reported = link.state();
                listener.stateChanged(reported);
            } else {
                return;
            }
        }
    }

    private static char takeFirst(StringBuilder text) {
        char first = text.charAt(0);
        text.deleteCharAt(0);
        return first;
    }
}
