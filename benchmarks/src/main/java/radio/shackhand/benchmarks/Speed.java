package radio.shackhand.benchmarks;

import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the JMH benchmarks. Each operation is one second of audio, so the score is a multiple of real time. */
public class Speed {
    private static final int RUN_SECONDS = 2;

    public Speed() {}

    static void run() throws RunnerException {
        var options = new OptionsBuilder()
                .forks(1)
                .jvmArgs("-XX:+UseSerialGC")
                .warmupIterations(8)
                .warmupTime(TimeValue.seconds(RUN_SECONDS))
                .measurementIterations(4)
                .measurementTime(TimeValue.seconds(RUN_SECONDS))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        for (RunResult result : new Runner(options.build()).run()) {
            double score = result.getPrimaryResult().getScore();
            double bytes = Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                    .getScore();
            String input = result.getParams().getParam("input");
            System.out.printf(
                    Locale.ROOT,
                    "%s%s: %.1f kB allocated in a run%n",
                    result.getPrimaryResult().getLabel(),
                    input == null ? "" : String.format(Locale.ROOT, ", %s, %.0f times real time", input, score),
                    bytes * score * RUN_SECONDS / 1000);
        }
    }

    /** JMH allocates a little for each run. This shows how much. */
    @Benchmark
    public void harnessAlone() {
        LockSupport.parkNanos(1_000_000);
    }
}
