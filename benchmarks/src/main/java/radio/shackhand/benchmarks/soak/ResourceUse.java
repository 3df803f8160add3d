package radio.shackhand.benchmarks.soak;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** What the process holds at the end of each day, and whether that grows. */
final class ResourceUse {
    /** Rings and caches fill for this long, and the compiler works. */
    private static final int WARM_UP_DAYS = 4;

    /** The recorder's 20 MB, the history's 10, five logs of 1 MB, and the mail with its write-ahead log. */
    private static final long MOST_DATA_KB = 40 * 1024;

    private record Gauge(String name, long mostGrowth, Callable<Long> reader, List<Long> days) {
        Gauge(String name, long mostGrowth, Callable<Long> reader) {
            this(name, mostGrowth, reader, new ArrayList<>());
        }
    }

    private final List<Gauge> resources = List.of(
            new Gauge("heap kB", 512, ResourceUse::liveHeapKb),
            new Gauge("resident kB", 16 * 1024, ResourceUse::residentKb),
            new Gauge("threads", 4, () ->
                    (long) ManagementFactory.getThreadMXBean().getThreadCount()),
            new Gauge("descriptors", 2, ResourceUse::descriptors));
    private final Disk disk;
    private final Breaches breaches;

    ResourceUse(Disk disk, Breaches breaches) {
        this.disk = disk;
        this.breaches = breaches;
    }

    private static long liveHeapKb() {
        // The serial collector leaves dead objects in place, but for every fourth full collection.
        long least = Long.MAX_VALUE;
        for (int i = 0; i < 4; i++) {
            System.gc();
            least = Math.min(
                    least,
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
        }
        return least / 1024;
    }

    private static long residentKb() throws IOException {
        return Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(line -> line.startsWith("VmRSS:"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                .sum();
    }

    private static long descriptors() throws IOException {
        try (Stream<Path> open = Files.list(Path.of("/proc/self/fd"))) {
            return open.count();
        }
    }

    /** Takes the day's readings, and returns them in words. */
    String read() throws Exception {
        var line = new StringBuilder();
        for (Gauge gauge : resources) {
            long value = gauge.reader().call();
            gauge.days().add(value);
            line.append(gauge.name()).append(' ').append(value).append(", ");
        }
        long dataKb =
                disk.files().stream().mapToLong(file -> file.toFile().length()).sum() / 1024;
        breaches.require(dataKb <= MOST_DATA_KB, "data folder", () -> "it holds " + dataKb + " kB");
        return line + "data kB " + dataKb;
    }

    /** Compares the median of the last third of the days after the warm-up with that of the first third. */
    void judge() {
        for (Gauge gauge : resources) {
            List<Long> days = gauge.days();
            int third = (days.size() - WARM_UP_DAYS) / 3;
            if (third < 1) {
                System.out.println("growth is not judged in under " + (WARM_UP_DAYS + 3) + " days");
                return;
            }
            long growth = median(days.subList(days.size() - third, days.size()))
                    - median(days.subList(WARM_UP_DAYS, WARM_UP_DAYS + third));
            System.out.println("growth of " + gauge.name() + ": " + growth + ", of at most " + gauge.mostGrowth());
            breaches.require(growth <= gauge.mostGrowth(), "memory", () -> gauge.name() + " grew by " + growth);
        }
    }

    private static long median(List<Long> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }
}
