package radio.shackhand.agent.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import radio.shackhand.hw.gpio.EdgeListener;
import radio.shackhand.hw.gpio.LineBank;
import radio.shackhand.hw.gpio.LineSetup;

class LineWorkerTest {
    private long nowMs;
    private int failures;
    private int opens;
    private long pins;
    private final LineWorker worker = new LineWorker(
            "test",
            new LineBank() {
                @Override
                public void open(LineSetup setup, EdgeListener edges) throws IOException {
                    opens++;
                    write(setup.levels());
                }

                @Override
                public void write(long levels) throws IOException {
                    if (failures > 0) {
                        failures--;
                        throw new IOException("no acknowledgement");
                    }
                    pins = (pins & 2) | levels;
                }

                @Override
                public long read() {
                    return pins & 2;
                }

                @Override
                public boolean reportsEdges() {
                    return false;
                }

                @Override
                public boolean restoreIfReset() {
                    return false;
                }

                @Override
                public void close() {}
            },
            new LineSetup(1, 0, 2, 0),
            () -> nowMs * 1_000_000,
            new Bell());

    @Test
    void oneGarbledTransferIsNoFault() {
        worker.service();
        failures = 1;
        worker.want(1, nowMs);
        worker.service();
        assertThat(worker.report()).isEqualTo(new LineWorker.Report(true, 1, 0, null));
        assertThat(pins).isOne();
    }

    @Test
    void aWriteThatFailedMayHaveKeyedUntilTheDeviceIsOpenedAgain() {
        worker.service();
        failures = 2;
        worker.want(1, nowMs);
        worker.service();
        worker.want(0, nowMs);
        assertThat(worker.report().open()).isFalse();
        assertThat(worker.mayBeOn()).isOne();
        nowMs += 1000;
        worker.service();
        assertThat(worker.mayBeOn()).isZero();
    }

    @Test
    void aMissingDeviceIsTriedEveryFiveSecondsHoweverOftenItIsWoken() {
        failures = Integer.MAX_VALUE;
        for (; nowMs < 600_000; nowMs += 10) {
            worker.service();
        }
        assertThat(opens).isBetween(120, 125);
    }

    @Test
    void aPolledInputYieldsOneEdgeForEachChange() {
        List<String> edges = new ArrayList<>();
        for (long level : new long[] {0, 2, 2, 2, 0}) {
            pins = level;
            worker.service();
        }
        worker.edges().drainTo((line, high, nanos) -> edges.add(line + " " + high));
        assertThat(edges).containsExactly("1 true", "1 false");
    }
}
