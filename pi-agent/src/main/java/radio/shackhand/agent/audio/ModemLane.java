package radio.shackhand.agent.audio;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.ModeBook;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.LongRing;
import radio.shackhand.agent.memory.Heap;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.modem.ModeChoice;
import radio.shackhand.controllers.modem.Modem;
import radio.shackhand.controllers.modem.ModemAudio;
import radio.shackhand.controllers.modem.OpenOver;
import radio.shackhand.controllers.modem.Over;
import radio.shackhand.modem.Mode;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.Signal;
import radio.shackhand.modem.Span;
import radio.shackhand.modem.TextSink;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.arq.Selcal;
import radio.shackhand.modem.fec.FecSignal;
import radio.shackhand.modem.fec.NavtexFramer;

/** The modem's chosen mode on one side of a sound card. */
public final class ModemLane implements ModemAudio, Snapshot.Part {
    /** The modem's signals peak at half of full scale. */
    static final float FULL_SCALE_GAIN = 2;

    /** What follows from a choice and a centre. */
    private record Setup(ModeChoice choice, int centreHz, Mode mode, Tuning sending, Span span) {}

    private final StationConfig.Modem settings;
    private final ModeBook book;
    /** Over half an hour of AMTOR. */
    private final LongRing copied = new LongRing(16_384);

    private final NavtexFramer navtex;
    private final OverPlayer player = new OverPlayer();
    private final ModeListener ear = new ModeListener(() -> player.play(null));

    private int ownCentreHz;

    private volatile ModeChoice chosen;

    private transient Setup setup;
    private transient @Nullable Setup listening;
    private transient Optional<Integer> lastHeardHz = Optional.empty();
    /** Each trial makes a receiver of several megabytes, so doors take turns. */
    private final Object trials = new Object();

    private transient ModeChoice lastChecked = ModeChoice.FEC;

    public ModemLane(Lane lane, StationConfig.Modem settings, boolean sends, Events events) {
        navtex = new NavtexFramer(message ->
                events.emit(new Event("modem/navtex", Map.of("station", String.valueOf(message.station())))
                        .with("subject", String.valueOf(message.subject()))
                        .with("serial", message.serial())
                        .with("error_share", Math.round(message.errorShare() * 1000) / 1000.0)
                        .with("text", message.text())));
        this.settings = settings;
        book = settings.modes();
        ownCentreHz = settings.centreHz();
        chosen = book.choice(book.first(), Map.of());
        setup = workOut();
        listen();
        lane.add(ear);
        if (sends) {
            lane.speakWith(player);
        }
    }

    /** Moves the audio centre of what is sent. */
    public void tune(int audioHz) {
        ownCentreHz = audioHz;
    }

    public int audioHz() {
        return ownCentreHz;
    }

    /** The audio that the chosen mode fills. */
    public Span span() {
        return setup().span();
    }

    /** What the chosen mode fills on the air, from the dial. */
    public Span onAir() {
        return fixedCentre() ? ModeBook.onAir(setup().mode(), setup().sending()) : span();
    }

    /** Whether the chosen mode's tones ignore the centre. */
    public boolean fixedCentre() {
        return setup().mode().fixedCentre();
    }

    /** Why the chosen mode cannot be copied. */
    public Optional<String> trouble() {
        return ear.trouble();
    }

    private Setup setup() {
        if (setup.centreHz() != ownCentreHz || !setup.choice().equals(chosen)) {
            setup = workOut();
        }
        return setup;
    }

    private Setup workOut() {
        Mode mode = ModeBook.mode(chosen.mode());
        Tuning sending = book.sending(chosen, ownCentreHz).onLowerSideband(settings.lowerSideband());
        return new Setup(chosen, ownCentreHz, mode, sending, span(mode, sending));
    }

    private static Span span(Mode mode, Tuning sending) {
        try {
            return mode.span(sending);
        } catch (IllegalArgumentException e) {
            // The mode does not fit at this centre, and says so when there is text to send.
            return Span.VOICE;
        }
    }

    /** Hands what has been copied to the controller. */
    public void poll(Modem modem, long nowMs) {
        listen();
        for (long character; (character = copied.poll()) != LongRing.EMPTY; ) {
            modem.copied((char) character, nowMs);
            heard().filter(signal -> !fixedCentre())
                    .map(Heard::centreHz)
                    .ifPresent(hz -> lastHeardHz = Optional.of(hz));
            if (setup.mode().carriesNavtex()) {
                navtex.print((char) character);
            }
        }
    }

    /** The centre of the last signal that gave text, once it has ended. */
    @ApiStatus.Internal
    public Optional<Integer> lastHeardHz() {
        return lastHeardHz.filter(hz -> heard().isEmpty());
    }

