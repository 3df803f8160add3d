package radio.shackhand.hw.serial;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import radio.shackhand.hw.gpio.EdgeListener;
import radio.shackhand.hw.gpio.LineBank;
import radio.shackhand.hw.gpio.LineSetup;

/** A serial port's control lines, numbered as in {@link ControlPort}. An RTS or DTR that is not claimed is dropped. */
public final class SerialLines implements LineBank {
    private static final long RTS = 1L << ControlPort.RTS;
    private static final long DTR = 1L << ControlPort.DTR;
    private static final long OUTPUTS = RTS | DTR;
    private static final long INPUTS =
            1L << ControlPort.CTS | 1L << ControlPort.DSR | 1L << ControlPort.DCD | 1L << ControlPort.RI;

    private final ControlPort port;
    private @Nullable LineSetup claimed;
    private long driven;

    public SerialLines(ControlPort port) {
        this.port = port;
    }

    @Override
    public void open(LineSetup setup, EdgeListener edges) throws IOException {
        close();
        // Checked first, because merely opening the port keys a radio for a moment.
        if ((setup.outputs() & ~OUTPUTS) != 0 || (setup.inputs() & ~INPUTS) != 0) {
            throw new IOException("a serial port drives only rts and dtr, and reads only cts, dsr, dcd and ri;"
                    + " use one of those");
        }
        driven = setup.levels() & setup.outputs();
        port.open();
        try {
            drive();
        } catch (IOException e) {
            port.close();
            throw e;
        }
        claimed = setup;
    }

    @Override
    public void write(long levels) throws IOException {
        driven = levels & claimed().outputs();
        drive();
    }

    @Override
    public long read() throws IOException {
        long inputs = claimed().inputs();
        return port.lines() & inputs;
    }

    @Override
    public boolean reportsEdges() {
        return false;
    }

    /** Another program that opens the port, even just to look, raises both outputs. */
    @Override
    public boolean restoreIfReset() throws IOException {
        claimed();
        if ((port.lines() & OUTPUTS) == driven) {
            return false;
        }
        drive();
        return true;
    }

    @Override
    public void close() {
        if (claimed != null) {
            claimed = null;
            port.close();
        }
    }

    private void drive() throws IOException {
        port.drive((driven & RTS) != 0, (driven & DTR) != 0);
    }

    private LineSetup claimed() throws IOException {
        if (claimed == null) {
            throw new IOException("the serial port is not open");
        }
        return claimed;
    }
}
