package radio.shackhand.controllers.modem;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.modem.LinkAudio.Outcome;
import radio.shackhand.controllers.transmitter.Holder;
import radio.shackhand.controllers.transmitter.Transmitter;

/** Holds the transmitter for an ARQ link from call to end, and works PTT for each burst. */
public final class ArqLink implements Snapshot.Part {
    /**
     * How links are run.
     *
     * @param answer whether calls are answered
     * @param longestMs when a link is cut off
     */
    public record Settings(boolean answer, int longestMs) {}

    /** Renewed only while audio comes in. It outlasts an overrun, and the bursts stop by themselves meanwhile. */
    private static final int LEASE_MS = 4000;

    /**
     * A master that has been cut off repeats for 14 s and then calls for 14 more. Answering would join its old link to
     * our new one, with block numbers that may not match, and three characters would be lost or doubled unseen.
     */
    private static final int SILENT_AFTER_CUT_MS = 32_000;

    /** A slave that has been left waits this long to be called again, and would take a new link for the old. */
    private static final int NO_CALL_AFTER_CUT_MS = 45_000;

    private final LinkAudio audio;
    private final Transmitter transmitter;
    private final Settings settings;
    private final Events events;
    private final TextStream copied;
    private final TextStream echo;
    private final LinkAudio.Listener listener = new Reports();
    private final transient LinkTexts texts = new LinkTexts();
    private transient @Nullable Attendant attendant;

    /** The attendant, while it works the link under way. */
    private transient @Nullable Attendant attending;

    private transient @Nullable String calling;
    private long callEndsMs = Long.MAX_VALUE;
    private long noCallToMs = Long.MIN_VALUE;
    private boolean answered;
    private boolean holding;
    private boolean slave;
    private long silentToMs = Long.MIN_VALUE;
    private long progress;
    private @Nullable String other;
    private transient String cutOffBecause = "";

    public ArqLink(LinkAudio audio, Transmitter transmitter, Settings settings, Events events) {
        this.audio = audio;
        this.transmitter = transmitter;
        this.settings = settings;
        this.events = events;
        copied = new TextStream("rx", events);
        echo = new TextStream("tx", events);
    }

    /** Has {@code who} work every link that another station calls. */
    public void attendWith(Attendant who) {
        attendant = who;
    }

    void call(String station, String text, Receipt receipt, long nowMs) throws Refusal {
        if (busy(nowMs)) {
            throw new Refusal(Code.BUSY, "a link is under way; end it before calling");
        }
        transmitter.checkFreeFor(Holder.ARQ_LINK, nowMs);
        audio.call(station, text);
        texts.turn(true);
        texts.add(audio.fold(text), receipt);
        follow(nowMs);
    }

    /** Calls for at most {@code callMs}, and has the attendant work the link. */
    public void callFor(String partner, String station, int callMs, long nowMs) throws Refusal {
        calling = partner;
        try {
            call(station, "", new Receipt(""), nowMs);
            callEndsMs = nowMs + callMs;
        } finally {
            calling = null;
        }
    }

    /** Whether a call could start now with no risk of being taken for the last link. */
    public boolean mayCall(long nowMs) {
        return !busy(nowMs) && nowMs >= noCallToMs;
    }

    /** Whether the link under way has got past calling. */
    public boolean answered() {
        return answered;
    }

    /** Pauses the link for that text in Morse, unless it has done so already. To the other station it is a fade. */
    public void sendMorse(String text, long nowMs) {
        int durationMs = audio.interject(text);
        if (durationMs > 0) {
            transmitter.allowLongBurst(nowMs + durationMs);
        }
    }

    /** True once, when the Morse has gone out whole. */
    public boolean morseSent() {
        return audio.interjected();
    }

    void send(String text, Receipt receipt) throws Refusal {
        checkUnattended();
        audio.send(text);
        texts.add(audio.fold(text), receipt);
    }

    private void checkUnattended() throws Refusal {
        if (attending != null) {
            throw new Refusal(Code.BUSY, "the mailbox is working this link; wait, or end it");
        }
    }

