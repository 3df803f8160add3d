package radio.shackhand.mailbox;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jetbrains.annotations.ApiStatus;

/** The mailbox's part of a station's backup. A restore adds to the mail that is there, and takes none away. */
@ApiStatus.Internal
public final class MailBackup {
    private static final int BATCH = 100;

    private MailBackup() {}

    public static void write(Path folder, Path copy) throws IOException {
        try {
            if (Mailbox.exists(folder)) {
                try (Mailbox mailbox = Mailbox.open(folder, InstantSource.system(), event -> {})) {
                    mailbox.backUp(StoreFile.in(copy));
                }
            }
            copyNewInfo(folder, copy);
        } catch (MailException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    public static void restore(Path copy, Path folder, Consumer<String> notes) throws IOException {
        try {
            if (Files.exists(StoreFile.in(copy))) {
                notes.accept(Mailbox.exists(folder) ? merge(copy, folder) : install(copy, folder));
                Mailbox.damage(folder).ifPresent(notes);
            }
            copyNewInfo(copy, folder);
        } catch (MailException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static String install(Path copy, Path folder) throws IOException, MailException {
        Path store = StoreFile.in(folder);
        AtomicFile.replace(store, Disk.beside(store, ".new"), out -> Files.copy(StoreFile.in(copy), out));
        Receipt.BLANK.write(folder, true);
        Mailbox.open(folder, InstantSource.system(), event -> {}).close();
        return "the mail is as it was at the backup";
    }

    private static String merge(Path copy, Path folder) throws MailException {
        int back = 0;
        try (Mailbox saved = Mailbox.open(copy, InstantSource.system(), event -> {});
                Mailbox present = Mailbox.openOrReplace(folder, InstantSource.system(), event -> {})) {
            Optional<Routes> routes = saved.routes();
            if (routes.isPresent() && present.routes().isEmpty()) {
                present.configure(routes.get());
            }
            for (List<Message> batch = saved.messages.after(0, BATCH); !batch.isEmpty(); ) {
                for (Message message : batch) {
                    Message.Parcel parcel = message.parcel();
                    if (parcel != null && !present.parcels.has(parcel.digest())) {
                        present.keepParcel(saved.parcel(parcel));
                    }
                }
                back += present.adopt(batch);
                for (Message message : batch) {
                    back += revive(message, present) ? 1 : 0;
                }
                batch = saved.messages.after(batch.get(batch.size() - 1).number(), BATCH);
            }
        }
        return "the mail that was here is kept, and " + Salvage.count(back) + " came back";
    }

    /** One that has been collected or forwarded since stays so, or it would be delivered twice. */
    private static boolean revive(Message saved, Mailbox present) throws MailException {
        if (saved.state() != Message.State.WAITING && saved.state() != Message.State.QUEUED) {
            return false;
        }
        for (Message now : present.messages.after(saved.number() - 1, 1)) {
            if (now.state() == Message.State.REMOVED
                    && now.reason().equals(Deliveries.KILLED)
                    && now.created().equals(saved.created())
                    && now.content().equals(saved.content())) {
                try {
                    present.restore(now.number(), null);
                    return true;
                } catch (MailException e) {
                    if (e.kind() != MailException.Kind.NO_ROUTE) {
                        throw e;
                    }
                }
            }
        }
        return false;
    }

    private static void copyNewInfo(Path from, Path to) throws IOException, MailException {
        var there = InfoFiles.list(to).keySet();
        for (var page : InfoFiles.list(from).entrySet()) {
            if (!there.contains(page.getKey())) {
                Path file = Files.createDirectories(to.resolve("info"))
                        .resolve(page.getValue().getFileName());
                AtomicFile.replace(file, Disk.beside(file, ".new"), out -> Files.copy(page.getValue(), out));
            }
        }
    }
}
