package radio.shackhand.agent.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigPaths;
import radio.shackhand.mailbox.MailException;
import radio.shackhand.mailbox.Mailbox;

/** A command on the mailbox in one folder. Only {@code repair} sets a damaged file aside. */
abstract class MailSubcommand extends Subcommand {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The folder that holds the mailbox, in place of --config.")
    @Nullable
    Path named;

    @Mixin
    ConfigOption config = new ConfigOption();

    Path data = Path.of("");

    abstract void run() throws IOException, MailException, UsageException;

    @Override
    public final Integer call() throws ConfigException, IOException, MailException, UsageException {
        data = folder();
        try {
            run();
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
        Optional<String> damage = Mailbox.damage(data);
        damage.ifPresent(notice -> err().println("shackhand: " + MailPrinter.safe(notice)));
        // System.out keeps its errors from the writer that wraps it.
        if (out().checkError() || System.out.checkError()) {
            throw new IOException("the output was cut short; check that where it goes is open and has room");
        }
        return damage.isPresent() && failsOnDamage() ? Main.FAILED : 0;
    }

    private Path folder() throws ConfigException, UsageException {
        if (named != null && config.file != null) {
            throw new UsageException("both --data and --config name the mailbox; use one");
        }
        if (named != null) {
            return named;
        }
        if (!config.present()) {
            throw new UsageException("name the mailbox's folder with --data, or the station's file with --config");
        }
        Path folder = ConfigPaths.of(config.path()).data();
        if (folder == null) {
            throw new UsageException(
                    config.path() + " has no data in [station]; name the mailbox's folder with --data");
        }
        return folder;
    }

    /** Whether a standing fault makes the exit status 1. */
    boolean failsOnDamage() {
        return false;
    }

    final Mailbox existing() throws MailException, UsageException {
        requireMailbox();
        return existingOrNew();
    }

    final void requireMailbox() throws UsageException {
        if (!Mailbox.exists(data)) {
            throw new UsageException("there is no mailbox in " + data + "; give --data the station's data folder");
        }
    }

    final Mailbox existingOrNew() throws MailException {
        return Mailbox.open(data, InstantSource.system(), event -> {});
    }
}
