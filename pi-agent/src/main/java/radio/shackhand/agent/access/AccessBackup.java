package radio.shackhand.agent.access;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.controllers.access.Enrolment;
import radio.shackhand.controllers.access.Lockout;

/** The codes and latches in a backup. A restore revives no used code and no ended enrolment, and lifts no latch. */
@ApiStatus.Internal
public final class AccessBackup {
    private static final String HANDHELD_LOCKOUT = Lockout.PATH + "-handheld.latch";

    private final AccessFolder saved;
    private final AccessFolder present;
    private final Enrolments savedCodes;
    private final Enrolments presentCodes;
    private final Consumer<String> notes;

    private AccessBackup(Path copy, Path data, Consumer<String> notes) {
        saved = new AccessFolder(copy);
        present = new AccessFolder(data);
        savedCodes = new Enrolments(copy);
        presentCodes = new Enrolments(data);
        this.notes = notes;
    }

    public static void write(Path data, Path copy) throws IOException {
        var from = new AccessFolder(data);
        var to = new AccessFolder(copy);
        for (String name : from.names("*")) {
            if (!name.endsWith(".part")) {
                try {
                    Files.createDirectories(to.file(""));
                    Files.copy(from.file(name), to.file(name));
                } catch (NoSuchFileException justReplaced) {
                    // `enrol` has ended that enrolment meanwhile.
                }
            }
        }
    }

    public static void restore(Path copy, Path data, Instant now, Consumer<String> notes) throws IOException {
        new AccessBackup(copy, data, notes).restore(now);
    }

    private void restore(Instant now) throws IOException {
        boolean noRecord = present.names("*.{key,used}").isEmpty();
        boolean newCard = Files.notExists(present.file(""));
        for (String name : saved.names("*")) {
            if (name.endsWith(".latch")) {
                restoreLatch(name);
            } else if (name.endsWith(".key")) {
                restoreCodes(name.substring(0, name.length() - ".key".length()), noRecord, now);
            } else if (newCard && !name.endsWith(".used")) {
                // Anywhere else a missing file means something, such as that a kept channel has been switched off.
                Optional<List<String>> fields = readable(saved, name);
                if (fields.isPresent()) {
                    present.write(name, String.join(" ", fields.get()));
                }
            }
        }
    }

    private void restoreLatch(String name) throws IOException {
        // Only the handheld lifts its own lock-out, so one that it has lifted must not come back to a distant owner.
        boolean lifted = name.equals(HANDHELD_LOCKOUT) && Files.exists(present.file(name));
        if (on(saved, name) && !on(present, name) && !lifted) {
            present.write(name, "ON");
        }
        if (on(present, name)) {
            notes.accept(name.substring(0, name.length() - ".latch".length()) + " is ON");
        }
    }

    /** As for the station, one that cannot be read is on. */
    private static boolean on(AccessFolder folder, String name) {
        return Files.exists(folder.file(name)) && !readable(folder, name).equals(Optional.of(List.of("OFF")));
    }

    private void restoreCodes(String operator, boolean noRecord, Instant now) throws IOException {
        if (!Enrolments.isName(operator)) {
            return;
        }
        Optional<Enrolment> found =
                savedCodes.roll(List.of(operator)).enrolments().stream().findFirst();
        if (!presentCodes.roll(List.of(operator)).enrolments().isEmpty()) {
            if (found.isPresent()
                    && count(found.get()).orElse(Long.MAX_VALUE) < found.get().next()) {
                presentCodes.recordUse(found.get().id(), found.get().next());
            }
            return;
        }
        Optional<String> obstacle =
                found.isEmpty() ? Optional.of("they are damaged in the backup") : obstacle(found.get(), noRecord);
        if (obstacle.isPresent()) {
            notes.accept("the codes of " + operator + " were not restored, because " + obstacle.get()
                    + "; run `shackhand enrol " + operator + " --replace`");
            return;
        }
        Enrolment enrolment = found.orElseThrow();
        long next = count(enrolment).orElse(Enrolment.firstUnusedAt(now));
        presentCodes.recordUse(enrolment.id(), Math.max(next, enrolment.next()));
        String key = Enrolments.keyFile(operator);
        present.write(key, String.join(" ", readable(saved, key).orElseThrow()));
    }

    private Optional<String> obstacle(Enrolment enrolment, boolean noRecord) {
        boolean counted = count(enrolment).isPresent();
        boolean same = presentCodes
                .idOf(enrolment.operator())
                .map(enrolment.id()::equals)
                .orElse(counted);
        if (!noRecord && !(same && presentCodes.has(enrolment.operator()))) {
            return Optional.of("that enrolment may have been ended since");
        }
        return counted || enrolment.listed() == 0
                ? Optional.empty()
                : Optional.of("nothing shows how much of the printed list has been used since");
    }

    private Optional<Long> count(Enrolment enrolment) {
        try {
            return presentCodes.count(enrolment.id());
        } catch (IOException damaged) {
            return Optional.empty();
        }
    }

    private static Optional<List<String>> readable(AccessFolder folder, String name) {
        try {
            return folder.read(name, ".*");
        } catch (IOException damaged) {
            return Optional.empty();
        }
    }
}
