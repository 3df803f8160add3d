package radio.shackhand.agent.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.hw.gpio.LineSetup;
import radio.shackhand.hw.i2c.I2cBus;
import radio.shackhand.hw.i2c.Pcf8574;

/** An expander with a PTT on P0 and a CTS on P1, both active-low. */
class SharedBankTest {
    private static final int PTT = 1;
    private static final int CTS = 2;

    private final List<Integer> active = new CopyOnWriteArrayList<>();
    private final Semaphore transfers = new Semaphore(1000);
    private int failures;
    private long nowMs;
    private final Clock clock = () -> nowMs * 1_000_000;
    private final SharedBank bank = new SharedBank(new Pcf8574(new Bus(), 0x20), clock);
    private final LineWorker worker = new LineWorker("test", bank, new LineSetup(PTT, PTT, 0, 0), clock, new Bell());

    private final class Bus implements I2cBus {
        /** The byte arrives even if its acknowledgement does not. */
        @Override
        public void write(int address, byte... data) throws IOException {
            transfers.acquireUninterruptibly();
            active.add(~data[0] & 0xff);
            if (failures-- > 0) {
                throw new IOException("no acknowledgement");
            }
        }

        @Override
        public void read(int address, byte[] into) {
            into[0] = (byte) ~pins();
        }

        @Override
        public void readRegister(int address, int register, byte[] into) {
            throw new AssertionError("a PCF8574 has no registers");
        }
    }

    private int pins() {
        return active.get(active.size() - 1);
    }

    @BeforeEach
    void keyTheRadio() {
        bank.lend(1, true, true);
        worker.service();
        worker.want(0, nowMs);
        worker.service();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void closingLeavesAKeptOutputAsItIsAndNotAsItWasOpened(boolean on) throws IOException {
        int fan = 4;
        var shared = new SharedBank(new Pcf8574(new Bus(), 0x20), clock);
        var owner = new LineWorker("test", shared, new LineSetup(fan, fan, 0, 0), fan, on ? 0 : fan, clock, new Bell());
        shared.lend(1, true, true);
        owner.service();
        owner.want(on ? 0 : fan, nowMs);
        owner.service();
        active.clear();
        shared.writeLent(CTS);

        owner.stop();

        assertThat(active).allMatch(pins -> (pins & fan) == (on ? fan : 0));
        assertThat(pins() & CTS).isZero();
    }

    @Test
    void aBorrowerThatFallsSilentLosesItsOutputsAndTheOwnerKeepsItsOwn() throws IOException {
        bank.writeLent(CTS);
        assertThat(pins()).isEqualTo(PTT | CTS);
        nowMs += 2001;
        worker.want(0, nowMs);
        worker.service();
        assertThat(pins()).isEqualTo(PTT);
    }

    @Test
    void aWriteThatFailedMayBeOnUntilTheOwnerHasSwitchedEverythingOff() {
        failures = 2;
        assertThatIOException().isThrownBy(() -> bank.writeLent(CTS));
        assertThat(bank.usable()).isFalse();
        assertThat(worker.mayBeOn()).isEqualTo(PTT | CTS);
        nowMs += 250;
        worker.service();
        assertThat(worker.report().failure()).isEqualTo("no acknowledgement");
        assertThat(pins()).isZero();
    }

    @Test
    void nothingCanBeSwitchedOnAfterAStop() throws IOException {
        bank.writeLent(CTS);
        worker.stop();
        assertThatIOException().isThrownBy(() -> bank.writeLent(CTS));
        assertThat(pins()).isZero();
        assertThat(worker.mayBeOn()).isZero();
    }

    @Test
    void anUnkeyGoesAheadOfABorrowerThatNeverRests() throws InterruptedException {
        transfers.drainPermits();
        active.clear();
        Thread scan = startUntilBlocked(() -> {
            try {
                for (int i = 0; i < 10; i++) {
                    bank.writeLent(CTS);
                }
            } catch (IOException e) {
                throw new AssertionError(e);
            }
        });
        worker.want(PTT, nowMs);
        Thread unkey = startUntilBlocked(worker::service);
        transfers.release(1000);
        scan.join();
        unkey.join();
        assertThat(active).startsWith(PTT | CTS, CTS).containsOnlyOnce(PTT | CTS);
    }

    private static Thread startUntilBlocked(Runnable job) throws InterruptedException {
        var thread = new Thread(job);
        thread.start();
        while (thread.getState() != Thread.State.WAITING) {
            Thread.sleep(1);
        }
        return thread;
    }
}
