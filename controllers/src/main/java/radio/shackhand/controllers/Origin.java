package radio.shackhand.controllers;

import org.jetbrains.annotations.ApiStatus;

/** Where a command came from: the door, such as {@code mqtt} or {@code dtmf}, and as much as it knows of who. */
public record Origin(String door, String who) {
    /** The door of the control receiver's keypad. */
    public static final String HANDHELD = "dtmf";

    /** The door of a radio's rigctld port. */
    @ApiStatus.Internal
    public static final String PROGRAM = "rigctld";

    public boolean handheld() {
        return door.equals(HANDHELD);
    }
}
