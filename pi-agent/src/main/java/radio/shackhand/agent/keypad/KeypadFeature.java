package radio.shackhand.agent.keypad;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ObjLongConsumer;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.audio.KeypadEar;
import radio.shackhand.agent.audio.ToneSquelch;
import radio.shackhand.agent.bench.Arrivals;
import radio.shackhand.agent.bench.BenchParts;
import radio.shackhand.agent.bench.Simulates;
import radio.shackhand.agent.config.Reading;
import radio.shackhand.agent.config.ReadsConfig;
import radio.shackhand.agent.config.RecordedTables;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.doctor.Probes;
import radio.shackhand.agent.log.Narrates;
import radio.shackhand.agent.log.Sentences;
import radio.shackhand.agent.station.Parts;
import radio.shackhand.agent.station.Wires;
import radio.shackhand.agent.tape.Tape;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Input;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.SimpleCommand;
import radio.shackhand.controllers.access.Access;
import radio.shackhand.controllers.announcer.Announcer;
import radio.shackhand.controllers.announcer.Phrase;
import radio.shackhand.controllers.keypad.Keypad;
import radio.shackhand.controllers.keypad.Obeyer;
import radio.shackhand.controllers.keypad.Wording;
import radio.shackhand.controllers.scanner.Scanner;
import radio.shackhand.controllers.scenes.Scenes;
import radio.shackhand.modem.Signal;
import radio.shackhand.modem.ctcss.CtcssSignal;
import radio.shackhand.modem.dtmf.DtmfSignal;
import radio.shackhand.sim.air.SimRadio;
import radio.shackhand.sim.chips.Wire;

/** Obeys a handheld's DTMF keys. */
@ApiStatus.Internal
public final class KeypadFeature implements ReadsConfig, Wires, Simulates, Narrates, Probes.NeedsClock {
    private static final int MOST_KEYS = 128;

    @Override
    public void read(Reading reading) {
        StationConfig.Keypad keypad = KeypadReader.read(reading);
        if (keypad != null) {
            reading.share(keypad);
            reading.interlockChecks.add(interlocks -> reading.share(PocketCard.of(keypad, reading, interlocks)));
        }
    }

    @Override
    public void record(RecordedTables tables) {
        tables.keep("keypad");
    }

    @Override
    public List<String> summary(StationConfig config) {
        StationConfig.Keypad keypad = config.keypad();
        List<String> rows = new ArrayList<>();
        if (keypad != null) {
            rows.add("keypad of " + config.site().callsign() + " on " + keypad.radio() + ":");
            Ctcss.of(config).ifPresent(hz -> rows.add("  send a CTCSS tone of " + hz + " Hz"));
            config.all(PocketCard.class).forEach(card -> rows.addAll(card.rows()));
            config.keptLines().keySet().forEach(name -> rows.add("  all off leaves " + name + " as it is"));
        }
        return rows;
    }

    @Override
    public void wire(Parts parts) {
        StationConfig.Keypad settings = parts.config.keypad();
        if (settings == null) {
            return;
        }
        Access access = parts.add(parts.keeper.access(settings.access(), parts.wallClock, parts.outlet, parts.tape));
        Announcer announcer = parts.find(Announcer.class, settings.radio()).orElse(null);
        ObjLongConsumer<Phrase> answers =
                announcer != null && settings.answers() ? announcer::answer : (phrase, nowMs) -> {};
        Optional<Scanner> scanner = parts.find(Scanner.class);
        Command strangersAllOff = SimpleCommand.of(parts.allOff.describe(), nowMs -> {
            Runnable stopAll = () -> parts.allOff.apply(nowMs);
            scanner.ifPresentOrElse(running -> running.pauseFor(stopAll, nowMs), stopAll);
        });
        var obeyer = new Obeyer(
                settings.radio(),
                new Obeyer.Parts(
                        parts.directory,
                        parts.commands,
                        access,
                        parts.channels,
                        answers,
                        strangersAllOff,
                        parts.lockout),
                parts.find(Wording.class).orElse(null),
                parts.outlet);
        ToneSquelch tone = Ctcss.of(parts.config)
                .map(hz -> new ToneSquelch(hz, parts.outlet))
                .orElse(null);
        Input squelch = settings.squelch() == null ? tone : parts.hardware.input(settings.squelch());
        Keypad pad = parts.add(new Keypad(settings.settings(), obeyer, squelch, parts.outlet));
        if (announcer != null) {
            announcer.yieldTo(pad::talking);
        }
        parts.find(Scenes.class).orElseThrow().whenRefused((origin, nowMs) -> {
            if (origin.handheld()) {
                answers.accept(obeyer.sceneFailed(), nowMs);
            }
        });
        StationConfig.Audio audio =
                Objects.requireNonNull(parts.config.radio(settings.radio()).audio());
        var ear = new KeypadEar(
                parts.hardware.card(audio), audio.channel(), parts.loop, access.open() ? Tape.NONE : parts.tape, tone);
        parts.hearing.add(nowMs -> ear.poll(pad, nowMs));
        parts.atStall.add(nowMs -> ear.discard(pad, nowMs));
    }

