package radio.shackhand.agent.io;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.tape.Note;
import radio.shackhand.agent.tape.Tape;
import radio.shackhand.controllers.radio.Panel;

/** Passes a radio's panel through the tape. The meters have their own tracks, so that little is noted when they move. */
final class PanelTrack {
    record View(Panel panel, boolean asleep, boolean givesNoSwr) {}

    private static final int NONE = -1000;

    private final Tape.Level modeTrack;
    private final Tape.Level splitTrack;
    private final Tape.Level powerTrack;
    private final Tape.Level strengthTrack;
    private final Tape.Level swrTrack;

    PanelTrack(Tape tape, String name) {
        modeTrack = tape.level("mode/" + name);
        splitTrack = tape.level("split/" + name);
        powerTrack = tape.level("power/" + name);
        strengthTrack = tape.level("strength/" + name);
        swrTrack = tape.level("swr/" + name);
    }

    /** {@code liveSwr} is 0 if there is no reading. */
    View see(RigDial.Report report, boolean transmitting, double liveSwr, boolean givesNoSwr) {
        Panel live = report.panel();
        Note mode = modeTrack.see(Note.of(code(live.filterHz()), code(live.powerPercent()), live.mode()));
        Note split = splitTrack.see(new Note(code(live.split()), code(live.splitHz()), ""));
        Note power = powerTrack.see(new Note(code(live.on()), code(report.asleep()), ""));
        Note strength = strengthTrack.see(Note.of(transmitting ? NONE : code(live.strengthDb())));
        Note swr = swrTrack.see(new Note(Math.round(10 * liveSwr), code(givesNoSwr), ""));
        var panel = new Panel(
                mode.textOrNull(),
                number(mode.first()),
                flag(split.first()),
                split.second() == NONE ? null : split.second(),
                flag(power.first()),
                number(mode.second()),
                number(strength.first()),
                swr.flag() ? swr.first() / 10.0 : null);
        return new View(panel, power.second() == 1, swr.second() == 1);
    }

    private static long code(@Nullable Number number) {
        return Objects.requireNonNullElse(number, NONE).longValue();
    }

    private static long code(@Nullable Boolean flag) {
        return flag == null ? NONE : flag ? 1 : 0;
    }

    private static @Nullable Integer number(long code) {
        return code == NONE ? null : (int) code;
    }

    private static @Nullable Boolean flag(long code) {
        return code == NONE ? null : code == 1;
    }
}
