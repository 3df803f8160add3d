package radio.shackhand.agent.io;

import java.io.IOException;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import radio.shackhand.hw.gpio.EdgeListener;
import radio.shackhand.hw.gpio.LineBank;
import radio.shackhand.hw.gpio.LineSetup;

/**
 * A bank with some lines lent to a second thread. Its {@link LineWorker} sees an ordinary bank without them, and still
 * does all the opening, checking and closing. It switches the lent outputs off if the borrower falls silent.
 */
public final class SharedBank implements LineBank {
    /** A lent line. */
    public record Pin(SharedBank bank, int line) {
        long bit() {
            return 1L << line;
        }
    }

    @FunctionalInterface
    private interface Transfer {
        long run() throws IOException;
    }

    private final LineBank bank;
    private final Clock clock;

    /** Fair, so that an unkey waits for one of the borrower's transfers at most. */
    private final ReentrantLock lock = new ReentrantLock(true);

    private final EdgeQueue edges = new EdgeQueue(0);
    private final Transfer send = this::send;
    private final Transfer fetch;
    private long outputs;
    private long inputs;
    private long activeLow;
    private Bell borrower = new Bell();

    private LineSetup own = new LineSetup(0, 0, 0, 0);
    private long ownLevels;
    private long kept;
    private long on;
    private volatile boolean open;
    private volatile long mayBeOn;
    private volatile long borrowedMs;
    private volatile @Nullable IOException failure;

    public SharedBank(LineBank bank, Clock clock) {
        this.bank = bank;
        this.clock = clock;
        fetch = bank::read;
    }

    /** Call before any thread starts. */
    public Pin lend(int line, boolean output, boolean lowIsActive) {
        long bit = 1L << line;
        outputs |= output ? bit : 0;
        inputs |= output ? 0 : bit;
        activeLow |= lowIsActive ? bit : 0;
        return new Pin(this, line);
    }

    /** The owner's outputs that closing must leave as they are. */
    void keep(long lines) {
        kept = lines;
    }

    void ringOnEdges(Bell bell) {
        borrower = bell;
    }

    boolean usable() {
        return open && failure == null;
    }

    /** The lent outputs that are not confirmed off. */
    long mayBeOn() {
        return mayBeOn;
    }

    /** Passes on the lent inputs' changes, with true for active. */
    void drainEdges(EdgeListener listener) {
        edges.drainTo(listener);
    }

    /** The lent inputs that are active. */
    long readLent() throws IOException {
        borrowedMs = clock.ms();
        return inputs == 0 ? 0 : (borrow(fetch) ^ activeLow) & inputs;
    }

    /** Makes just these lent outputs active. If it throws, any that were or should be may be. */
    void writeLent(long active) throws IOException {
        borrowedMs = clock.ms();
        lock.lock();
        try {
            on = open ? active : 0;
            borrow(send);
        } finally {
            lock.unlock();
        }
    }

    /** One garbled transfer is forgiven, as it is for the owner. A second is left for the owner to find. */
    private long borrow(Transfer transfer) throws IOException {
        lock.lock();
        try {
            if (!open) {
                throw new IOException("the device is not open");
            }
            for (boolean again = false; ; again = true) {
                try {
                    return transfer.run();
                } catch (IOException e) {
                    if (again) {
                        failure = e;
                        throw e;
                    }
                }
            }
        } finally {
            lock.unlock();
        }
    }

    private long locked(Transfer transfer) throws IOException {
        lock.lock();
        try {
            return transfer.run();
        } finally {
            lock.unlock();
        }
    }

    private long send() throws IOException {
        long before = mayBeOn;
        mayBeOn = before | on;
        bank.write((ownLevels & ~outputs) | ((on ^ activeLow) & outputs));
        mayBeOn = on;
        return 0;
    }

    @Override
    public void open(LineSetup setup, EdgeListener ownEdges) throws IOException {
        var both = new LineSetup(
                setup.outputs() | outputs,
                setup.levels() | (activeLow & outputs),
                setup.inputs() | inputs,
                setup.pullUps() | (activeLow & inputs));
        locked(() -> {
            own = setup;
            ownLevels = setup.levels();
            on = 0;
            bank.open(both, (line, high, nanos) -> route(line, high, nanos, ownEdges));
            mayBeOn = 0;
            failure = null;
            open = true;
            return 0;
        });
    }

    private void route(int line, boolean high, long nanos, EdgeListener ownEdges) {
        if ((inputs >> line & 1) == 0) {
            ownEdges.edge(line, high, nanos);
        } else {
            edges.edge(line, high != ((activeLow >> line & 1) == 1), nanos);
            borrower.ring();
        }
    }

    @Override
    public void write(long levels) throws IOException {
        locked(() -> {
            ownLevels = levels;
            return send();
        });
    }

    @Override
    public long read() throws IOException {
        return locked(fetch) & ~inputs;
    }

    @Override
    public boolean reportsEdges() {
        return bank.reportsEdges();
    }

    @Override
    public boolean restoreIfReset() throws IOException {
        IOException borrowers = failure;
        if (borrowers != null) {
            throw borrowers;
        }
        return 0
                != locked(() -> {
                    if (mayBeOn != 0 && clock.ms() - borrowedMs > LineWorker.DEAD_MAN_MS) {
                        on = 0;
                        send();
                    }
                    return bank.restoreIfReset() ? 1 : 0;
                });
    }

    /** Unlike other banks it first tries to switch off, since the borrower cannot once it is closed. */
    @Override
    public void close() {
        lock.lock();
        try {
            on = 0;
            if (open && mayBeOn != 0) {
                ownLevels = (own.levels() & ~kept) | (ownLevels & kept);
                send();
            }
        } catch (IOException e) {
            // They stay in doubt until the next opening.
            failure = e;
        } finally {
            open = false;
            bank.close();
            lock.unlock();
        }
    }
}
