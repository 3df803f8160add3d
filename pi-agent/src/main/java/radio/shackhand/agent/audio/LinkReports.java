package radio.shackhand.agent.audio;

import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import radio.shackhand.agent.io.Bell;
import radio.shackhand.agent.io.LongRing;
import radio.shackhand.controllers.modem.LinkAudio;
import radio.shackhand.modem.amtor.AmtorText;
import radio.shackhand.modem.arq.ArqListener;
import radio.shackhand.modem.arq.ArqOutcome;
import radio.shackhand.modem.arq.ArqState;

/** Carries what the ARQ modem reports to the control loop, in order. */
final class LinkReports implements ArqListener {
    private record End(ArqOutcome outcome, String unsent) {}

    private static final long ACKNOWLEDGED = 1L << 16;
    private static final long ENDED = 1L << 17;

    /** Over half an hour of text, and a loop that stalls for two seconds loses the link anyway. */
    private final LongRing reports = new LongRing(16_384);

    private final Queue<End> ends = new ConcurrentLinkedQueue<>();
    private final Bell loop;

    LinkReports(Bell loop) {
        this.loop = loop;
    }

    @Override
    public void received(char character) {
        reports.offer(character);
    }

    @Override
    public void acknowledged(char character) {
        reports.offer(ACKNOWLEDGED | character);
    }

    @Override
    public void stateChanged(ArqState state) {
        loop.ring();
    }

    @Override
    public void ended(ArqOutcome outcome, String unsent) {
        ends.add(new End(outcome, unsent));
        reports.offer(ENDED);
    }

    void drain(LinkAudio.Listener listener, long nowMs) {
        for (long report; (report = reports.poll()) != LongRing.EMPTY; ) {
            if (report == ENDED) {
                End end = Objects.requireNonNull(ends.poll());
                listener.ended(LinkAudio.Outcome.valueOf(end.outcome().name()), end.unsent(), nowMs);
            } else if ((char) report == AmtorText.BLANK) {
                listener.blank(report >= ACKNOWLEDGED);
            } else if (report >= ACKNOWLEDGED) {
                listener.acknowledged((char) report, nowMs);
            } else {
                listener.received((char) report, nowMs);
            }
        }
    }
}
