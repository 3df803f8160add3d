package radio.shackhand.hw.i2c;

import java.io.IOException;

/** An I2C bus with 7-bit addresses. Each call is one transfer; several threads may call. */
public interface I2cBus {
    void write(int address, byte... data) throws IOException;

    /** Fills {@code into} from a chip that has no registers. */
    void read(int address, byte[] into) throws IOException;

    /** Writes the register's number, then fills {@code into} after a repeated start. */
    void readRegister(int address, int register, byte[] into) throws IOException;
}