    /** With {@code once}, a changeover is dropped if there is no turn to give. */
    void order(LinkAudio.Order order, boolean once, long nowMs) throws Refusal {
        LinkAudio.Status status = status();
        boolean idleCall = status != null && status.calling() && status.unsent() == 0;
        if (order == LinkAudio.Order.ABORT) {
            abandon("told to stop", nowMs);
        } else if (order == LinkAudio.Order.END && idleCall) {
            giveUp("told to stop", nowMs);
        } else if (order == LinkAudio.Order.END) {
            audio.order(order);
        } else {
            checkUnattended();
            if (once && status != null && texts.handedOver()) {
                return;
            }
            audio.order(order);
            if (order == LinkAudio.Order.OVER) {
                texts.add(LinkTexts.OVER, new Receipt(""));
            } else if (order == LinkAudio.Order.BREAK_IN) {
                texts.turn(true);
            }
        }
    }

    /** Calls go unanswered unless the modem is otherwise {@code idle}. */
    void tick(boolean idle, long nowMs) {
        follow(nowMs);
        boolean ready = idle && (attendant == null || attendant.available());
        audio.answerCalls(settings.answer() && ready && nowMs >= silentToMs && transmitter.free(nowMs));
        copied.tick(nowMs);
        echo.tick(nowMs);
    }

    private void follow(long nowMs) {
        // Asked before the reports are taken, so that a link's end is never seen ahead of its last text.
        boolean active = audio.active(nowMs);
        LinkAudio.Status status = active ? audio.status() : null;
        if (status != null && status.other() != null) {
            other = status.other();
        }
        if (status != null && !holding) {
            begin(status, nowMs);
        }
        answered |= holding && status != null && !status.calling();
        if (status != null) {
            texts.follow(status.state());
        }
        audio.drain(listener, nowMs);
        passReplies(nowMs);
        if (!holding) {
            return;
        }
        if (audio.progress() != progress) {
            progress = audio.progress();
            transmitter.renew(Holder.ARQ_LINK, LEASE_MS, nowMs);
        }
        transmitter.burst(Holder.ARQ_LINK, audio.inBurst(nowMs), nowMs);
        if (!transmitter.heldBy(Holder.ARQ_LINK)) {
            abandon(transmitter.name() + " was unkeyed: " + transmitter.lastUnkey(), nowMs);
        } else if (!active) {
            release("the link ended", true, nowMs);
        } else if (!answered && nowMs >= callEndsMs) {
            giveUp(other + " did not answer", nowMs);
        }
    }

    private void passReplies(long nowMs) {
        for (Attendant.Reply reply; attending != null && (reply = attending.poll()) != null; ) {
            try {
                audio.send(reply.text());
                if (reply.then() == Attendant.Then.END) {
                    audio.order(LinkAudio.Order.END);
                } else if (reply.then() == Attendant.Then.ABORT) {
                    giveUp("the mailbox gave up", nowMs);
                    return;
                }
            } catch (Refusal refusal) {
                abandon(refusal.reason(), nowMs);
                return;
            }
        }
    }

    private void begin(LinkAudio.Status status, long nowMs) {
        try {
            transmitter.hold(Holder.ARQ_LINK, LEASE_MS, settings.longestMs(), nowMs);
            holding = true;
            slave = !status.master();
            attending = slave || calling != null ? attendant : null;
            callEndsMs = Long.MAX_VALUE;
            if (attending != null) {
                attending.began(calling);
            }
            audio.permit(true);
            events.emit(naming(Event.of("link-started").with("role", status.master() ? "master" : "slave")));
        } catch (Refusal refusal) {
            abandon(refusal.reason(), nowMs);
        }
    }

    /** Stops at once. Whatever was not acknowledged comes back in a {@code send-failed} event. */
    void abandon(String reason, long nowMs) {
        stop(reason, false, nowMs);
    }

    /** The same, but nothing is wrong with the station, so its callsign may follow. */
    private void giveUp(String reason, long nowMs) {
        stop(reason, true, nowMs);
    }

