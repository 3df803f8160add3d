package radio.shackhand.controllers.modem;

import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;

/** A key of a command that is true or false. */
enum Flag {
    TRUE,
    FALSE;

    static boolean in(Payload payload, String key) throws Refusal {
        return payload.has(key) && payload.choice(key, Flag.class) == TRUE;
    }
}
