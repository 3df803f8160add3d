package radio.shackhand.agent.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import radio.shackhand.mailbox.MailException;
import radio.shackhand.mailbox.Mailbox;
import radio.shackhand.mailbox.Message;

@Command(
        name = "mail",
        description = "Works the mailbox from the shell, beside a running station too.",
        subcommands = {
            MailCommand.Listing.class,
            MailCommand.Read.class,
            MailAttachmentCommand.class,
            MailSendCommand.class,
            MailCommand.Kill.class,
            MailCommand.Restore.class,
            MailStatusCommand.class,
            MailDamageCommands.Repair.class,
            MailDamageCommands.ClearFault.class,
            MailCopyCommands.Backup.class,
            MailCopyCommands.Export.class,
            MailCopyCommands.Import.class
        })
final class MailCommand {
    @Command(name = "list", description = "Lists the mail that is waiting, queued or held.")
    static final class Listing extends MailSubcommand {
        @Option(names = "--all", description = "Adds forwarded and removed mail that can still be restored.")
        boolean all;

        @Option(names = "--to", paramLabel = "CALL", description = "Lists only the mail for this callsign.")
        @Nullable
        String to;

        @Mixin
        MailPrinter printer = new MailPrinter();

        @Override
        void run() throws IOException, MailException, UsageException {
            // A station that has had no mail yet may have no store.
            try (Mailbox mailbox = Files.isDirectory(data) && !Mailbox.exists(data) ? null : existing()) {
                MailPrinter.Listing listing = printer.listing(out());
                if (mailbox != null) {
                    mailbox.forEach(message -> {
                        if (wanted(message)) {
                            listing.add(message);
                        }
                    });
                }
                listing.finish();
            }
        }

        private boolean wanted(Message message) {
            return (all || message.state().live())
                    && (to == null
                            || to.equalsIgnoreCase(message.content().envelope().to()));
        }
    }

    @Command(name = "read", description = "Prints a message, and leaves it as it is.")
    static final class Read extends MailSubcommand {
        @Parameters(paramLabel = "NUMBER", description = "As mail list shows it.")
        long number;

        @Mixin
        MailPrinter printer = new MailPrinter();

        @Override
        void run() throws IOException, MailException, UsageException {
            try (Mailbox mailbox = existing()) {
                Message message = mailbox.get(number);
                printer.whole(message, mailbox.attachments(message), out());
            }
        }
    }

    /** Changes each message in turn, once all the numbers are known to be good. */
    abstract static class Change extends MailSubcommand {
        @Parameters(paramLabel = "NUMBER", arity = "1..*", description = "As mail list shows them.")
        List<Long> numbers = new ArrayList<>();

        @Mixin
        MailPrinter printer = new MailPrinter();

        abstract Message change(Mailbox mailbox, long number) throws MailException;

        @Override
        final void run() throws IOException, MailException, UsageException {
            try (Mailbox mailbox = existing()) {
                for (long number : numbers) {
                    mailbox.get(number);
                }
                MailPrinter.Listing listing = printer.listing(out());
                try {
                    for (long number : numbers) {
                        listing.add(change(mailbox, number));
                    }
                } finally {
                    listing.finish();
                }
            }
        }
    }

    @Command(name = "kill", description = "Removes messages. They can be restored for 30 days.")
    static final class Kill extends Change {
        @Override
        Message change(Mailbox mailbox, long number) throws MailException {
            return mailbox.kill(number);
        }
    }

    @Command(name = "restore", description = "Routes held, removed or forwarded messages afresh.")
    static final class Restore extends Change {
        @Option(names = "--at", paramLabel = "ADDRESS", description = "Gives them a new address.")
        @Nullable
        String at;

        @Override
        Message change(Mailbox mailbox, long number) throws MailException {
            return mailbox.restore(number, at);
        }
    }
}
