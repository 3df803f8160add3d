package radio.shackhand.hw.audio.cm108;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import radio.shackhand.hw.gpio.EdgeListener;
import radio.shackhand.hw.gpio.LineBank;
import radio.shackhand.hw.gpio.LineSetup;

/**
 * The pins of a CM108 or CM119. Line n is the output GPIO n, from 1 to 8; these keep their levels after {@link #close()}.
 * {@link #COR} and {@link #CTCSS} are inputs.
 */
public final class Cm108 implements LineBank {
    /** The volume-down pin, where radio interfaces bring in the receiver's squelch. */
    public static final int COR = 9;

    /** The volume-up pin, where they bring in the receiver's own tone decoder. */
    public static final int CTCSS = 10;

    private static final long OUTPUTS = 0xFF << 1;
    private static final long INPUTS = 1 << COR | 1 << CTCSS;

    private final HidPort port;
    private @Nullable LineSetup claimed;
    private @Nullable VolumePins inputs;
    private long driven;

    public Cm108(HidPort port) {
        this.port = port;
    }

    @Override
    public void open(LineSetup setup, EdgeListener edges) throws IOException {
        close();
        if ((setup.inputs() & ~INPUTS) != 0 || (setup.outputs() & ~OUTPUTS) != 0) {
            throw new IOException(
                    "a CM108 offers gpio1 to gpio8 as outputs, and cor and ctcss as inputs; PTT is usually gpio3");
        }
        driven = setup.levels() & setup.outputs();
        port.open();
        try {
            send(setup);
            if (setup.inputs() != 0) {
                var pins = new VolumePins(setup, edges);
                port.listen(pins::report, pins::lost);
                inputs = pins;
            }
        } catch (IOException e) {
            port.close();
            throw e;
        }
        claimed = setup;
    }

    @Override
    public void write(long levels) throws IOException {
        LineSetup setup = claimed();
        driven = levels & setup.outputs();
        send(setup);
    }

    @Override
    public long read() throws IOException {
        claimed();
        return inputs == null ? 0 : inputs.levels();
    }

    @Override
    public boolean reportsEdges() {
        return true;
    }

    /** Sends the levels again, and fails if the device or its reports have gone. The outputs are not read back, so this is false. */
    @Override
    public boolean restoreIfReset() throws IOException {
        send(claimed());
        read();
        return false;
    }

    @Override
    public void close() {
        if (inputs != null) {
            inputs.end();
            inputs = null;
        }
        if (claimed != null) {
            claimed = null;
            port.close();
        }
    }

    /** One report carries levels and directions, with GPIO n at bit n - 1. */
    private void send(LineSetup setup) throws IOException {
        // With only inputs in use, the outputs may be another program's.
        if (setup.outputs() != 0) {
            port.write(new byte[] {0, 0, (byte) (driven >> 1), (byte) (setup.outputs() >> 1), 0});
        }
    }

    private LineSetup claimed() throws IOException {
        if (claimed == null) {
            throw new IOException("the CM108 is not open");
        }
        return claimed;
    }
}
