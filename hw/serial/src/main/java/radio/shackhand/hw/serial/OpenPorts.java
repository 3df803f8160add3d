package radio.shackhand.hw.serial;

import com.fazecast.jSerialComm.SerialPort;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * Holds back jSerialComm's shutdown hook, which would close every port while the station's own hook was still trying
 * to unkey through it.
 */
final class OpenPorts {
    private static final long GRACE_NS = TimeUnit.SECONDS.toNanos(1);
    private static final Set<JSerialCommPort> OPEN = new HashSet<>();

    static {
        SerialPort.addShutdownHook(new Thread(OpenPorts::finish, "serial-shutdown"));
    }

    private OpenPorts() {}

    static synchronized void add(JSerialCommPort port) {
        OPEN.add(port);
    }

    static synchronized void remove(JSerialCommPort port) {
        OPEN.remove(port);
        OpenPorts.class.notifyAll();
    }

    private static void finish() {
        leftAfterGrace().forEach(JSerialCommPort::dropAndClose);
    }

    private static synchronized List<JSerialCommPort> leftAfterGrace() {
        long deadline = System.nanoTime() + GRACE_NS;
        try {
            for (long left = GRACE_NS; left > 0 && !OPEN.isEmpty(); left = deadline - System.nanoTime()) {
                TimeUnit.NANOSECONDS.timedWait(OpenPorts.class, left);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return List.copyOf(OPEN);
    }
}
