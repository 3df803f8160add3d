package radio.shackhand.agent.rules;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.modem.ModemParts;
import radio.shackhand.agent.station.Parts;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.SimpleCommand;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.announcer.Announcer;
import radio.shackhand.controllers.radio.Band;
import radio.shackhand.controllers.radio.Carrier;
import radio.shackhand.controllers.radio.Dial;
import radio.shackhand.controllers.radio.Emission;
import radio.shackhand.controllers.rules.Rule;
import radio.shackhand.controllers.scanner.Spot;
import radio.shackhand.controllers.transmitter.Transmitter;
import radio.shackhand.modem.Span;

/** Keeps one radio inside {@code automatic_khz} from when a rule keys it until that transmission is over. */
final class AutomaticRadio implements Controller {
    private static final String KEY = "automatic_khz";

    /** What a rule has it sending. */
    private enum Use {
        NONE,
        CARRIER,
        TONES
    }

    private final String name;
    private final transient List<Band> bands;
    private final transient List<Spot> spots;
    private final Transmitter transmitter;
    private final @Nullable Dial dial;
    private final transient @Nullable ModemParts modem;
    private final transient @Nullable Announcer announcer;
    private Use use = Use.NONE;
    private String user = "";

    AutomaticRadio(String name, Parts parts) {
        this.name = name;
        bands = parts.config.radio(name).automatic();
        StationConfig.Scan scan = parts.config.scanner();
        spots = scan == null ? List.of() : scan.spots();
        transmitter = Objects.requireNonNull(parts.transmitters.get(name));
        dial = parts.dials.get(name);
        modem = parts.find(ModemParts.class, name).orElse(null);
        announcer = parts.find(Announcer.class, name).orElse(null);
        transmitter.inhibitWhen(Refusal.Code.OUT_OF_BAND, () -> use == Use.NONE ? Optional.empty() : outside());
    }

    /** Why no rule may ever key it, or start its scanner, which answers calls on any of its channels. */
    Optional<String> objection(boolean scanning) {
        if (bands.isEmpty()) {
            return Optional.of("a rule keys a radio only inside its " + KEY + "; add a line such as " + KEY
                    + " = [[7100, 7105]] to [radio." + name + "]");
        }
        return spots.stream()
                .filter(spot -> scanning && !Emission.fits(spot.centreHz(), bands))
                .findFirst()
                .map(spot -> "the scanner would answer calls on channel " + spot.number() + ", which is outside " + KEY
                        + "; remove that channel, or this step");
    }

    /** Applies a rule's command that keys it. */
    void key(Rule rule, boolean tones, SimpleCommand.Action action, long nowMs) throws Refusal {
        Use before = use;
        if (busy() && (before == Use.NONE || !user.equals(rule.name()))) {
            throw new Refusal(Refusal.Code.BUSY, name + " is in use; the rule waits for it");
        }
        use = tones ? Use.TONES : before == Use.NONE ? Use.CARRIER : before;
        try {
            action.apply(nowMs);
            user = rule.name();
        } catch (Refusal refusal) {
            use = before;
            throw refusal;
        }
    }

    void unkey(Rule rule, long nowMs) {
        if (use != Use.NONE && user.equals(rule.name())) {
            transmitter.unkey("the rule " + user + " was stopped", nowMs);
        }
    }

    private boolean busy() {
        return transmitter.keyedHere()
                || (modem != null && modem.modem().engaged())
                || (announcer != null && announcer.saying());
    }

    private Optional<String> outside() {
        Emission emission = modem == null ? null : modem.emission();
        if (use == Use.TONES && modem != null && emission != null) {
            Span span = modem.lane().onAir();
            return emission.outside(bands, KEY, span.lowHz(), span.highHz());
        }
        Carrier carrier = dial == null ? Carrier.at(0) : dial.carrier();
        if (bands.stream().anyMatch(band -> band.holds(carrier.lowHz()) && band.holds(carrier.highHz()))) {
            return Optional.empty();
        }
        return Optional.of("a rule keys it only within " + KEY + ", "
                + bands.stream().map(Band::toString).collect(Collectors.joining(" or ")));
    }

    @Override
    public List<Endpoint> endpoints() {
        return List.of();
    }

    @Override
    public void tick(long nowMs) {
        if (use != Use.NONE && !busy()) {
            use = Use.NONE;
        }
    }

    @Override
    public void allOff(long nowMs) {
        // The radio unkeys itself.
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.kind("AutomaticRadio");
        use = snapshot.keep("use", use);
        user = snapshot.keep("user", user);
    }
}
