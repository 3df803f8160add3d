package radio.shackhand.agent.kiss;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.audio.Lane;
import radio.shackhand.agent.audio.PacketLane;
import radio.shackhand.agent.audio.TncEar;
import radio.shackhand.agent.config.KissConfig;
import radio.shackhand.agent.io.Bell;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.agent.tape.Note;
import radio.shackhand.agent.tape.Tape;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.kiss.Frame;
import radio.shackhand.controllers.kiss.Kiss;
import radio.shackhand.controllers.kiss.PacketAudio;
import radio.shackhand.controllers.modem.Over;
import radio.shackhand.modem.ax25.Monitor;

/** Joins a KISS controller to its clients and its sound card. All that the controller learns passes the tape. */
public final class KissPort implements PacketAudio {
    /** What it needs of the station. */
    public record Surroundings(Tape tape, Faults faults, Events events, Clock clock, Bell loop) {}

    private final PacketLane lane;
    private final @Nullable TncEar tnc;
    private final String tncName;
    private final Surroundings station;
    private final KissServer server;
    private final String path;
    private final Tape.Series requests;
    private final Tape.Series prepared;
    private final Tape.Level carrierTrack;
    private final Tape.Level playing;
    private @Nullable TapedOver over;
    private boolean carrier;
    private long received;

    /** Frames heard on {@code tncLane} are sent as a client's are. */
    public KissPort(KissConfig config, PacketLane lane, @Nullable Lane tncLane, Surroundings station) {
        this.lane = lane;
        this.station = station;
        server = new KissServer(config, station.events(), station.clock(), station.loop());
        tncName = "the TNC on " + config.tnc();
        tnc = tncLane == null
                ? null
                : new TncEar(tncLane, config.mode().longestFrame(), reason -> server.reject(tncName, reason));
        path = Kiss.path(config.radio());
        requests = station.tape().series(path + "/orders");
        prepared = station.tape().series(path + "/prepared");
        carrierTrack = station.tape().level(path + "/carrier");
        playing = station.tape().level(path + "/playing");
    }

    /** It opens its port when it is first serviced, which in a replay is never. */
    public Worker worker() {
        return server;
    }

    /** Takes in what the other threads have for the controller. Call it once in each pass of the loop. */
    public void poll(Kiss kiss, long nowMs) {
        carrier = carrierTrack.see(Note.of(lane.ear().carrier())).flag();
        if (over != null) {
            over.look(playing);
        }
        for (KissRequest request; (request = nextRequest(nowMs)) != null; ) {
            requests.add(request.note());
            request.giveTo(kiss, nowMs);
        }
        station.tape().aside(this::passOn);
    }

    private @Nullable KissRequest nextRequest(long nowMs) {
        if (station.tape().replaying()) {
            Note note = requests.next();
            return note == null ? null : KissRequest.replayed(note);
        }
        byte[] frame = tnc == null ? null : tnc.next();
        return frame == null ? server.nextRequest() : KissRequest.send(frame, tncName, nowMs);
    }

    private void passOn() {
        for (byte[] frame; (frame = lane.ear().next()) != null; ) {
            received++;
            server.broadcast(frame);
            monitor("received", frame);
        }
        String failure = server.failure() == null ? lane.ear().failure() : server.failure();
        if (failure == null) {
            station.faults().clear(path);
        } else {
            station.faults().raise(path, failure);
        }
    }

    private void monitor(String type, byte[] frame) {
        station.events().emit(new Event(path + "/frames", Map.of("type", type)).with("text", Monitor.line(frame)));
    }

    public Kiss.Door door() {
        return new Kiss.Door(server.address(), server.clients(), received, server.rejected());
    }

    @Override
    public boolean carrier() {
        return carrier;
    }

    @Override
    public Over prepare(List<Frame> frames, int leadMs, int tailMs) throws Refusal {
        Over live = null;
        Note outcome;
        if (station.tape().replaying()) {
            outcome = Objects.requireNonNullElse(prepared.next(), new Note(0, 0, "it was not sent when recorded"));
        } else {
            try {
                live = lane.prepare(frames.stream().map(Frame::bytes).toList(), leadMs, tailMs);
                outcome = Note.of(live.durationMs());
            } catch (Refusal refusal) {
                outcome = new Note(0, 0, refusal.reason());
            }
            prepared.add(outcome);
        }
        if (!outcome.text().isEmpty()) {
            throw new Refusal(Code.OTHER, outcome.text());
        }
        var taped = new TapedOver(live, outcome.first());
        over = taped;
        return taped;
    }

    @Override
    public void sent(List<Frame> frames) {
        station.tape().aside(() -> frames.forEach(frame -> monitor("sent", frame.bytes())));
    }
}
