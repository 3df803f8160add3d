package radio.shackhand.controllers.conditions;

import org.jetbrains.annotations.ApiStatus;

/** Whether something is so, which may not be known. */
@ApiStatus.Internal
public enum Truth {
    FALSE,
    UNKNOWN,
    TRUE;

    static Truth of(boolean so) {
        return so ? TRUE : FALSE;
    }

    Truth not() {
        return this == UNKNOWN ? UNKNOWN : of(this == FALSE);
    }
}
