package radio.shackhand.sim.parts;

import java.util.List;
import java.util.Random;
import radio.shackhand.sim.chips.Wire;

/** TNCs with packets to pass, and the EPLD that offers each of its eight ports a turn of one packet. */
public final class SimMultiTnc {
    /** One TNC's wires. */
    public record Port(int number, Wire rts, Wire cts) {}

    private enum Phase {
        OFFER,
        ANSWER,
        END
    }

    private static final int SLOTS = 8;
    private static final long CLOCK_NANOS = 1_000_000_000 / 450;

    /** A TNC clocked at 4.9 MHz, which is what the 450 Hz scan needs. */
    private static final long ANSWER_NANOS = 1_500_000;

    private static final long BYTE_NANOS = 10 * 1_000_000_000L / 19_200;

    private final List<Port> ports;
    private final Random random;
    private final long[] packetDueNanos = new long[SLOTS];
    private final boolean[] stuck = new boolean[SLOTS];
    private final long[] packets = new long[SLOTS];
    private int slot;
    private Phase phase = Phase.OFFER;
    private long nextNanos;
    private boolean granted;

    public SimMultiTnc(List<Port> ports, long seed, long nanos) {
        this.ports = List.copyOf(ports);
        random = new Random(seed);
        nextNanos = nanos;
        for (Port port : ports) {
            port.rts().drive(false, nanos);
            port.cts().drive(false, nanos);
            packetDueNanos[port.number() - 1] = nanos + idleNanos(port.number() - 1) / 4;
        }
    }

    public boolean has(int number) {
        return ports.stream().anyMatch(port -> port.number() == number);
    }

    /** A crashed TNC holds RTS. The scan then stops at its port until it lets go. */
    public void stick(int number, boolean held, long nanos) {
        stuck[number - 1] = held;
        drive(number - 1, true, held, nanos);
    }

    /** How many turns a port has taken. */
    public long packets(int number) {
        return packets[number - 1];
    }

    public void step(long nanos) {
        while (nextNanos <= nanos) {
            phase = switch (phase) {
                case OFFER -> offer();
                case ANSWER -> answer();
                case END -> end();
            };
        }
    }

    private Phase offer() {
        drive(slot, false, true, nextNanos);
        nextNanos += ANSWER_NANOS;
        return Phase.ANSWER;
    }

    private Phase answer() {
        granted = has(slot + 1) && (stuck[slot] || packetDueNanos[slot] <= nextNanos);
        if (granted) {
            drive(slot, true, true, nextNanos);
            packets[slot]++;
            nextNanos += (20 + random.nextInt(237)) * BYTE_NANOS;
        } else {
            nextNanos += CLOCK_NANOS - ANSWER_NANOS;
        }
        return Phase.END;
    }

    private Phase end() {
        if (granted && stuck[slot]) {
            nextNanos += CLOCK_NANOS;
            return Phase.END;
        }
        if (granted) {
            drive(slot, true, false, nextNanos);
            packetDueNanos[slot] = nextNanos + idleNanos(slot);
        }
        drive(slot, false, false, nextNanos);
        slot = (slot + 1) % SLOTS;
        return Phase.OFFER;
    }

    /** Port 1 is the busiest: about a packet a second, which is all that a 1200-baud channel carries. */
    private long idleNanos(int index) {
        return (long) ((0.5 + random.nextDouble()) * (1 + 0.3 * index) * 1e9);
    }

    private void drive(int index, boolean rts, boolean active, long nanos) {
        for (Port port : ports) {
            if (port.number() == index + 1) {
                (rts ? port.rts() : port.cts()).drive(active, nanos);
            }
        }
    }
}
