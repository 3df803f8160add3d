package radio.shackhand.hw.audio.cm108;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import radio.shackhand.hw.gpio.EdgeListener;
import radio.shackhand.hw.gpio.LineBank;
import radio.shackhand.hw.gpio.LineSetup;

/** The outputs of a CM108 or CM119. Line n is GPIO n, from 1 to 8. They keep their levels after {@link #close()}. */
public final class Cm108 implements LineBank {
    private static final long LINES = 0xFF << 1;

    private final HidPort port;
    private @Nullable LineSetup claimed;
    private long driven;

    public Cm108(HidPort port) {
        this.port = port;
    }

    @Override
    public void open(LineSetup setup, EdgeListener edges) throws IOException {
        close();
        if (setup.inputs() != 0 || (setup.outputs() & ~LINES) != 0) {
            throw new IOException("a CM108 offers only gpio1 to gpio8, and only as outputs; PTT is usually gpio3");
        }
        driven = setup.levels() & setup.outputs();
        port.open();
        try {
            send(setup);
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
        return 0;
    }

    @Override
    public boolean reportsEdges() {
        return false;
    }

    /** Sends the levels again, which fails if the device has gone. The pins are not read back, so this is false. */
    @Override
    public boolean restoreIfReset() throws IOException {
        send(claimed());
        return false;
    }

    @Override
    public void close() {
        if (claimed != null) {
            claimed = null;
            port.close();
        }
    }

    /** One report carries levels and directions, with GPIO n at bit n - 1. */
    private void send(LineSetup setup) throws IOException {
        port.write(new byte[] {0, 0, (byte) (driven >> 1), (byte) (setup.outputs() >> 1), 0});
    }

    private LineSetup claimed() throws IOException {
        if (claimed == null) {
            throw new IOException("the CM108 is not open");
        }
        return claimed;
    }
}