    /** For when the dial has moved, and taken that signal elsewhere. */
    @ApiStatus.Internal
    public void forgetHeard() {
        lastHeardHz = Optional.empty();
    }

    /** Makes a receiver at the card's rate for what is sent now, as the other station would set one. */
    @ApiStatus.Internal
    public Function<TextSink, Receiver> farReceiver() {
        Setup now = setup();
        return text -> now.mode().receiver(ear.rate(), now.sending(), text);
    }

    private void listen() {
        Setup was = listening;
        Setup now = setup();
        listening = now;
        if (was == null
                || !was.choice().equals(now.choice())
                || (was.centreHz() != now.centreHz() && !fixedCentre() && ModeBook.atCentre(now.choice()))) {
            Tuning tuning = book.receiving(now.choice(), now.centreHz());
            ear.listenWith(rate -> receiver(now.mode(), rate, tuning));
        }
    }

    private Receiver receiver(Mode mode, int rate, Tuning tuning) {

        Set<String> own = settings.link().settings().selcals().stream()
                .map(Selcal::letters)
                .collect(Collectors.toSet());

        try {
            return mode.receiver(rate, tuning, copied::offer, own);
        } catch (IllegalArgumentException e) {
            // The centre has moved too near the edge for this signal's width.
            return mode.receiver(rate, tuning.anywhere(), copied::offer, own);
        }
    }

    @Override
    public List<String> modes() {
        return ModeBook.modes().stream().map(Mode::name).toList();
    }

    @Override
    public ModeChoice check(String mode, Map<String, String> given) throws Refusal {
        try {
            ModeChoice choice = book.choice(mode, given);
            Heap.requireRoomFor(choice.mode(), chosen.mode());
            if (!given.isEmpty()) {
                attempt(choice);
            }
            return choice;
        } catch (IllegalArgumentException e) {
            throw new Refusal(Code.BAD_COMMAND, String.valueOf(e.getMessage()));
        }
    }

    private void attempt(ModeChoice choice) throws Refusal {
        synchronized (trials) {
            if (!choice.equals(lastChecked)) {
                Heap.requireRoomFor(choice.mode());
                book.attempt(choice, settings.centreHz());
                lastChecked = choice;
            }
        }
    }

    @Override
    public ModeChoice chosen() {
        return chosen;
    }

    @Override
    public void choose(ModeChoice choice) {
        chosen = choice;
    }

    @Override
    public Over prepare(String text, @Nullable String to) throws Refusal {
        int rate = rate();
        Setup now = setup();
        if (text.length() > now.mode().longestText()) {
            throw new Refusal(
                    Code.OUT_OF_RANGE,
                    "the text is over " + now.mode().longestText() + " characters; send it in parts");
        }
        try {
            Signal signal = to == null
                    ? now.mode().signal(text, rate, now.sending())
                    : new FecSignal(
                            text,
                            rate,
                            now.sending(),
                            settings.lowerSideband(),
                            Selcals.of(to).letters());
            String folded = now.mode().fold(text, now.sending());
            if (folded.isBlank()) {
                throw new Refusal(Code.BAD_COMMAND, "the text is blank; give something to send");
            }
            return new SignalOver(folded, signal, signal::charactersSent, rate, gain(), player::play);
        } catch (IllegalArgumentException e) {
            throw new Refusal(Code.BAD_COMMAND, String.valueOf(e.getMessage()));
        }
    }

    @Override
    public OpenOver prepareOpen() throws Refusal {
        int rate = rate();
        Setup now = setup();
        var keys = new TypedOver.Keys();
        try {
            Signal signal = now.mode()
                    .typed(keys, rate, now.sending())
                    .orElseThrow(() -> new Refusal(
                            Code.BAD_COMMAND, now.mode().name() + " cannot idle on the air; leave out hold"));
            return new TypedOver(
                    keys, text -> now.mode().fold(text, now.sending()), signal, rate, gain(), player::play);
        } catch (IllegalArgumentException e) {
            throw new Refusal(Code.BAD_COMMAND, String.valueOf(e.getMessage()));
        }
    }

    private int rate() throws Refusal {
        int rate = ear.rate();
        if (rate == 0) {
            throw new Refusal(Code.DEVICE_LOST, "the modem's sound card is not working; see the faults");
        }
        return rate;
    }

    private float gain() {
        return FULL_SCALE_GAIN * settings.level();
    }

    @Override
    public Optional<Heard> heard() {
        return ear.heard(fixedCentre() ? null : ownCentreHz);
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        ownCentreHz = snapshot.keep("ownCentreHz", ownCentreHz);
        chosen = snapshot.keep("chosen", chosen);
    }
}