    private void stop(String reason, boolean planned, long nowMs) {
        audio.abort();
        release(reason, planned, nowMs);
        cutOffBecause = reason;
        audio.drain(listener, nowMs);
        cutOffBecause = "";
    }

    private void release(String reason, boolean planned, long nowMs) {
        holding = false;
        audio.permit(false);
        if (transmitter.heldBy(Holder.ARQ_LINK) && planned) {
            transmitter.release(reason, nowMs);
        } else if (transmitter.heldBy(Holder.ARQ_LINK)) {
            transmitter.unkey(reason, nowMs);
        }
    }

    private Event naming(Event event) {
        return other == null ? event : event.with("other", other);
    }

    public boolean busy(long nowMs) {
        return holding || audio.active(nowMs);
    }

    String selcal() {
        return audio.selcal();
    }

    LinkAudio.@Nullable Status status() {
        return holding ? audio.status() : null;
    }

    /** When it must next be ticked, for PTT to follow the bursts. */
    public long dueMs(long nowMs) {
        return holding ? audio.nextEdgeMs(nowMs) : Long.MAX_VALUE;
    }

    void carry(Carry carry) {
        noCallToMs = carry.keep("noCallToMs", noCallToMs);
        silentToMs = carry.keep("silentToMs", silentToMs);
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.part("audio", audio);
        snapshot.part("copied", copied);
        snapshot.part("echo", echo);
        callEndsMs = snapshot.keep("callEndsMs", callEndsMs);
        noCallToMs = snapshot.keep("noCallToMs", noCallToMs);
        answered = snapshot.keep("answered", answered);
        holding = snapshot.keep("holding", holding);
        slave = snapshot.keep("slave", slave);
        silentToMs = snapshot.keep("silentToMs", silentToMs);
        progress = snapshot.keep("progress", progress);
        other = snapshot.keepOrNull("other", other, String.class);
        snapshot.underWay(attending != null);
    }

    private final class Reports implements LinkAudio.Listener {
        @Override
        public void received(char character, long nowMs) {
            echo.flush();
            copied.add(character, nowMs);
            texts.received(character);
            if (attending != null) {
                attending.received(character);
            }
        }

        @Override
        public void acknowledged(char character, long nowMs) {
            copied.flush();
            echo.add(character, nowMs);
            texts.acknowledged();
            transmitter.said(character, nowMs);
            if (attending != null) {
                attending.acknowledged();
            }
        }

        @Override
        public void blank(boolean ours) {
            if (attending != null && ours) {
                attending.acknowledged();
            } else if (attending != null) {
                attending.receivedBlank();
            }
        }

        @Override
        public void ended(String outcome, String unsent, long nowMs) {
            ended(Outcome.valueOf(outcome.toUpperCase(Locale.ROOT).replace('-', '_')), unsent, nowMs);
        }

        @Override
        public void ended(Outcome outcome, String unsent, long nowMs) {
            copied.flush();
            echo.flush();
            String reason = switch (outcome) {
                case CLEAN -> "the link was ended";
                case LOST -> "the link was lost";
                case NEVER_MADE -> other == null ? "the caller sent nothing" : other + " did not answer";
                case ABORTED -> cutOffBecause.isEmpty() ? "the sound card was lost" : cutOffBecause;
            };
            texts.giveBack(reason);
            events.emit(naming(
                    Event.of("link-ended").with("outcome", outcome.word()).with("reason", reason)));
            if (attending != null) {
                // What the attendant had to say, it still has.
                attending.ended();
                attending = null;
            } else if (!unsent.isEmpty()) {
                events.emit(Event.of("send-failed").with("reason", reason).with("text", unsent));
            }
            if (slave && outcome == Outcome.ABORTED) {
                silentToMs = nowMs + SILENT_AFTER_CUT_MS;
            }
            if (answered && outcome != Outcome.CLEAN) {
                noCallToMs = nowMs + NO_CALL_AFTER_CUT_MS;
            }
            answered = false;
            callEndsMs = Long.MAX_VALUE;
            slave = false;
            other = null;
        }
    }
}
