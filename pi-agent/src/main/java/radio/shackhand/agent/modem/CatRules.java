package radio.shackhand.agent.modem;

import java.util.Optional;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.modem.Modem;
import radio.shackhand.controllers.radio.Carrier.Sideband;
import radio.shackhand.controllers.radio.CatDial;
import radio.shackhand.controllers.transmitter.Transmitter;

/** What the modem asks of a radio that commands can change by CAT. */
final class CatRules {
    private CatRules() {}

    /** {@code outside} says whether the modem's signal would be out of band. */
    static void protect(CatDial dial, Modem modem, Transmitter.Inhibit outside) {
        dial.refuseOrdersWhen(Transmitter.Inhibit.of(
                Code.BUSY,
                () -> modem.engaged()
                        ? Optional.of("the modem is sending or linked; wait until it has finished")
                        : Optional.empty()));
        dial.refuseStepsWhen(() -> modem.linked()
                ? Optional.of("it is in an ARQ link")
                : modem.engaged() ? outside.reason() : Optional.empty());
    }

    /** An owner who sets the other sideband at the radio may mean it. One who commands it may only want to listen. */
    static Transmitter.Inhibit wrongSideband(CatDial dial, boolean lower) {
        return Transmitter.Inhibit.coded(
                () -> Sideband.of(dial.orderedMode()) == (lower ? Sideband.UPPER : Sideband.LOWER)
                        ? Optional.of(new Refusal(
                                Code.WRONG_STATE,
                                "it was told to change to " + dial.orderedMode()
                                        + ", where the modem's tones would be upside down; set its mode to "
                                        + (lower ? "LSB or PKTLSB" : "USB or PKTUSB")))
                        : Optional.empty());
    }
}
