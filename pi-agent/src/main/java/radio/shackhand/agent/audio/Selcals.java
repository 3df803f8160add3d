package radio.shackhand.agent.audio;

import radio.shackhand.modem.arq.Selcal;

/** Reads a station's name as an operator gives it. */
public final class Selcals {
    private Selcals() {}

    /**
     * Letters with digits are a callsign; letters alone or digits alone are a selcal or an identity.
     *
     * @throws IllegalArgumentException with a message for the operator
     */
    public static Selcal of(String name) {
        String given = name.strip();
        boolean callsign = given.matches("(?=.*\\d)(?=.*[A-Za-z])[A-Za-z0-9/-]{3,20}");
        return callsign ? Selcal.ofCallsign(given) : Selcal.parse(given);
    }
}
