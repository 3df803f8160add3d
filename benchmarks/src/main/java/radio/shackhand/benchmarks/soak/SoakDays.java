package radio.shackhand.benchmarks.soak;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.log.Logs;
import radio.shackhand.agent.mqtt.MqttDoor;

/** The soak's days: errands with mishaps in them, quiet spells between, and an inspection each night. */
final class SoakDays {
    private static final long WRAP_MS = 1L << 31;

    /** Errands lie in this part of the day. The rest is for the longest mishap to be mended. */
    private static final long WORKING_MS = 15 * 3_600_000L;

    /** Enough for 2^32 samples at 8 kHz. */
    private static final int SPARED_DAYS = 8;

    /** A card that was silent has to learn its clock again. */
    private static final int WAKING_MS = 2500;

    private final Soak options;
    private final Path data;
    private final Timeline time;
    private final Breaches breaches;
    private final SplittableRandom random;
    private final SoakStation site;
    private final Ledger ledger;
    private final Errands traffic;
    private final StationChecks checks;
    private final Owner owner;
    private final Mishaps hazards;
    private final ResourceUse resources;

    private SoakDays(Soak options, Path data, Broker broker) throws IOException, ConfigException {
        this.options = options;
        this.data = data;
        // A short soak starts as on a machine that has been up for weeks, so that it too crosses 2^31 ms.
        time = new Timeline(Math.max(5000, WRAP_MS - options.days * Timeline.DAY_MS + WORKING_MS * 11 / 10));
        breaches = new Breaches(() -> " on " + time.stamp());
        random = new SplittableRandom(options.seed);
        var disk = new Disk(data);
        System.out.println("seed " + options.seed + ", heap limit "
                + (Runtime.getRuntime().maxMemory() >> 20) + " MB, disk: " + disk.describe());
        site = new SoakStation(SoakStation.config(data, broker.port), time, breaches, this::narrate);
        ledger = new Ledger(random.split(), breaches);
        traffic = new Errands(site, ledger, new Partner(ledger, disk, breaches), random.split(), breaches);
        checks = new StationChecks(site, broker, disk, breaches);
        owner = new Owner(site, checks, breaches);
        hazards = new Mishaps(site, broker, disk, checks, random.split(), this::note);
        resources = new ResourceUse(disk, breaches);
    }

    /** Returns whether there was no breach. */
    static boolean run(Soak options, Path scratch) throws Exception {
        Path data = scratch.resolve("data");
        Logs.start("off", data);
        try (var broker = new Broker(scratch)) {
            broker.start();
            return new SoakDays(options, data, broker).run();
        }
    }

    private boolean run() throws Exception {
        Thread.setDefaultUncaughtExceptionHandler((thread, e) -> {
            if (!MqttDoor.survives(thread, e)) {
                breaches.breach("threads", thread.getName() + " died of " + e);
            }
        });
        long startMs = time.ms();
        site.run(WAKING_MS);
        for (int day = 0; day < options.days; day++) {
            if (day > 0 && day == options.days - SPARED_DAYS) {
                hazards.spareModemCard();
            }
            work(startMs + day * Timeline.DAY_MS);
            rest(startMs + (day + 1) * Timeline.DAY_MS - 60_000);
            inspect();
            System.out.println("day " + (day + 1) + ": " + resources.read());
        }
        rest(startMs + options.days * Timeline.DAY_MS);
        resources.judge();
        System.out.printf(
                Locale.ROOT,
                "%.1f hours at the full rate; %d s of processor time%n",
                site.fullRateMs / 3.6e6,
                ProcessHandle.current().info().totalCpuDuration().orElseThrow().toSeconds());
        return breaches.close();
    }

    private void work(long dawnMs) {
        List<Errands.Errand> errands = new ArrayList<>(traffic.day());
        errands.add(new Errands.Errand("a hot shack", 3000, false, owner::heatWave));
        var deck = new Shuffler<>(errands, random);
        int brokerDies = random.nextInt(errands.size());
        int phoneFails = random.nextInt(errands.size());
        // The disk fills in the middle of one of the errands that write to it.
        long diskFills = random.nextLong(
                errands.stream().filter(Errands.Errand::needsDisk).count());
        for (int i = 0; i < errands.size(); i++) {
            Errands.Errand errand = deck.draw();
            rest(dawnMs + (long) (WORKING_MS * (i + random.nextDouble()) / errands.size()));
            List<Runnable> troubles = new ArrayList<>();
            if (random.nextBoolean()) {
                troubles.add(hazards::strike);
            }
            if (random.nextInt(3) == 0) {
                troubles.add(hazards::jumpClock);
            }
            if (i == brokerDies) {
                troubles.add(hazards::killBroker);
            }
            if (i == phoneFails) {
                troubles.add(hazards::cutOffPhone);
            }
            if (errand.needsDisk() && diskFills-- == 0) {
                troubles.add(hazards::fillDisk);
            }
            attempt(errand, troubles);
        }
    }

    private void attempt(Errands.Errand errand, List<Runnable> troubles) {
        long startMs = time.ms();
        site.run(WAKING_MS);
        checks.openConsole();
        site.order("scanner", "{'channel':1}");
        site.run(1000);
        site.forget();
        narrate("* " + errand.name());
        troubles.forEach(trouble -> time.after(random.nextInt(errand.usualMs()), trouble));
        long endMs = time.ms() + errand.usualMs();
        boolean worked = errand.worked().getAsBoolean();
        boolean excused = !hazards.soundSince(startMs) || (errand.needsDisk() && !hazards.roomSince(startMs));
        breaches.count(worked ? "errands that worked" : "errands that a mishap spoilt");
        breaches.require(worked || excused, "service", () -> errand.name() + " failed with nothing wrong");
        if (errand.needsDisk()) {
            // What is still to be forwarded waits for the next errand that starts the scanner.
            site.order("scanner", "STOP");
        }
        breaches.require(traffic.settle(), "service", () -> "the station is still busy after " + errand.name());
        site.run(endMs - time.ms());
        // A scan costs a message to the broker at every stride.
        site.order("scanner", random.nextInt(20) == 0 ? "START" : "STOP");
    }

    /** A lease is made to lie across the moment at which 32 bits of milliseconds would turn negative. */
    private void rest(long toMs) {
        long keyAtMs = WRAP_MS - WAKING_MS - 4000;
        if (time.ms() <= keyAtMs && keyAtMs < toMs) {
            pass(keyAtMs);
            site.run(keyAtMs - time.ms());
            attempt(traffic.lease(), List.of());
            breaches.count("leases across 2^31 ms");
        }
        pass(toMs);
    }

    private void pass(long toMs) {
        while (options.unthinned && time.ms() < toMs) {
            site.run(1000);
            site.forget();
        }
        site.doze(toMs);
    }

    private void inspect() throws Exception {
        site.order("scanner", "STOP");
        site.run(WAKING_MS);
        traffic.settle();
        checks.commandByMqtt();
        checks.recordingAndLog();
        checks.noFaults();
        checks.retainedState();
        checks.consoleState();
        owner.inspect();
        ledger.audit(data.resolve("mailbox.db"));
    }

    private void note(String mishap) {
        breaches.count("times " + mishap);
        narrate("! " + mishap);
    }

    private void narrate(String line) {
        if (options.verbose) {
            System.out.println(time.stamp() + " " + line);
        }
    }
}
