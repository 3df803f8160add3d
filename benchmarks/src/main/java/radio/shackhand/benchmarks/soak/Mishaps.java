package radio.shackhand.benchmarks.soak;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import radio.shackhand.sim.air.DistantStation;
import radio.shackhand.sim.air.HfPath;
import radio.shackhand.sim.chips.Chip;

/** What goes wrong, and its mending. Each kind is dealt from a shuffled deck, so that none is left out for long. */
final class Mishaps {
    private static final HfPath.Conditions CLEAR = new HfPath.Conditions(3000, 20, HfPath.Fading.NONE);
    private static final HfPath.Conditions DEAD = new HfPath.Conditions(3000, -60, HfPath.Fading.NONE);
    private static final String MODEM_CARD = "hf-card";
    private static final long HOUR_MS = 3_600_000;
    private static final long YEAR_MS = 365 * Timeline.DAY_MS;

    /** A lost device is tried every 5 s at most. */
    private static final int REOPEN_MS = 5100;

    /** The station has this long after a mending to be as good as new. */
    private static final int RECOVERY_MS = 15_000;

    private final SoakStation site;
    private final Timeline time;
    private final Broker broker;
    private final Disk disk;
    private final StationChecks checks;
    private final Consumer<String> news;
    private final SplittableRandom random;
    private final DistantStation distant;
    private final Shuffler<Runnable> mishaps;
    private final Shuffler<Runnable> jumps;
    private long ailingToMs;
    private long diskFullToMs;
    private long brokerDownToMs;
    private boolean sparesModemCard;

    Mishaps(
            SoakStation site,
            Broker broker,
            Disk disk,
            StationChecks checks,
            SplittableRandom random,
            Consumer<String> news) {
        this.site = site;
        this.broker = broker;
        this.disk = disk;
        this.checks = checks;
        this.random = random;
        this.news = news;
        time = site.time;
        distant = Objects.requireNonNull(site.station.bench().partner());
        distant.path(CLEAR);
        List<Runnable> all =
                new ArrayList<>(List.of(this::stallLoop, this::stallLoop, this::stallCards, this::unlock, this::fade));
        for (String device : site.devices.names()) {
            all.add(() -> unplug(device));
        }
        for (String device : List.of("pi", "relays", "bcd", "vhf-card")) {
            all.add(() -> reset(device));
        }
        // These two hold the wires that are watched.
        all.addAll(List.of(() -> unplug("pi"), () -> unplug("relays")));
        mishaps = new Shuffler<>(all, random);
        jumps = new Shuffler<>(
                List.of(
                        () -> jump("seconds ahead", between(2000, 600_000)),
                        () -> jump("seconds back", -between(2000, 600_000)),
                        () -> jump("years ahead", between(YEAR_MS, 80 * YEAR_MS)),
                        () -> jump("back to 1970", -time.wall().toEpochMilli())),
                random);
    }

    /** Whether the station's hardware has been sound since then, and long enough before it to have recovered. */
    boolean soundSince(long ms) {
        return ailingToMs + RECOVERY_MS <= ms;
    }

    boolean roomSince(long ms) {
        return diskFullToMs + RECOVERY_MS <= ms;
    }

    /** From now on the modem's card stays open, so that its count of samples grows. */
    void spareModemCard() {
        sparesModemCard = true;
    }

    void strike() {
        if (soundSince(time.ms() + RECOVERY_MS - REOPEN_MS)) {
            mishaps.draw().run();
        }
    }

    private long ail(String what, long ms, Runnable mend) {
        news.accept(what);
        ailingToMs = time.ms() + ms;
        time.after(ms, mend);
        return ms;
    }

    private void unplug(String device) {
        if (!(sparesModemCard && device.equals(MODEM_CARD))) {
            Chip chip = site.devices.chip(device);
            chip.plug(false);
            long ms = ail("a device unplugged", between(300, HOUR_MS), () -> chip.plug(true));
            site.wires.unreachable(chip, ms + REOPEN_MS);
        }
    }

    private void reset(String device) {
        site.devices.chip(device).reset();
        ail("a device reset", 0, () -> {});
    }

    private void stallLoop() {
        site.loopStalledToMs = time.ms() + ail("the control loop stalled", between(2500, 10_000), () -> {});
        site.wires.loopStalls();
    }

    private void stallCards() {
        site.cardsStalledToMs = time.ms() + ail("the cards' threads stalled", between(600, 10_000), () -> {});
    }

    private void unlock() {
        site.submit("bench/fault", "{'fault':'unlock'}", outcome -> {});
        ail(
                "the synthesizer unlocked",
                between(300, HOUR_MS),
                () -> site.submit("bench/fault", "{'fault':'relock'}", outcome -> {}));
    }

    private void fade() {
        distant.path(DEAD);
        ail("the HF path gone", between(3000, 200_000), () -> distant.path(CLEAR));
    }

    void killBroker() {
        if (time.ms() > brokerDownToMs + RECOVERY_MS) {
            news.accept("the broker killed");
            broker.close();
            long ms = between(5000, 3 * HOUR_MS);
            brokerDownToMs = time.ms() + ms;
            time.after(ms, () -> {
                broker.start();
                checks.retainedState();
            });
        }
    }

    /** The alerts' server hangs, or answers that it is unwell. */
    void cutOffPhone() {
        news.accept("the alerts' server down");
        site.submit("bench/alert/phone", random.nextBoolean() ? "0" : "503", outcome -> {});
        time.after(between(60_000, 6 * HOUR_MS), this::mendPhone);
    }

    /** After a stall the station takes no command for a second. */
    private void mendPhone() {
        site.submit(
                "bench/alert/phone", "200", outcome -> outcome.ifPresent(refused -> time.after(2000, this::mendPhone)));
    }

    void fillDisk() {
        if (!disk.full()) {
            news.accept("the disk filled");
            diskFullToMs = time.ms() + between(60_000, 8 * HOUR_MS);
            keepFull();
        }
    }

    /** Whatever the station frees is soon taken. */
    private void keepFull() {
        if (time.ms() < diskFullToMs) {
            disk.fill();
            time.after(Math.min(60_000, diskFullToMs - time.ms()), this::keepFull);
        } else {
            disk.free();
        }
    }

    void jumpClock() {
        jumps.draw().run();
    }

    private void jump(String how, long ms) {
        news.accept("the wall clock set " + how);
        time.setWall(time.wall().plusMillis(ms));
    }

    /** Evenly spread by order of magnitude. */
    private long between(long least, long most) {
        return Math.round(Math.exp(random.nextDouble(Math.log((double) least), Math.log((double) most))));
    }
}
