package radio.shackhand.controllers.channels;

import static radio.shackhand.controllers.Payload.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Confirmable;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Entity;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.SimpleCommand;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.StopAndRest;
import radio.shackhand.controllers.access.Lockout;
import radio.shackhand.controllers.radio.Band;
import radio.shackhand.controllers.radio.Carrier;
import radio.shackhand.controllers.radio.Dial;
import radio.shackhand.controllers.transmitter.Transmitter;

/**
 * Channels that are in one position at a time, such as a radio's antennas. It decides which are on. Their own contacts
 * keep the dead time, never move under power, and hold PTT back until they have settled.
 */
@ApiStatus.Internal
public final class Group implements Controller, Confirmable, Transmitter.Follower {
    public static final String PREFIX = "group/";

    /** The state with no position chosen, and the command for it. */
    public static final String OFF = "OFF";

    /** The command to leave the choice to the frequency. */
    public static final String AUTO = "AUTO";

    /**
     * A group's settings.
     *
     * @param positions the first that suits a frequency is preferred
     * @param coded whether its channels are the bits of a code, which close together and need no dead time
     */
    @ApiStatus.Internal
    public record Settings(String name, List<String> channels, List<Position> positions, boolean coded, int deadMs) {
        public boolean banded() {
            return positions.stream().anyMatch(position -> !position.bands().isEmpty());
        }
    }

    /**
     * The published state.
     *
     * @param confirmed whether the device has confirmed every relay to be as {@code state} says
     * @param byHand whether a choice by hand overrules the bands
     * @param choices what a command may choose at this frequency
     */
    @ApiStatus.Internal
    public record State(String state, boolean confirmed, boolean byHand, List<String> choices) {}

    /** A choice by hand, and the band for which it was made. */
    private record Preference(String position, Band band) {}

    private final Settings settings;
    private final transient List<Channel> channels;
    private final transient List<Transmitter> radios;
    private final transient @Nullable Dial dial;
    private final transient Lockout lockout;
    private final Events events;

    /** The latest comes first. */
    private final List<Preference> preferences = new ArrayList<>();

    private boolean following;
    private boolean byHand;
    private boolean keyedElsewhere;

    /** The transmit frequency when the dial was last at rest; 0 until it has been, since a start or an all-off. */
    private long restedHz;

    /** The channels switch their radios already. A group with bands has one radio, and needs its {@code dial}. */
    public Group(Settings settings, List<Channel> channels, @Nullable Dial dial, Lockout lockout, Events events) {
        this.settings = settings;
        this.channels = List.copyOf(channels);
        this.dial = dial;
        this.lockout = lockout;
        this.events = events;
        radios = List.copyOf(channels.get(0).contacts().switched());
        for (Channel channel : channels) {
            channel.mindedBy((on, nowMs) -> obey(channel, on, nowMs));
            for (Channel other : channels) {
                if (other != channel && !settings.coded()) {
                    channel.contacts().opposes(other.contacts(), settings.deadMs());
                }
            }
        }
        for (Transmitter radio : radios) {
            radio.followedBy(this);
            radio.waitFor(nowMs -> fit());
            radio.inhibitWhen(Transmitter.Inhibit.coded(() -> objection(radio)));
            radio.forbidOthersWhen(this::surelyUnfit);
        }
    }

    @Override
    public void tick(long nowMs) {
        if (dial == null) {
            return;
        }
        Transmitter radio = radios.get(0);
        long hz = dial.carrier().lowHz();
        if (dial.settled() && hz != 0) {
            following |= restedHz != 0 && hz != restedHz;
            restedHz = hz;
        }
        // Only its start counts, since another's transmission lasts a moment past the all-off that ends it.
        following |= radio.holder().isPresent() || (radio.keyedElsewhere() && !keyedElsewhere);
        keyedElsewhere = radio.keyedElsewhere();
        following &= lockout.reason().isEmpty();
        Position due = due();
        if (due != null && dial.settled() && radio.coldForMs(nowMs) >= 0) {
            byHand = preferred() != null;
            move(due, nowMs);
            events.emit(Event.of("group-moved")
                    .with("group", settings.name())
                    .with("state", due.name())
                    .with("frequency_khz", Dial.khz(hz)));
        }
    }

    /** Where it has yet to go by itself, if anywhere. */
    private @Nullable Position due() {
        Position now = position();
        // A position with no bands, such as a ground, is left only by hand.
        if (!following || !available() || (now != null && now.bands().isEmpty())) {
            return null;
        }
        Position best = preferred();
        if (best == null) {
            best = byHand && fit() ? now : firstSuitable();
        }
        return best == null || best.equals(now) ? null : best;
    }

    private @Nullable Position preferred() {
        Carrier carrier = carrier();
        for (Preference preference : preferences) {
            Position position = named(preference.position());
            if (position != null && position.suits(carrier) && preference.band().holds(carrier.lowHz())) {
                return position;
            }
        }
        return null;
    }

