package radio.shackhand.benchmarks;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/** What a whole idle station writes to its disk, in real time. */
final class CardWear {
    /** Each is one batch of the history. */
    private static final int ROUNDS = 3;

    private static final int ROUND_MINUTES = 10;

    private CardWear() {}

    static void run() throws IOException, InterruptedException {
        HttpServer phone = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        phone.createContext("/", exchange -> {
            exchange.sendResponseHeaders(200, -1);
            exchange.close();
        });
        phone.start();
        try (var station =
                SensorSite.create().start("""
                alert.phone = { type = "ntfy", url = "http://127.0.0.1:%1$d/shack" }
                alert.alive = { type = "ping", url = "http://127.0.0.1:%1$d/alive" }
                [rule.cooling]
                when = { sensor = "sensor-1", above = 45, until = 40 }
                steps = [{ topic = "channel/fan", state = "ON" }]
                """.formatted(phone.getAddress().getPort()))) {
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
        } finally {
            phone.stop(0);
        }
    }
}
