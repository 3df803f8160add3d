package radio.shackhand.agent.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;
import radio.shackhand.agent.Version;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.memory.Heap;
import radio.shackhand.mailbox.MailException;

/** The {@code shackhand} command. */
@Command(
        name = "shackhand",
        description = "Runs an amateur radio station with nobody in the room.",
        version = "shackhand " + Version.NUMBER,
        subcommands = {
            DemoCommand.class,
            RunCommand.class,
            GetCommand.class,
            SetCommand.class,
            ReloadCommand.class,
            OffCommand.class,
            InitCommand.class,
            CheckCommand.class,
            DoctorCommand.class,
            MixerCommand.class,
            SelfTestCommand.class,
            EnrolCommand.class,
            PasswordCommand.class,
            LatencyCommand.class,
            ReplayCommand.class,
            CalibrateCommand.class,
            TermCommand.class,
            LinkCommand.class,
            MailCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            ConvertCommand.class,
            DecodeCommand.class,
            EncodeCommand.class
        })
public final class Main {
    static final int FAILED = 1;
    static final int WRONG_USAGE = 2;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Shows this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Shows the version.")
    boolean version;

    private Main() {}

    public static void main(String[] arguments) {
        System.exit(OffCommand.isStopStep(arguments) ? OffCommand.stopStep(arguments) : execute(List.of(arguments)));
    }

    /** Scripts run {@code get} and {@code set} often, so those two do without loading the other commands. */
    private static int execute(List<String> arguments) {
        String name = arguments.isEmpty() ? "" : arguments.get(0);
        if (!List.of("get", "set").contains(name) || arguments.contains("-h") || arguments.contains("--help")) {
            return commandLine().execute(arguments.toArray(String[]::new));
        }
        return configured(new CommandLine(name.equals("get") ? new GetCommand() : new SetCommand()))
                .setCommandName("shackhand " + name)
                .execute(arguments.stream().skip(1).toArray(String[]::new));
    }

    static CommandLine commandLine() {
        return configured(new CommandLine(new Main()));
    }

    private static CommandLine configured(CommandLine line) {
        return line
                // Otherwise a text or a file name that starts with @ would be read as a file of arguments.
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((e, arguments) -> misused(e))
                .setExecutionExceptionHandler((e, command, parsed) -> failed(e, command.getErr()));
    }

    private static int misused(ParameterException e) {
        CommandLine command = e.getCommandLine();
        PrintWriter err = command.getErr();
        err.println("shackhand: " + e.getMessage());
        if (!UnmatchedArgumentException.printSuggestions(e, err)) {
            command.usage(err);
        }
        return WRONG_USAGE;
    }

    static int failed(Exception e, PrintWriter err) {
        if (e instanceof ConfigException) {
            err.println(e.getMessage());
            return WRONG_USAGE;
        }
        if (e instanceof MailException mail) {
            err.println("shackhand: " + e.getMessage());
            return mail.kind() == MailException.Kind.FULL ? FAILED : WRONG_USAGE;
        }
        if (e instanceof UsageException || e instanceof IOException) {
            err.println("shackhand: " + e.getMessage());
            return WRONG_USAGE;
        }
        err.println("shackhand: " + internalError(e));
        return FAILED;
    }

    static String internalError(Throwable e) {
        if (e instanceof OutOfMemoryError && "Java heap space".equals(e.getMessage())) {
            return Heap.exhausted();
        }
        StackTraceElement[] trace = e.getStackTrace();
        return "internal error, please report it: " + e + (trace.length == 0 ? "" : " in " + trace[0]);
    }
}
