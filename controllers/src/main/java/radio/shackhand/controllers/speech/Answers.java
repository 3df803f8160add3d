package radio.shackhand.controllers.speech;

import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.controllers.AllOff;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Topics;
import radio.shackhand.controllers.announcer.Phrase;
import radio.shackhand.controllers.announcer.Phrase.Cue;
import radio.shackhand.controllers.keypad.Action;
import radio.shackhand.controllers.keypad.Wording;
import radio.shackhand.controllers.rotator.Rotator;

/** The keypad's answers in words. A state or a figure is taken from the tones, so that the two cannot disagree. */
@ApiStatus.Internal
public final class Answers implements Wording {
    /**
     * What the station's parts are called.
     *
     * @param own the owner's words for some of them, by topic
     * @param momentary the topics of the channels that are off again before the answer is heard
     */
    @ApiStatus.Internal
    public record Names(Map<String, String> own, Set<String> momentary) {
        String of(String path) {
            return own.getOrDefault(path, Words.name(path.replaceFirst("^(channel|sensor)/", "")));
        }
    }

    /** The commonest cause of {@code busy} has no code of its own. */
    private static final Pattern ON_THE_AIR =
            Pattern.compile(" is (transmitting|keyed by|in an ARQ link)|a link holds");

    private final Names names;
    private final Topics topics;
    private final Reports reports;

    public Answers(Names names, Topics topics, Reports reports) {
        this.names = names;
        this.topics = topics;
        this.reports = reports;
    }

    @Override
    public String done(Action action, Phrase tones) {
        String figures = tones.morse().replace('R', '.');
        if (action instanceof Action.Word word) {
            return obeyed(word.path(), word.word(), tones.cue());
        } else if (action instanceof Action.Press press) {
            return obeyed("channel/" + press.channel(), "", tones.cue());
        } else if (action instanceof Action.Flip flip) {
            return state(flip.path(), tones.cue());
        } else if (action instanceof Action.Value value) {
            return figure(value.field(), figures);
        } else if (action instanceof Action.Read read) {
            return figures.isEmpty() ? asked(read.path(), tones.cue()) : reading(read, figures);
        }
        return action instanceof Action.Unlock ? "keypad unlocked" : "all off";
    }

    private String obeyed(String path, String word, Cue cue) {
        if (path.equals(AllOff.PATH)) {
            return "all off";
        } else if (path.equals(Rotator.PATH)) {
            return word.equals("PARK") ? "rotator parking" : "rotator stopped";
        } else if (path.startsWith("scene/")) {
            return names.own().getOrDefault(path, names.of(path) + " started");
        }
        return cue == Cue.ON && names.momentary().contains(path) ? names.of(path) + " done" : state(path, cue);
    }

    private String asked(String path, Cue cue) {
        return reports.lost(path) ? names.of(path) + (cue == Cue.ON ? " may be on" : " may be off") : state(path, cue);
    }

    private String state(String path, Cue cue) {
        return names.of(path) + (cue == Cue.ON ? " on" : " off");
    }

    private String reading(Action.Read read, String figures) {
        String path = read.path();
        if (path.equals("faults")) {
            return reports.faults();
        } else if (!path.startsWith("sensor/")) {
            return figure(read.field(), figures);
        }
        return names.of(path) + " "
                + Words.measure(figures, topics.read(path, "unit").orElse(""))
                + (reports.alarm(path) ? ", alarm" : "");
    }

    /** A frequency or an angle. */
    static String figure(String field, String figures) {
        if (field.equals("frequency_khz")) {
            return "frequency " + Words.spelled(figures) + " kilohertz";
        }
        boolean bearing = field.equals("azimuth") && figures.matches("\\d\\d?");
        return Words.name(field) + " " + Words.spelled("0".repeat(bearing ? 3 - figures.length() : 0) + figures);
    }

    /** A reason may quote the keys, so none is ever read out. */
    @Override
    public String refused(Refusal refusal) {
        return "refused: "
                + switch (refusal.code()) {
                    case BAD_COMMAND, UNKNOWN_TOPIC -> "no such command";
                    case NOT_CONFIGURED -> "not set up";
                    case OUT_OF_RANGE -> "out of range";
                    case NOT_ALLOWED -> "not allowed";
                    case LOCKED_OUT -> "the lockout is on";
                    case INHIBITED -> "the inhibit is on";
                    case OUT_OF_BAND -> "out of band";
                    case SENSOR_ALARM -> "a sensor is in alarm";
                    case DEVICE_LOST -> "a device is not working";
                    case BUSY -> ON_THE_AIR.matcher(refusal.reason()).find() ? "the transmitter is on" : "busy";
                    case WRONG_STATE -> "not possible now";
                    case FLOOD, STALE, STOPPING -> "try again";
                    case OTHER, UNCONFIRMED -> "see the log";
                };
    }

    @Override
    public Phrase report(String subject) throws Refusal {
        return reports.on(subject);
    }

    @Override
    public void heard(boolean startsCommand, double levelDb, double twistDb) {
        reports.heard(startsCommand, levelDb, twistDb);
    }
}
