package radio.shackhand.agent.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import radio.shackhand.mailbox.MailException;
import radio.shackhand.mailbox.Mailbox;
import radio.shackhand.mailbox.Message;

/** Backup, export and import. */
final class MailCopyCommands {
    private MailCopyCommands() {}

    @Command(name = "backup", description = "Copies the whole store to a new SQLite file.")
    static final class Backup extends MailSubcommand {
        @Parameters(paramLabel = "FILE", description = "Must not exist yet.")
        Path file = Path.of("");

        @Override
        void run() throws MailException, UsageException {
            try (Mailbox mailbox = existing()) {
                mailbox.backUp(file);
            }
        }
    }

    @Command(name = "export", description = "Writes every message as JSON, for mail import.")
    static final class Export extends MailSubcommand {
        @Parameters(paramLabel = "FILE", arity = "0..1", description = "Must not exist yet. Default: standard output.")
        @Nullable
        Path file;

        @Override
        void run() throws IOException, MailException, UsageException {
            try (Mailbox mailbox = existing()) {
                if (file == null) {
                    write(mailbox, out());
                } else {
                    writeNew(mailbox, file);
                }
            }
        }

        /** Under another name until it is whole, so that a short export is never taken for a good one. */
        private static void writeNew(Mailbox mailbox, Path target) throws MailException, UsageException {
            if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
                throw new UsageException(target + " exists already; give the export a new name");
            }
            try {
                Path part = Files.createTempFile(target.toAbsolutePath().getParent(), "mail", ".part");
                try (Writer writer = Files.newBufferedWriter(part);
                        FileChannel channel = FileChannel.open(part)) {
                    write(mailbox, writer);
                    channel.force(true);
                    Files.move(part, target);
                } finally {
                    Files.deleteIfExists(part);
                }
            } catch (IOException e) {
                throw new UsageException(
                        "cannot write " + target + "; choose a folder that you may write to, on a disk with room");
            }
        }

        private static void write(Mailbox mailbox, Writer writer) throws IOException, MailException {
            var array = new MailJson(writer);
            mailbox.forEachWhole(array::add);
            array.finish();
        }
    }

    @Command(name = "import", description = "Adds the messages of an export that are not here already.")
    static final class Import extends MailSubcommand {
        /** Few enough that the station never waits long for the store. */
        private static final int BATCH = 100;

        private static final long PAUSE_NS = 5_000_000;

        @Parameters(paramLabel = "FILE", description = "As mail export writes it.")
        Path file = Path.of("");

        @Override
        void run() throws MailException, UsageException {
            long total = 0;
            // Read through once first, so that a bad file changes nothing.
            try (var reader = new MailJsonReader(file)) {
                for (List<Message> batch = reader.next(BATCH); !batch.isEmpty(); batch = reader.next(BATCH)) {
                    total += batch.size();
                }
            }
            long added = 0;
            try (var reader = new MailJsonReader(file);
                    Mailbox mailbox = existingOrNew()) {
                for (List<Message> batch = reader.next(BATCH); !batch.isEmpty(); batch = reader.next(BATCH)) {
                    for (byte[] parcel : reader.parcels()) {
                        mailbox.keepParcel(parcel);
                    }
                    added += mailbox.adopt(batch);
                    // SQLite keeps no queue for its lock: the station gets it only by finding it free.
                    LockSupport.parkNanos(PAUSE_NS);
                }
            }
            out().println(added + " imported, " + (total - added) + " here already");
        }
    }
}
