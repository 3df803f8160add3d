package radio.shackhand.agent.rigctld;

import java.util.List;
import radio.shackhand.agent.io.HamlibLine.Value;

/** The answer to {@code dump_state}, which Hamlib reads by position as far as the first {@code =}. */
final class Capabilities {
    /** AM, CW, SSB, RTTY and FM, with their reversed and data forms. */
    private static final String MODES = "0x1dff";

    private static final String STRENGTH_SWR_AND_POWER = "0x50001000";
    private static final String POWER = "0x1000";

    private Capabilities() {}

    static List<Value> of(SharedRadio radio) {
        // Every frequency is offered, on VFOs A and B, so that it is the station that refuses one and says why.
        String ranges = "1000.000000 999999999000.000000 " + MODES + " -1 -1 0x3 0x0\n0 0 0 0 0 0 0\n";
        String text = "1\n2\n0\n" // the protocol, the model and the ITU region
                + ranges // to receive
                + ranges // to transmit
                + MODES + " " + radio.stepHz() + "\n0 0\n"
                + "0xc0c " + radio.port.audioHz() + "\n0 0\n" // filters, for SSB
                + "0\n0\n0\n0\n0\n0\n" // RIT, XIT, IF shift, announcements, preamplifiers and attenuators
                + "0x0\n0x0\n" // functions to get and set
                + (radio.byCat() ? STRENGTH_SWR_AND_POWER + "\n" + POWER + "\n" : "0x0\n0x0\n")
                + "0x0\n0x0\n" // parameters to get and set
                // Told that there is no PTT, Hamlib would report success for a key that it never sent.
                + """
                vfo_ops=0x0
                ptt_type=0x5
                targetable_vfo=0x0
                has_set_vfo=1
                has_get_vfo=1
                has_set_freq=1
                has_get_freq=1
                has_set_conf=0
                has_get_conf=0
                has_power2mW=0
                has_mW2power=0
                timeout=10000
                done""";
        return text.lines().map(Value::bare).toList();
    }
}
