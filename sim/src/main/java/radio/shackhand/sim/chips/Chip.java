package radio.shackhand.sim.chips;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jetbrains.annotations.ApiStatus;

/** A simulated device as seen from its pins, and the mishaps that can befall it. */
public abstract class Chip {
    private long drivenFromOutside;
    private long outsideLevels;
    private boolean plugged = true;
    private final List<Runnable> followers = new CopyOnWriteArrayList<>();

    Chip() {}

    /** What the device itself puts on a pin. */
    public abstract Level level(int line);

    /** It loses power for a moment. */
    public abstract void reset();

    /** Something wired to a pin drives it, at a time on the bench's clock. */
    public synchronized void drive(int line, boolean high, long nanos) {
        drivenFromOutside |= 1L << line;
        outsideLevels = high ? outsideLevels | (1L << line) : outsideLevels & ~(1L << line);
    }

    /** For a part that is faster than the bench's steps: it runs before pins are read, and after they are written. */
    public void follow(Runnable catchUp) {
        followers.add(catchUp);
    }

    /** The parts that followed it have left the bench. */
    @ApiStatus.Internal
    public void dropFollowers() {
        followers.clear();
    }

    /** Never called with the chip's lock held, since a follower takes its own lock and then drives pins. */
    final void tellFollowers() {
        followers.forEach(Runnable::run);
    }

    /** Pulls its cable out, or puts it back. */
    public synchronized void plug(boolean in) {
        plugged = in;
    }

    /** The pins as the outside world leaves them, with {@code otherwise} where nothing drives. */
    final synchronized long outside(long otherwise) {
        return (outsideLevels & drivenFromOutside) | (otherwise & ~drivenFromOutside);
    }

    final synchronized void requirePlugged() throws IOException {
        if (!plugged) {
            throw new IOException("the simulated device is unplugged; plug it in at bench/fault");
        }
    }
}
