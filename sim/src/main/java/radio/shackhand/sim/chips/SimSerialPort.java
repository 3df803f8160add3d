package radio.shackhand.sim.chips;

import java.io.IOException;
import radio.shackhand.hw.serial.ControlPort;

/** A USB serial adapter under Linux: opening raises RTS and DTR, and closing leaves them as they are. */
public final class SimSerialPort extends Chip implements ControlPort {
    private static final int OUTPUTS = (1 << RTS) | (1 << DTR);

    private int asserted;
    private boolean open;
    private int opens;

    @Override
    public synchronized Level level(int line) {
        return line == RTS || line == DTR ? Level.of(asserted, line) : Level.FLOATING;
    }

    @Override
    public synchronized void reset() {
        asserted = 0;
        open = false;
    }

    @Override
    public synchronized void plug(boolean in) {
        super.plug(in);
        if (!in) {
            reset();
        }
    }

    /** How often it has been opened, which is how often its lines have blipped. */
    public synchronized int opens() {
        return opens;
    }

    @Override
    public synchronized void open() throws IOException {
        requirePlugged();
        open = true;
        opens++;
        asserted = OUTPUTS;
    }

    @Override
    public synchronized void drive(boolean rts, boolean dtr) throws IOException {
        requireOpen();
        asserted = (rts ? 1 << RTS : 0) | (dtr ? 1 << DTR : 0);
    }

    @Override
    public synchronized int lines() throws IOException {
        requireOpen();
        return asserted | ((int) outside(0) & ~OUTPUTS);
    }

    @Override
    public synchronized void close() {
        open = false;
    }

    private void requireOpen() throws IOException {
        if (!open) {
            throw new IOException("the simulated port has left the USB bus");
        }
    }
}
