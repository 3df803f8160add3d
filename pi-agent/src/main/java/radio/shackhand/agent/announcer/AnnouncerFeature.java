package radio.shackhand.agent.announcer;

import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.audio.AnnouncerLane;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.log.Narrates;
import radio.shackhand.agent.log.Sentences;
import radio.shackhand.agent.modem.ModemParts;
import radio.shackhand.agent.station.Parts;
import radio.shackhand.agent.station.Wires;
import radio.shackhand.controllers.announcer.Announcer;
import radio.shackhand.controllers.scanner.Scanner;
import radio.shackhand.controllers.transmitter.Transmitter;

/** Gives each radio that has PTT and audio its callsign and its answers. */
@ApiStatus.Internal
public final class AnnouncerFeature implements Wires, Narrates {
    /** Far from every DTMF tone, and near the peak of a small loudspeaker. */
    private static final int MORSE_HZ = 1050;

    /** A handheld that is saving its battery, or waiting for CTCSS, needs this long to unmute. */
    private static final int UNMUTE_MS = 300;

    @Override
    public void wire(Parts parts) {
        for (StationConfig.Radio radio : parts.config.radios()) {
            Transmitter transmitter = parts.transmitters.get(radio.name());
            if (transmitter != null && radio.audio() != null) {
                add(parts, radio, transmitter);
            }
        }
    }

    private static void add(Parts parts, StationConfig.Radio radio, Transmitter transmitter) {
        StationConfig.Modem settings = parts.config.modem();
        ModemParts shared = parts.find(ModemParts.class, radio.name()).orElse(null);
        StationConfig.Voice voice = radio.voice();
        var sound = shared == null || settings == null
                ? new AnnouncerLane.Settings(() -> MORSE_HZ, voice.wpm(), voice.level(), UNMUTE_MS)
                : new AnnouncerLane.Settings(shared.lane()::audioHz, voice.wpm(), settings.level(), 0);
        var lane = new AnnouncerLane(parts.lane(radio.name()), sound);
        parts.share(radio.name(), lane);
        Announcer announcer = parts.add(new Announcer(
                new Announcer.Settings(parts.config.site().callsign(), voice.everyMs(), voice.afterMs()),
                transmitter,
                lane,
                parts.dials.get(radio.name()),
                shared == null ? null : shared.link(),
                parts.outlet));
        parts.share(radio.name(), announcer);
        if (shared != null) {
            announcer.yieldTo(nowMs -> shared.modem().receiving());
        }
        parts.find(Scanner.class, radio.name()).ifPresent(scanner -> scanner.stayWhile(announcer::owes));
    }

    @Override
    public void narrate(Sentences sentences) {
        sentences.say(
                "identified",
                event ->
                        event.get("spoken").isEmpty() ? "{radio} sent {callsign} in Morse" : "{radio} said {callsign}");
        sentences.say("not-identified", "{radio} did not send the callsign that it owes: {reason}");
        sentences.say(
                "answered",
                event -> event.get("spoken").isEmpty() ? "{radio} answered: {answer}" : "{radio} said: {spoken}");
        sentences.say("announcement-failed", "nothing was announced: {reason}");
    }
}
