package radio.shackhand.agent.cli;

import java.io.PrintWriter;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import radio.shackhand.agent.shell.Answer;

/** A command with its two streams: results go to one, and all else to the other. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    @Nullable
    CommandSpec spec;

    final PrintWriter out() {
        return Objects.requireNonNull(spec).commandLine().getOut();
    }

    final PrintWriter err() {
        return Objects.requireNonNull(spec).commandLine().getErr();
    }

    /** Prints what the running station said, and returns the exit status. */
    final int show(Answer answer) {
        if (answer.status() != 0) {
            err().println("shackhand: " + answer.text());
        } else if (!answer.text().isEmpty()) {
            out().println(answer.text());
        }
        return answer.status();
    }
}
