package radio.shackhand.sim.chips;

import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;
import radio.shackhand.hw.audio.cm108.HidPort;

/**
 * A CM108 on USB. Its GPIO pins, lines 1 to 8, follow the last report, even once it is closed. Lines 9 and 10 are VOLDN and
 * VOLUP, which it reports when they change.
 */
public final class SimCm108 extends Chip implements HidPort {
    private static final int VOLDN = 9;
    private static final int VOLUP = 10;

    private record Host(ObjLongConsumer<byte[]> reports, Consumer<IOException> lost) {}

    private @Nullable Host host;
    private int data;
    private int mask;
    private boolean open;
    private int session;

    @Override
    public synchronized Level level(int line) {
        return ((mask >> (line - 1)) & 1) == 1 ? Level.of(data, line - 1) : Level.FLOATING;
    }

    @Override
    public synchronized void reset() {
        data = 0;
        mask = 0;
        open = false;
        session++;
        if (host != null) {
            host.lost().accept(new IOException("the simulated card has left the USB bus"));
            host = null;
        }
    }

    @Override
    public synchronized void drive(int line, boolean high, long nanos) {
        byte before = buttons();
        super.drive(line, high, nanos);
        if (host != null && buttons() != before) {
            host.reports().accept(new byte[] {buttons(), 0, 0, 0}, nanos);
        }
    }

    /** HID_IR0. The pins are pulled up, and one that is grounded is a pressed button. */
    private byte buttons() {
        long grounded = ~outside(-1);
        return (byte) (((grounded >> VOLDN) & 1) << 1 | ((grounded >> VOLUP) & 1));
    }

    @Override
    public synchronized void listen(ObjLongConsumer<byte[]> reports, Consumer<IOException> lost) throws IOException {
        requireOpen();
        host = new Host(reports, lost);
    }

    private void requireOpen() throws IOException {
        if (!open) {
            throw new IOException("the simulated card has left the USB bus");
        }
    }

    @Override
    public synchronized void plug(boolean in) {
        super.plug(in);
        if (!in) {
            reset();
        }
    }

    /** Changes each time it leaves the bus, which ends every stream opened before. Throws while it is away. */
    public synchronized int session() throws IOException {
        requirePlugged();
        return session;
    }

    @Override
    public synchronized void open() throws IOException {
        requirePlugged();
        open = true;
    }

    @Override
    public synchronized void write(byte[] report) throws IOException {
        requireOpen();
        if (report.length != 5 || report[0] != 0) {
            throw new IOException("the CM108 takes report 0, of four bytes");
        }
        // The top two bits of the first byte choose between GPIO and the chip's other uses of this report.
        if ((report[1] & 0xc0) == 0) {
            data = report[2];
            mask = report[3] & 0xff;
        }
    }

    @Override
    public synchronized void close() {
        open = false;
        host = null;
    }
}