    private @Nullable Position firstSuitable() {
        Carrier carrier = carrier();
        for (Position position : settings.positions()) {
            if (position.suits(carrier)) {
                return position;
            }
        }
        return null;
    }

    private @Nullable Position named(String name) {
        for (Position position : settings.positions()) {
            if (position.name().equalsIgnoreCase(name)) {
                return position;
            }
        }
        return null;
    }

    /** The one whose channels are switched on. Their relays may still be on their way. */
    private @Nullable Position position() {
        List<String> on = new ArrayList<>();
        for (Channel channel : channels) {
            if (channel.on()) {
                on.add(channel.name());
            }
        }
        for (Position position : settings.positions()) {
            if (position.closed().equals(on)) {
                return position;
            }
        }
        return null;
    }

    private Carrier carrier() {
        return dial == null ? Carrier.at(0) : dial.carrier();
    }

    /** Whether the radio may transmit into the position that is chosen. */
    private boolean fit() {
        Position now = position();
        return now != null && (dial == null || now.suits(carrier()));
    }

    private boolean available() {
        return channels.stream().allMatch(Channel::available);
    }

    private boolean inPlace() {
        return channels.stream().allMatch(channel -> channel.contacts().inPlace());
    }

    private void move(@Nullable Position to, long nowMs) {
        // Those to be opened go first, so that the one to be closed finds them on their way.
        for (boolean close : List.of(false, true)) {
            for (Channel channel : channels) {
                if (close == (to != null && to.closed().contains(channel.name()))) {
                    channel.follow(close, nowMs);
                }
            }
        }
    }

    /** Why that radio may not be keyed. A position that the group will take by itself is only waited for. */
    private Optional<Refusal> objection(Transmitter radio) {
        if (fit()) {
            return Optional.empty();
        }
        Position now = position();
        if (dial == null) {
            return refusal(Code.WRONG_STATE, this + " is open; choose " + either(choices()));
        } else if (carrier().lowHz() == 0) {
            return refusal(
                    Code.OUT_OF_BAND, this + " cannot tell where it would send; turn split off, or see the faults");
        } else if (firstSuitable() == null) {
            List<String> bands = settings.positions().stream()
                    .flatMap(position -> position.bands().stream().map(Band::toString))
                    .distinct()
                    .toList();
            return refusal(
                    Code.OUT_OF_BAND, this + " has nothing for " + frequency() + "; tune within " + either(bands));
        } else if (radio.cleared()) {
            return refusal(Code.BUSY, "it was tuned to " + frequency() + ", so " + this + " must change; key it again");
        } else if (now != null && now.bands().isEmpty()) {
            return refusal(
                    Code.WRONG_STATE,
                    this + " is on " + now.name() + ", which has no bands_khz; switch that off, or choose another");
        } else if (lockout.reason().isPresent()) {
            return refusal(
                    Code.LOCKED_OUT,
                    this + " does not move by itself under the roof lock-out; lift that, or choose from the handheld");
        }
        return Optional.empty();
    }

    private static Optional<Refusal> refusal(Code code, String reason) {
        return Optional.of(new Refusal(code, reason));
    }

    /** As with the band limits, a person at the radio has the benefit of any doubt about the frequency. */
    private Optional<String> surelyUnfit() {
        Position now = position();
        Carrier carrier = carrier();
        boolean mayFit = now != null
                && (dial == null
                        || (carrier.lowHz() == 0 && !now.bands().isEmpty())
                        || now.suits(Carrier.at(carrier.lowHz()))
                        || now.suits(Carrier.at(carrier.highHz())));
        return mayFit && inPlace()
                ? Optional.empty()
                : Optional.of(this + " is not set for " + (carrier.lowHz() == 0 ? "sending" : frequency()));
    }

    private String frequency() {
        Carrier carrier = carrier();
        return (carrier.lowHz() == carrier.highHz() ? "" : Dial.khz(carrier.lowHz()) + " to ")
                + Dial.khz(carrier.highHz()) + " kHz";
    }

    /** Where none suits, nothing can be sent, so any will do to listen with. */
    private List<String> choices() {
        Carrier carrier = carrier();
        boolean any = firstSuitable() == null;
        return settings.positions().stream()
                .filter(position -> any || position.bands().isEmpty() || position.suits(carrier))
                .map(Position::name)
                .toList();
    }

    private static String either(List<String> words) {
        return String.join(" or ", words);
    }

    /** A command to one of its channels. */
    private void obey(Channel channel, boolean on, long nowMs) throws Refusal {
        if (!on) {
            if (channel.on()) {
                open(nowMs);
            }
            return;
        }
        Position wanted = settings.coded() ? firstSuitable() : named(channel.name());
        if (wanted == null || !wanted.closed().contains(channel.name())) {
            throw new Refusal(
                    Code.NOT_ALLOWED,
                    "channel " + channel.name() + " is a line of " + this + ", and is not in the code for this"
                            + " frequency; tune the radio instead");
        }
        choose(wanted, nowMs);
    }

