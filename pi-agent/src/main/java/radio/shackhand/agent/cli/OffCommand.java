package radio.shackhand.agent.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.service.StopStep;

@Command(
        name = "off",
        description =
                "Forces every output that is not kept off after a crash, PTT first. Refuses while the station runs.")
final class OffCommand extends Subcommand {
    @Mixin
    ConfigOption file = new ConfigOption();

    @Override
    public Integer call() throws ConfigException, IOException, InterruptedException {
        return off(file.path(), out(), err());
    }

    /** Whether this is the service's stop step, word for word. */
    static boolean isStopStep(String[] arguments) {
        return arguments.length == 3
                && arguments[0].equals("off")
                && arguments[1].equals("--config")
                && arguments[2].startsWith("/");
    }

    /** Without picocli, which would double the time for which a radio stays keyed. */
    static int stopStep(String[] arguments) {
        var err = new PrintWriter(System.err, true, Charset.defaultCharset());
        try {
            return off(Path.of(arguments[2]), new PrintWriter(System.out, true, Charset.defaultCharset()), err);
        } catch (ConfigException | IOException | InterruptedException | RuntimeException e) {
            return Main.failed(e, err);
        }
    }

    private static int off(Path config, PrintWriter out, PrintWriter err)
            throws ConfigException, IOException, InterruptedException {
        return new StopStep(out, err).run(config) ? 0 : Main.FAILED;
    }
}
