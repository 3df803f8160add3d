package radio.shackhand.agent.cli;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import radio.shackhand.mailbox.Attachment;
import radio.shackhand.mailbox.MailException;
import radio.shackhand.mailbox.Mailbox;

@Command(name = "attachment", description = "Saves an attachment of a message to a new file.")
final class MailAttachmentCommand extends MailSubcommand {
    @Parameters(index = "0", paramLabel = "NUMBER", description = "As mail list shows it.")
    long number;

    @Parameters(index = "1", paramLabel = "N", description = "Which attachment, as mail read shows it.")
    long which;

    @Parameters(
            index = "2",
            arity = "0..1",
            paramLabel = "FILE",
            description = "Must not exist yet. Default: its own name, in this folder.")
    @Nullable
    String file;

    @Override
    void run() throws MailException, UsageException {
        Attachment attachment;
        try (Mailbox mailbox = existing()) {
            attachment = mailbox.attachment(number, which);
        }
        String target = file != null ? file : attachment.name();
        try {
            Files.write(Path.of(target), attachment.bytes(), StandardOpenOption.CREATE_NEW);
        } catch (FileAlreadyExistsException e) {
            throw new UsageException(target + " exists already; give the attachment a new name");
        } catch (IOException | InvalidPathException e) {
            throw new UsageException(
                    "cannot write " + target + "; name a file that you may write, on a disk with room");
        }
        out().println(target);
    }
}
