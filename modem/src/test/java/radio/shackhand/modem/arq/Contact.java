package radio.shackhand.modem.arq;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;

/** Two stations and the paths between them. */
final class Contact {
    static final Selcal CALLER = new Selcal("KXYZ");
    static final Selcal CALLED = new Selcal("WABC");
    static final double CENTRE_HZ = 1700;

    final Operator master;
    final Operator slave;
    final RadioPath out;
    final RadioPath back;
    int blockSize = 40;
    Runnable eachBlock = () -> {};
    private long now;

    Contact(long seed) {
        this(ArqSettings.of(CALLER, CENTRE_HZ), ArqSettings.of(CALLED, CENTRE_HZ), seed);
    }

    Contact(ArqSettings master, ArqSettings slave, long seed) {
        this(new Operator(master), new Operator(slave), seed);
    }

    Contact(Operator master, Operator slave, long seed) {
        this.master = master;
        this.slave = slave;
        Random seeds = new Random(seed);
        out = new RadioPath(master.modem.settings().centreHz(), seeds.nextLong());
        back = new RadioPath(master.modem.settings().centreHz(), seeds.nextLong());
    }

    /** Random groups of letters and figures. */
    static String text(int length, long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder();
        while (text.length() < length) {
            boolean figures = random.nextInt(7) == 0;
            for (int i = 2 + random.nextInt(6); i > 0; i--) {
                text.append((char) (figures ? '0' + random.nextInt(10) : 'A' + random.nextInt(26)));
            }
            text.append(' ');
        }
        return text.substring(0, length);
    }

    Contact paths(Consumer<RadioPath> change) {
        change.accept(out);
        change.accept(back);
        return this;
    }

    /** Queues both texts and calls. Whoever has the link and nothing to say ends it. */
    Contact start(String masterText, String slaveText) {
        master.modem.endWhenIdle(true);
        slave.modem.endWhenIdle(true);
        master.send(masterText);
        slave.send(slaveText);
        master.modem.call(slave.modem.settings().selcals().get(0));
        return this;
    }

    /** Short overs and break-ins, with each direction closed at random for anything from a bit to half a minute. */
    static Contact throughOutages(long seed) {
        Random random = new Random(seed);
        Contact contact = new Contact(seed).paths(path -> {
            path.snrDb = 10;
            path.open = outages(random);
        });
        StringBuilder[] texts = {new StringBuilder(), new StringBuilder()};
        for (int over = 0; over < 40; over++) {
            texts[over % 2].append(text(random.nextInt(20), random.nextLong())).append("+?");
        }
        contact.start("DE " + texts[0], texts[1].toString());
        while (contact.seconds() < 100 && contact.master.outcome == null) {
            contact.run(1 + 10 * random.nextDouble());
            (random.nextBoolean() ? contact.master : contact.slave).modem.breakIn();
        }
        return contact;
    }

    private static DoublePredicate outages(Random random) {
        boolean[] closed = new boolean[200 * 120];
        for (int step = 600; step < closed.length; step += random.nextInt(600)) {
            for (int left = (int) Math.pow(6000, Math.pow(random.nextDouble(), 1.5)); left > 0; left--) {
                closed[Math.min(step++, closed.length - 1)] = true;
            }
        }
        return second -> !closed[(int) (200 * second)];
    }

    /** Each has the other's text, knows that its own arrived, and has seen a clean end. */
    void assertCopied(String masterText, String slaveText) {
        assertThat(slave.received).hasToString(masterText);
        assertThat(master.received).hasToString(slaveText);
        assertThat(master.acknowledged).hasToString(masterText);
        assertThat(slave.acknowledged).hasToString(slaveText);
        assertThat(master.outcome).isEqualTo(ArqOutcome.CLEAN);
        assertThat(slave.outcome).isEqualTo(ArqOutcome.CLEAN);
    }

    double seconds() {
        return now / 8000.0;
    }

    /** Runs until both have ended, or for this many more seconds. */
    Contact run(double seconds) {
        return runUntil(() -> master.outcome != null && slave.outcome != null, seconds);
    }

    Contact runUntil(BooleanSupplier done, double seconds) {
        for (double end = seconds() + seconds; seconds() < end && !done.getAsBoolean(); now += blockSize) {
            master.play(blockSize);
            slave.play(blockSize);
            out.carry(master.onAir, slave.heard, blockSize);
            back.carry(slave.onAir, master.heard, blockSize);
            eachBlock.run();
            master.listen(blockSize);
            slave.listen(blockSize);
        }
        return this;
    }
}
