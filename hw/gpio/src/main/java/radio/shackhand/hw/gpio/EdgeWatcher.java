package radio.shackhand.hw.gpio;

import com.pi4j.library.gpiod.internal.GpioLine;
import com.pi4j.library.gpiod.internal.GpioLineEvent;
import com.pi4j.library.gpiod.internal.LineEvent;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Hands one input's edges to a listener. It has a thread to itself because Pi4J can wait on only one line. */
final class EdgeWatcher {
    /** The longest that closing waits, and that a lost edge goes uncorrected. */
    private static final long WAIT_NS = 100_000_000;

    /** Time for the kernel to queue the edge of a change that has only just happened. */
    private static final long SETTLE_NS = 2_000_000;

    /** A signal interrupts a wait now and then; only failures in a row mean a fault. */
    private static final int MOST_FAILURES = 3;

    private final int number;
    private final GpioLine line;
    private final GpioLineEvent event;
    private final EdgeListener listener;
    private final Thread thread;

    /** Held during native calls, whose memory is freed once the watcher has stopped. */
    private final Object nativeUse = new Object();

    private volatile boolean stopping;
    private volatile @Nullable Throwable failure;
    private boolean high;
    private long edgeNanos;

    private EdgeWatcher(int number, GpioLine line, GpioLineEvent event, EdgeListener listener) {
        this.number = number;
        this.line = line;
        this.event = event;
        this.listener = listener;
        high = line.getValue() != 0;
        thread = new Thread(this::watch, "gpio-" + number);
    }

    static EdgeWatcher start(int number, GpioLine line, GpioLineEvent event, EdgeListener listener) {
        var watcher = new EdgeWatcher(number, line, event, listener);
        watcher.thread.setDaemon(true);
        watcher.thread.start();
        return watcher;
    }

    void requireAlive() throws IOException {
        Throwable cause = failure;
        if (cause != null) {
            throw Pi4jPins.lost(number, cause);
        }
    }

    void askToStop() {
        stopping = true;
    }

    void awaitStop() {
        synchronized (nativeUse) {
            stopping = true;
        }
        try {
            thread.join(1_000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void watch() {
        int failures = 0;
        while (!stopping) {
            try {
                boolean before = high;
                if (awaitEdge()) {
                    // The kernel names an edge by the level it finds afterwards, so a repeat means a brief pulse.
                    if (high == before) {
                        listener.edge(number, !high, edgeNanos);
                    }
                    listener.edge(number, high, edgeNanos);
                }
                failures = 0;
            } catch (RuntimeException | LinkageError e) {
                if (++failures == MOST_FAILURES) {
                    failure = e;
                    return;
                }
            }
        }
    }

    private boolean awaitEdge() {
        synchronized (nativeUse) {
            if (stopping) {
                return false;
            }
            if (!line.eventWait(WAIT_NS)) {
                if ((line.getValue() != 0) == high) {
                    return false;
                }
                if (!line.eventWait(SETTLE_NS)) {
                    // The kernel's queue overflowed in a burst, and the last edge was among those dropped.
                    high = !high;
                    edgeNanos = System.nanoTime();
                    return true;
                }
            }
            line.eventRead(event);
            high = event.getType() == LineEvent.RISING_EDGE;
            // On 32-bit ARM, Pi4J's stamp overflows and only its low 32 bits are right. They span 4 s, which is enough.
            long now = System.nanoTime();
            edgeNanos = now - ((now - event.getTimeNs()) & 0xFFFF_FFFFL);
            return true;
        }
    }
}