    @Override
    public void simulate(BenchParts bench) {
        StationConfig.Keypad keypad = bench.config.keypad();
        SimRadio radio = keypad == null ? null : bench.radios.get(keypad.radio());
        if (keypad == null || radio == null) {
            return;
        }
        bench.endpoints.add(new Endpoint(
                "bench/handheld",
                null,
                handheld(
                        radio,
                        Ctcss.of(bench.config).orElse(0.0),
                        keypad.access().open())));
        Wire squelch = bench.devices.wire(keypad.squelch());
        if (squelch != null) {
            bench.ticks.add(nowMs -> squelch.drive(radio.receiving(), nowMs * 1_000_000));
        }
    }

    /** Unless access is {@code open} its keys may be a code, and are not named. */
    private static Endpoint.Parser handheld(SimRadio radio, double usualHz, boolean open) {
        return given -> {
            Payload payload = given.wordAs("keys");
            payload.allowOnly("keys", "hold_ms", "gap_ms", Ctcss.KEY);
            String keys = payload.text("keys").toUpperCase(Locale.ROOT);
            if (keys.isEmpty() || keys.length() > MOST_KEYS) {
                throw new Refusal(Code.BAD_COMMAND, "keys must hold 1 to " + MOST_KEYS + " keys");
            }
            int holdMs = payload.has("hold_ms") ? payload.whole("hold_ms", 1, 60_000) : 150;
            int gapMs = payload.has("gap_ms") ? payload.whole("gap_ms", 1, 60_000) : 150;
            double hz = payload.has(Ctcss.KEY) ? payload.number(Ctcss.KEY) : usualHz;
            if (hz != 0 && (hz < 60 || hz > 260)) {
                throw new Refusal(Code.OUT_OF_RANGE, "ctcss_hz must be from 60 to 260, or 0 for no tone");
            }
            return Arrivals.arrival(
                            "press " + (open ? Payload.quote(keys) : "keys") + " on the handheld", radio, () -> {
                                Signal dialled = new DtmfSignal(keys, SimRadio.RATE, holdMs, gapMs);
                                return hz == 0 ? dialled : new CtcssSignal(dialled, hz, SimRadio.RATE);
                            })
                    .recordedAs("press keys on the handheld");
        };
    }

    @Override
    public void narrate(Sentences sentences) {
        sentences.say("dtmf", "heard key {key} at {level_db} dBFS, twist {twist_db} dB");
        sentences.say("no-tone", "ignored a key that had no CTCSS tone of {ctcss_hz} Hz under it");
        sentences.say("unlocked", "{operator} unlocked the keypad");
        sentences.say("locked", "the keypad locked: {reason}");
        sentences.say("code-refused", "refused a code: {reason}");
    }

    @Override
    public Optional<String> clockUse(StationConfig config) {
        return Optional.ofNullable(config.keypad())
                .filter(keypad -> !keypad.access().open())
                .map(keypad -> "TOTP codes");
    }
}
