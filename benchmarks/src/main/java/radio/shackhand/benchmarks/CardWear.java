package radio.shackhand.benchmarks;

import java.io.IOException;
import java.util.Map;

/** What a whole idle station writes to its disk, in real time. */
final class CardWear {
    /** Each is one batch of the history. */
    private static final int ROUNDS = 3;

    private static final int ROUND_MINUTES = 10;

    private CardWear() {}

    static void run() throws IOException, InterruptedException {
        SensorSite site = SensorSite.create();
        try (var phone = site.phone();
                var station = site.startUnattended(phone, Map.of())) {
            Thread.sleep(60_000);
            long start = SensorSite.writtenBytes(station.pid());
            System.out.printf("the start and its first minute: %d kB%n", start / 1000);
            for (int minutes = ROUND_MINUTES; minutes <= ROUNDS * ROUND_MINUTES; minutes += ROUND_MINUTES) {
                Thread.sleep(ROUND_MINUTES * 60_000L);
                long bytes = SensorSite.writtenBytes(station.pid()) - start;
                System.out.printf(
                        "%d minutes more: %d kB, which is %.1f MB a day; %.0f MB resident%n",
                        minutes, bytes / 1000, bytes / 1e6 * 1440 / minutes, station.residentMb());
            }
        }
    }
}
