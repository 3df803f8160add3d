package radio.shackhand.benchmarks;

import java.io.IOException;
import java.lang.ref.Reference;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import radio.shackhand.agent.io.Trust;
import radio.shackhand.testkit.Ntfy;

/** What alerts cost: the JDK's two HTTP clients by themselves, then a small station. The server is the real ntfy. */
final class AlertCost {
    private static final int IDLE_SECONDS = 30;

    private AlertCost() {}

    static void run() throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("alerts");
        try (var ntfy = new Ntfy(folder, 1000)) {
            ntfy.start();
            for (String client : List.of("HttpURLConnection", "HttpClient")) {
                for (boolean tls : List.of(false, true)) {
                    String java = Path.of(System.getProperty("java.home"), "bin", "java")
                            .toString();
                    System.out.print(Programs.output(List.of(
                            java,
                            "-XX:+UseSerialGC",
                            "-Xms8m",
                            "-Xmn4m",
                            "-cp",
                            System.getProperty("java.class.path"),
                            AlertCost.class.getName(),
                            client,
                            ntfy.url(tls),
                            ntfy.certificate().toString())));
                }
            }
            Files.writeString(folder.resolve("token"), Ntfy.TOKEN);
            String alert = "alert.phone = { type = 'ntfy', token_file = 'token', url = '%s'%s }";
            station(folder, "no alert", "");
            station(folder, "ntfy over http", alert.formatted(ntfy.url(false), ""));
            station(folder, "ntfy over https", alert.formatted(ntfy.url(true), ", ca_file = 'ntfy.pem'"));
            if (ntfy.messages().size() != 2) {
                throw new IOException("each station should have sent its start, but ntfy has " + ntfy.messages());
            }
        } finally {
            Programs.run("rm", "-r", folder.toString());
        }
    }

    private static void station(Path folder, String name, String alert) throws IOException, InterruptedException {
        int port = Programs.freePort();
        Path file = Files.writeString(folder.resolve("station.toml"), """
                station = { name = 'hill', callsign = 'N0CALL', data = 'data' }
                mqtt.port = %d
                %s
                """.formatted(port, alert));
        try (var station = new StationProcess(port, Map.of(), "run", "--config", file.toString())) {
            Thread.sleep(15_000);
            Duration before = station.cpuOf("alert");
            Thread.sleep(IDLE_SECONDS * 1000L);
            System.out.printf(
                    "station, %s: %.1f MB resident; idle alert threads %.3f %% of a core%n",
                    name, station.residentMb(), share(station.cpuOf("alert").minus(before)));
        }
    }

    /** Makes one request with one client, in a JVM of its own, and then idles. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        URI url = URI.create(arguments[1]).resolve("/v1/health");
        double beforeMb = residentMb();
        int threads = Thread.activeCount();
        SSLContext tls = url.getScheme().equals("https") ? Trust.only(Files.readAllBytes(Path.of(arguments[2]))) : null;
        HttpClient client = null;
        if (arguments[0].equals("HttpClient")) {
            client = (tls == null
                            ? HttpClient.newBuilder()
                            : HttpClient.newBuilder().sslContext(tls))
                    .build();
            client.send(HttpRequest.newBuilder(url).build(), HttpResponse.BodyHandlers.discarding());
        } else {
            var connection = (HttpURLConnection) url.toURL().openConnection();
            if (tls != null) {
                ((HttpsURLConnection) connection).setSSLSocketFactory(tls.getSocketFactory());
            }
            connection.getResponseCode();
            connection.disconnect();
        }
        try {
            report(arguments[0], url, beforeMb, threads);
        } finally {
            Reference.reachabilityFence(client);
        }
    }

    private static void report(String client, URI url, double beforeMb, int threads)
            throws IOException, InterruptedException {
        Thread.sleep(5000);
        double addedMb = residentMb() - beforeMb;
        Duration before = cpu();
        Thread.sleep(IDLE_SECONDS * 1000L);
        System.out.printf(
                "%s, %s: %.1f MB and %d threads more; the idle JVM takes %.3f %% of a core%n",
                client, url.getScheme(), addedMb, Thread.activeCount() - threads, share(cpu().minus(before)));
    }

    private static Duration cpu() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }

    private static double share(Duration cpu) {
        return cpu.toNanos() / 1e7 / IDLE_SECONDS;
    }

    private static double residentMb() throws IOException {
        return StationProcess.residentMb(ProcessHandle.current().pid());
    }
}
