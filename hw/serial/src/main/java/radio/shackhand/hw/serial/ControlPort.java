package radio.shackhand.hw.serial;

import java.io.IOException;

/** A serial port's control lines, used by one thread. Masks have bit n set when line n is asserted. */
public interface ControlPort extends AutoCloseable {
    int RTS = 0;
    int DTR = 1;
    int CTS = 2;
    int DSR = 3;
    int DCD = 4;
    int RI = 5;

    /** Opens the port. Linux asserts RTS and DTR as it does so, whatever was asked beforehand. */
    void open() throws IOException;

    void drive(boolean rts, boolean dtr) throws IOException;

    /** All six lines as they stand, RTS and DTR included. */
    int lines() throws IOException;

    @Override
    void close();
}
