package radio.shackhand.sim.chips;

import java.io.IOException;
import radio.shackhand.hw.audio.cm108.HidPort;

/** A CM108 on USB. Its pins follow the last report, even once it is closed. Line n is GPIO n. */
public final class SimCm108 extends Chip implements HidPort {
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
        if (!open) {
            throw new IOException("the simulated card has left the USB bus");
        }
        if (report.length != 5 || report[0] != 0) {
            throw new IOException("the CM108 takes report 0, of four bytes");
        }
        // The top two bits of the first byte choose between GPIO and the chip's other uses of this report.
        if ((report[1] & 0xc0) == 0) {
            data = report[2];
            mask = report[3];
        }
    }

    @Override
    public synchronized void close() {
        open = false;
    }
}
