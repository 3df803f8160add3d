package radio.shackhand.controllers.speech;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.Topics;
import radio.shackhand.controllers.access.Lockout;
import radio.shackhand.controllers.announcer.Phrase;
import radio.shackhand.controllers.announcer.Phrase.Cue;
import radio.shackhand.controllers.rotator.Rotator;

/** The answers that tones cannot give: the faults by name, a summary, the owner's mail and a signal report. */
@ApiStatus.Internal
public final class Reports {
    public static final String SUMMARY = "summary";
    public static final String MAIL = "mail";
    public static final String SIGNAL = "signal";

    /**
     * What is reported on.
     *
     * @param radios their topics, and so for {@code channels}
     * @param mail how many messages wait for the owner; negative if that is not known
     */
    @ApiStatus.Internal
    public record Station(
            Topics topics,
            Supplier<List<Faults.Fault>> faults,
            List<String> radios,
            List<String> channels,
            LongSupplier mail) {}

    /** A listener keeps no more than this in mind. The rest of a list is counted. */
    private static final int MOST_NAMED = 4;

    /** For a fault whose source is not plain as it stands, by its first part. The rest of the source fills the gap. */
    private static final Map<String, String> FAULTS = Map.of(
            "access", "keypad codes, %s",
            "audio", "no sound on %s",
            "channel", "%s may be on",
            "dial", "no frequency from %s",
            "http", "web console",
            "mqtt", "no broker",
            "radio", "%s may be keyed",
            "sensor", "%s sensor");

    private final Answers.Names names;
    private final Station station;
    private final Topics topics;
    private transient int keys;
    private transient double levelSumDb;
    private transient double worstTwistDb;

    public Reports(Answers.Names names, Station station) {
        this.names = names;
        this.station = station;
        topics = station.topics();
    }

    Phrase on(String subject) throws Refusal {
        if (subject.equals(SIGNAL)) {
            return Phrase.of(Cue.ON).saying(signal());
        } else if (subject.equals(SUMMARY)) {
            return Phrase.morse(String.valueOf(station.faults().get().size())).saying(summary());
        }
        long messages = station.mail().getAsLong();
        if (messages < 0) {
            throw new Refusal(Code.DEVICE_LOST, "the mail store is not open; see the faults");
        }
        // "No new messages" sounds too like "two new messages".
        String words = messages == 0 ? "no mail" : Words.count(messages, "new message");
        return Phrase.morse(String.valueOf(messages)).saying(words);
    }

    void heard(boolean startsCommand, double levelDb, double twistDb) {
        keys = startsCommand ? 1 : keys + 1;
        levelSumDb = levelDb + (startsCommand ? 0 : levelSumDb);
        worstTwistDb = startsCommand || Math.abs(twistDb) > Math.abs(worstTwistDb) ? twistDb : worstTwistDb;
    }

    private String signal() {
        return "level " + Words.number(Long.toString(Math.round(levelSumDb / keys))) + ", twist "
                + Words.measure(Long.toString(Math.round(worstTwistDb)), "dB");
    }

    String faults() {
        List<String> open = station.faults().get().stream().map(this::fault).toList();
        return Words.count(open.size(), "fault") + (open.isEmpty() ? "" : ": " + few(open));
    }

    private String fault(Faults.Fault fault) {
        String source = fault.source();
        if (alarm(source)) {
            return names.of(source) + " alarm";
        } else if (source.equals(Rotator.PATH + "/relays")) {
            return "rotator may be turning";
        }
        String[] parts = source.split("/", 3);
        String form = FAULTS.get(parts[0]);
        return form == null
                ? Words.name(source)
                : form.replace(
                        "%s",
                        parts.length == 1
                                ? ""
                                : names.own().getOrDefault(parts[0] + "/" + parts[1], Words.name(parts[1])));
    }

    boolean alarm(String path) {
        return is(path, "alarm", "true");
    }

    /** Whether it is a channel whose device cannot confirm it. */
    boolean lost(String path) {
        return station.channels().contains(path) && is(path, "available", "false");
    }

    private String summary() {
        List<String> said = new ArrayList<>();
        said.add(Words.count(station.faults().get().size(), "fault"));
        if (is(Lockout.PATH, "state", "ON")) {
            said.add("lockout on");
        }
        for (String radio : station.radios()) {
            String name = Words.name(radio.substring(radio.indexOf('/')));
            topics.read(radio, "frequency_khz")
                    .ifPresent(khz -> said.add(name + " " + Answers.figure("frequency_khz", rounded(khz, 1))));
            if (is(radio, "ptt", "ON")) {
                said.add(name + " is transmitting");
            }
        }
        topics.read(Rotator.PATH, "azimuth").ifPresent(angle -> said.add(Answers.figure("azimuth", rounded(angle, 0))));
        List<String> on = channelsOn(false);
        said.add(Words.count(on.size(), "channel") + (on.isEmpty() ? " on" : " on: " + few(on)));
        List<String> inDoubt = channelsOn(true);
        if (!inDoubt.isEmpty()) {
            said.add(few(inDoubt) + " may be on");
        }
        long messages = station.mail().getAsLong();
        if (messages > 0) {
            said.add(Words.count(messages, "new message"));
        }
        return String.join(". ", said);
    }

    private List<String> channelsOn(boolean lost) {
        return station.channels().stream()
                .filter(channel -> is(channel, "state", "ON") && lost(channel) == lost)
                .map(names::of)
                .toList();
    }

    private boolean is(String path, String field, String value) {
        return topics.read(path, field).filter(value::equals).isPresent();
    }

    private static String rounded(String value, int decimals) {
        return new BigDecimal(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }

    private static String few(List<String> all) {
        int more = all.size() - MOST_NAMED;
        return more <= 0
                ? String.join(", ", all)
                : String.join(", ", all.subList(0, MOST_NAMED)) + ", and " + Words.number(String.valueOf(more))
                        + " more";
    }
}
