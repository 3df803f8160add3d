package radio.shackhand.controllers.radio;

import java.util.List;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.transmitter.Transmitter;

/** A small change of frequency while the radio is keyed, as for Doppler shift. */
record Step(Carrier from, Carrier to, Panel panel) {
    static final int LARGEST_HZ = 3000;

    /** How far from the carrier a signal is taken to reach, since another program's audio is not known. */
    private static final int REACH_HZ = 3000;

    private static final int FM_REACH_HZ = 8000;

    /** Refuses unless the whole signal stays in one band all the way, and every relay stays as it is. */
    void check(List<Band> bands, Transmitter transmitter) throws Refusal {
        int reachHz = String.valueOf(panel.mode()).contains("FM") ? FM_REACH_HZ : REACH_HZ;
        long lowHz = Math.min(from.lowHz(), to.lowHz()) - (to.sideband() == Carrier.Sideband.UPPER ? 0 : reachHz);
        long highHz = Math.max(from.highHz(), to.highHz()) + (to.sideband() == Carrier.Sideband.LOWER ? 0 : reachHz);
        if (!bands.isEmpty() && bands.stream().noneMatch(band -> band.holds(lowHz) && band.holds(highHz))) {
            throw new Refusal(
                    Code.OUT_OF_BAND,
                    "with that step the signal could span " + new Band(lowHz / 1000.0, highHz / 1000.0)
                            + ", which is not within transmit_khz; unkey " + transmitter.name() + " before tuning");
        }
        if (transmitter.movesRelayAt(to.lowHz()) || transmitter.movesRelayAt(to.highHz())) {
            throw new Refusal(
                    Code.BUSY, "that step would need another antenna; unkey " + transmitter.name() + " before tuning");
        }
    }
}
