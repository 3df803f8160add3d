package radio.shackhand.hw.i2c;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.i2c.I2C;
import com.pi4j.io.i2c.I2CProvider;
import com.pi4j.plugin.linuxfs.provider.i2c.LinuxFsI2CProvider;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** One of Linux's {@code /dev/i2c-N} buses. It is opened by the first transfer, and again after any failure. */
public final class Pi4jI2cBus implements I2cBus, AutoCloseable {
    private record Library(Context context, I2CProvider provider) {}

    private final int busNumber;
    private final Supplier<I2CProvider> providers;
    private final Map<Integer, I2C> chips = new HashMap<>();
    private @Nullable Library library;

    public Pi4jI2cBus(int busNumber) {
        this(busNumber, LinuxFsI2CProvider::newInstance);
    }

    Pi4jI2cBus(int busNumber, Supplier<I2CProvider> providers) {
        this.busNumber = busNumber;
        this.providers = providers;
    }

    @Override
    public void write(int address, byte... data) throws IOException {
        transfer(address, data.length, chip -> chip.write(data, 0, data.length));
    }

    @Override
    public void read(int address, byte[] into) throws IOException {
        transfer(address, into.length, chip -> chip.read(into, 0, into.length));
    }

    @Override
    public void readRegister(int address, int register, byte[] into) throws IOException {
        transfer(address, into.length, chip -> chip.readRegister(register, into, 0, into.length));
    }

    @Override
    public synchronized void close() {
        chips.clear();
        if (library != null) {
            Context context = library.context();
            library = null;
            context.shutdown();
        }
    }

    private synchronized void transfer(int address, int length, ToIntFunction<I2C> action) throws IOException {
        I2C chip = chipAt(address);
        try {
            int moved = action.applyAsInt(chip);
            if (moved != length) {
                throw new IllegalStateException("moved " + moved + " of " + length + " bytes");
            }
        } catch (RuntimeException | LinkageError e) {
            closeDevice();
            throw new IOException(
                    "no answer from 0x" + Integer.toHexString(address) + " on I2C bus " + busNumber + " (" + reason(e)
                            + "); check the chip's power, wiring and address, and that no overlay has claimed it",
                    e);
        }
    }

    private I2C chipAt(int address) throws IOException {
        try {
            I2C chip = chips.get(address);
            if (chip == null) {
                if (library == null) {
                    I2CProvider provider = providers.get();
                    library = new Library(
                            Pi4J.newContextBuilder()
                                    .noAutoDetect()
                                    .add(provider)
                                    .build(),
                            provider);
                }
                chip = library.provider().create(busNumber, address, "i2c-" + busNumber + "-" + address);
                chips.put(address, chip);
            }
            return chip;
        } catch (LinkageError e) {
            throw new IOException(
                    "Pi4J's I2C library does not load (" + reason(e)
                            + "); it needs a Pi 2 or later, and a java.io.tmpdir that is not mounted noexec",
                    e);
        } catch (RuntimeException e) {
            throw new IOException(
                    "cannot open /dev/i2c-" + busNumber + " (" + reason(e)
                            + "); turn I2C on with raspi-config, and put this user in the i2c group",
                    e);
        }
    }

    /**
     * Pi4J remembers an address even if selecting it failed, and would send that chip's next bytes to the one before.
     * The context stays, because building one writes several lines to the log.
     */
    private void closeDevice() {
        if (library != null) {
            for (I2C chip : chips.values()) {
                library.context().shutdown(chip.id());
            }
            chips.clear();
            library.provider().shutdown(library.context());
        }
    }

    private static String reason(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return String.valueOf(root.getMessage()).replace('\n', ' ');
    }
}
