package radio.shackhand.agent.io;

/** A bounded queue between threads that allocates nothing. */
public final class LongRing {
    /** What {@link #poll} returns when nothing waits. */
    public static final long EMPTY = Long.MIN_VALUE;

    private final long[] values;
    private int head;
    private int size;

    public LongRing(int capacity) {
        values = new long[capacity];
    }

    /** Returns false, and keeps what it has, if it is full. */
    public synchronized boolean offer(long value) {
        if (size == values.length) {
            return false;
        }
        values[(head + size++) % values.length] = value;
        return true;
    }

    public synchronized long poll() {
        if (size == 0) {
            return EMPTY;
        }
        long value = values[head];
        head = (head + 1) % values.length;
        size--;
        return value;
    }
}
