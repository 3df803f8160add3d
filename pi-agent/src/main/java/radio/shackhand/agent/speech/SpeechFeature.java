package radio.shackhand.agent.speech;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.audio.AnnouncerLane;
import radio.shackhand.agent.audio.SpeechLane;
import radio.shackhand.agent.config.Reading;
import radio.shackhand.agent.config.ReadsConfig;
import radio.shackhand.agent.config.RecordedTables;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.doctor.Exam;
import radio.shackhand.agent.doctor.Probes;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.mail.MailFeature;
import radio.shackhand.agent.speech.SpeechReader.Settings;
import radio.shackhand.agent.station.Parts;
import radio.shackhand.agent.station.Wires;
import radio.shackhand.agent.tape.Note;
import radio.shackhand.agent.tape.Tape;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.announcer.Announcer;
import radio.shackhand.controllers.channels.Channel;
import radio.shackhand.controllers.speech.Answers;
import radio.shackhand.controllers.speech.Reports;
import radio.shackhand.controllers.speech.Say;
import radio.shackhand.controllers.speech.Words;

/** Gives the control radio a voice. */
@ApiStatus.Internal
public final class SpeechFeature implements ReadsConfig, Wires, Probes {
    /** Whether the default program is there. */
    public static boolean installed() {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, SpeechReader.FLITE.get(0))));
    }

    @Override
    public void read(Reading reading) {
        reading.share(SpeechReader.read(reading));
    }

    @Override
    public void record(RecordedTables tables) {
        tables.keep("keypad").forEach(keypad -> keypad.remove(SpeechReader.COMMAND));
    }

    @Override
    public void wire(Parts parts) {
        parts.config.all(Settings.class).forEach(settings -> wire(parts, settings));
    }

    private static void wire(Parts parts, Settings settings) {
        var worker = new SpeechWorker(settings.command(), parts.clock, trouble -> {
            parts.doorFault(Say.PATH, trouble);
            parts.loop.ring();
        });
        if (!parts.tape.replaying()) {
            parts.workers.add(worker);
        }
        String radio = settings.radio();
        var lane = new SpeechLane(
                parts.lane(radio), parts.find(AnnouncerLane.class, radio).orElseThrow());
        Announcer announcer = parts.find(Announcer.class, radio).orElseThrow();
        announcer.speakWith(
                new TapedVoice(worker, lane, parts.tape),
                settings.callsign()
                        ? "this is " + Words.spelled(parts.config.site().callsign())
                        : "");
        parts.add(new Say(announcer));
        parts.share(answers(parts, settings));
    }

    private static Answers answers(Parts parts, Settings settings) {
        List<Channel.Settings> channels = parts.config.channels().stream()
                .map(StationConfig.Relay::settings)
                .toList();
        Set<String> momentary = channels.stream()
                .filter(channel -> channel.kind() == Channel.Kind.MOMENTARY)
                .map(channel -> "channel/" + channel.name())
                .collect(Collectors.toUnmodifiableSet());
        var names = new Answers.Names(settings.names(), momentary);
        Supplier<Record> faults = Objects.requireNonNull(parts.faults.endpoint().state());
        var station = new Reports.Station(
                parts.directory,
                () -> ((Faults.State) faults.get()).faults(),
                parts.config.radios().stream()
                        .map(radio -> "radio/" + radio.name())
                        .toList(),
                channels.stream().map(channel -> "channel/" + channel.name()).toList(),
                mail(parts));
        return new Answers(names, parts.directory, new Reports(names, station));
    }

    /** It is noted in every pass, since a replay may hear the key that asks for it a pass early. */
    private static LongSupplier mail(Parts parts) {
        Optional<MailFeature.OwnersMail> mail = parts.find(MailFeature.OwnersMail.class);
        if (mail.isEmpty()) {
            return () -> -1;
        }
        Tape.Level track = parts.tape.level("mail/owner");
        LongSupplier live = mail.get().watch().get();
        parts.hearing.add(nowMs -> track.see(Note.of(live.getAsLong())));
        return () -> track.see(Note.of(live.getAsLong())).first();
    }

    @Override
    public void probe(Exam exam) throws InterruptedException {
        for (Settings settings : exam.config().all(Settings.class)) {
            long startMs = Clock.SYSTEM.ms();
            try (var engine = new Engine(settings.command(), SpeechWorker.TRIAL, startMs)) {
                Optional<short[]> sound = Optional.empty();
                while (sound.isEmpty()) {
                    sound = engine.poll(Clock.SYSTEM.ms());
                }
                long tookMs = Clock.SYSTEM.ms() - startMs;
                exam.report().ok(Say.PATH, settings.command().get(0) + " made two words in " + tookMs + " ms");
            } catch (IOException e) {
                exam.report().mend(Say.PATH, String.valueOf(e.getMessage()));
            }
        }
    }
}