    private void choose(Position wanted, long nowMs) throws Refusal {
        if (!choices().contains(wanted.name())) {
            throw new Refusal(
                    Code.OUT_OF_BAND,
                    wanted.name() + " does not suit " + frequency() + "; tune first, or choose " + either(choices()));
        }
        moveByHand(wanted, nowMs);
        wanted.bandOf(carrier()).ifPresent(band -> {
            var preference = new Preference(wanted.name(), band);
            preferences.remove(preference);
            preferences.add(0, preference);
        });
        byHand = dial != null;
        following = dial != null;
    }

    private void chooseAutomatically(long nowMs) throws Refusal {
        Position first = firstSuitable();
        if (first == null) {
            throw new Refusal(
                    Code.OUT_OF_BAND, this + " has nothing for the present frequency; tune first, or choose by name");
        }
        moveByHand(first, nowMs);
        preferences.removeIf(preference -> preference.band().holds(carrier().lowHz()));
        byHand = false;
        following = true;
    }

    private void moveByHand(Position wanted, long nowMs) throws Refusal {
        if (!available()) {
            throw new Refusal(Code.DEVICE_LOST, "a device of " + this + " is not working; see the faults");
        }
        if (!wanted.equals(position())) {
            channels.get(0).checkCold(toString());
            move(wanted, nowMs);
        }
    }

    private void open(long nowMs) throws Refusal {
        if (channels.stream().anyMatch(Channel::on)) {
            channels.get(0).checkCold(toString());
        }
        move(null, nowMs);
        allOff(nowMs);
    }

    /** The channels open by themselves. A tuning that is still on its way must not close one again. */
    @Override
    public void allOff(long nowMs) {
        following = false;
        byHand = false;
        restedHz = dial != null && dial.settled() ? dial.carrier().lowHz() : 0;
    }

    @Override
    public boolean movesAt(long hz) {
        Position now = position();
        return dial != null && (now == null || !now.suits(Carrier.at(hz)));
    }

    @Override
    public int delayMs() {
        int settleMs = channels.stream().mapToInt(Channel::settleMs).max().orElse(0);
        return fit() && inPlace() ? 0 : settings.deadMs() + 2 * settleMs;
    }

    @Override
    public void call() {
        following |= dial != null && lockout.reason().isEmpty();
    }

    @Override
    public boolean moving() {
        return available() && (due() != null || !inPlace());
    }

    @Override
    public boolean awaitsDevice() {
        return channels.stream().anyMatch(Channel::awaitsDevice);
    }

    @Override
    public Optional<String> doubt() {
        return channels.stream().flatMap(channel -> channel.doubt().stream()).findFirst();
    }

    @Override
    public List<Endpoint> endpoints() {
        var endpoint = new Endpoint(path(), this::state, this::parse).with(new Entity.Choice("", "state", words()));
        return List.of(dial == null ? endpoint : endpoint.with(new Entity.Button("automatic", AUTO)));
    }

    private List<String> words() {
        return Stream.concat(settings.positions().stream().map(Position::name), Stream.of(OFF))
                .toList();
    }

    private State state() {
        Position now = position();
        return new State(now == null ? OFF : now.name(), available() && inPlace(), byHand && now != null, choices());
    }

    private Command parse(Payload given) throws Refusal {
        Payload payload = given.wordAs("state");
        // A decoder's code may come as a number.
        String word = payload.fields().get("state") instanceof Number code
                ? code.toString()
                : payload.text("state").strip();
        if (word.equalsIgnoreCase(OFF)) {
            Command open = SimpleCommand.of(this + " " + OFF, this::open)
                    .stopping(true)
                    .confirmedBy(this);
            return StopAndRest.of(open, payload, "state");
        }
        payload.allowOnly("state");
        if (dial != null && word.equalsIgnoreCase(AUTO)) {
            return SimpleCommand.of(this + " " + AUTO, this::chooseAutomatically);
        }
        Position wanted = named(word);
        if (wanted == null) {
            throw new Refusal(
                    Code.BAD_COMMAND,
                    "state cannot be " + quote(word) + "; use one of "
                            + words().stream().collect(Collectors.joining(", ", "", dial == null ? "" : ", " + AUTO)));
        }
        return SimpleCommand.of(this + " " + wanted.name(), nowMs -> choose(wanted, nowMs));
    }

    /** The names of its channels. */
    public List<String> channels() {
        return settings.channels();
    }

    public String path() {
        return PREFIX + settings.name();
    }

    @Override
    public String toString() {
        return "group " + settings.name();
    }

    @Override
    public void carry(Carry carry) {
        carry.of("group", settings.name()).keepAll("preferences", preferences, Preference.class);
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.kind("Group");
        snapshot.keepAll("preferences", preferences, Preference.class);
        following = snapshot.keep("following", following);
        byHand = snapshot.keep("byHand", byHand);
        keyedElsewhere = snapshot.keep("keyedElsewhere", keyedElsewhere);
        restedHz = snapshot.keep("restedHz", restedHz);
    }
}
