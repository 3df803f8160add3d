package radio.shackhand.agent.audio;

import java.util.Arrays;
import java.util.List;
import radio.shackhand.agent.config.KissConfig;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.modem.Over;
import radio.shackhand.modem.Signal;

/** A packet modem on one side of a sound card. */
public final class PacketLane {
    private final KissConfig config;
    private final OverPlayer player = new OverPlayer();
    private final PacketEar ear;

    public PacketLane(Lane lane, KissConfig config, boolean sends) {
        this.config = config;
        ear = new PacketEar(
                lane,
                config.mode().longestFrame(),
                (rate, frames) -> config.mode().frameReceiver(rate, config.tuning(), frames),
                () -> player.play(null));
        if (sends) {
            lane.speakWith(player);
        }
    }

    public PacketEar ear() {
        return ear;
    }

    public Over prepare(List<byte[]> frames, int leadMs, int tailMs) throws Refusal {
        int rate = ear.rate();
        if (rate == 0) {
            throw new Refusal(Code.DEVICE_LOST, "the packet modem's sound card is not working; see the faults");
        }
        try {
            Signal signal = config.mode().frameSignal(frames, leadMs, rate, config.tuning());
            var tailed = new Tailed(signal, (long) tailMs * rate / 1000);
            return new SignalOver("", tailed, () -> 0, rate, ModemLane.FULL_SCALE_GAIN * config.level(), player::play);
        } catch (IllegalArgumentException e) {
            throw new Refusal(Code.BAD_COMMAND, String.valueOf(e.getMessage()));
        }
    }

    /** A signal and then silence. */
    private static final class Tailed implements Signal {
        private final Signal signal;
        private final long length;
        private long position;

        Tailed(Signal signal, long tailSamples) {
            this.signal = signal;
            length = signal.length() + tailSamples;
        }

        @Override
        public int read(float[] into, int count) {
            int made = (int) Math.min(count, length - position);
            Arrays.fill(into, position < signal.length() ? signal.read(into, made) : 0, made, 0);
            position += made;
            return made;
        }

        @Override
        public long length() {
            return length;
        }
    }
}
