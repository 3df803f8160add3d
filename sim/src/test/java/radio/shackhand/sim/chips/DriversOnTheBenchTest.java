package radio.shackhand.sim.chips;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import radio.shackhand.hw.audio.cm108.Cm108;
import radio.shackhand.hw.gpio.EdgeListener;
import radio.shackhand.hw.gpio.LineSetup;
import radio.shackhand.hw.i2c.Mcp23017;
import radio.shackhand.hw.i2c.Pcf8574;
import radio.shackhand.hw.serial.SerialLines;

/** The drivers and the models come from the datasheets separately; here they meet. */
class DriversOnTheBenchTest {
    private static final EdgeListener IGNORE = (line, high, nanos) -> {};

    private final SimI2cBus bus = new SimI2cBus();
    private final SimMcp23017 mcp = new SimMcp23017();

    DriversOnTheBenchTest() {
        bus.attach(0x20, mcp);
    }

    @Test
    void theModelShowsAGlitchWhenDirectionIsSetBeforeLevel() throws IOException {
        bus.write(0x20, (byte) 0x00, (byte) 0, (byte) 0);
        bus.write(0x20, (byte) 0x14, (byte) 0xff, (byte) 0xff);
        assertThat(mcp.everLow()).isEqualTo(0xffff);
        assertThat(mcp.level(9)).isEqualTo(Level.HIGH);
    }

    @Test
    void activeLowRelaysNeverCloseAtStartOrAfterAReset() throws IOException {
        var driver = new Mcp23017(bus, 0x20);
        driver.open(new LineSetup(0xffff, 0xffff, 0, 0), IGNORE);
        driver.write(0xfffe);
        assertThat(driver.restoreIfReset()).isFalse();
        mcp.reset();
        assertThat(mcp.level(0)).isEqualTo(Level.FLOATING);
        assertThat(driver.restoreIfReset()).isTrue();
        assertThat(mcp.level(0)).isEqualTo(Level.LOW);
        assertThat(mcp.everLow()).isEqualTo(1);
    }

    @Property(tries = 200, seed = "1")
    void anExpanderLeftInAnyModeIsSetUpRight(
            @ForAll @IntRange(max = 255) int iocon, @ForAll @IntRange(max = 0xffff) int levels) throws IOException {
        var test = new DriversOnTheBenchTest();
        test.bus.write(0x20, (byte) 0x02, (byte) 0xff, (byte) 0xff);
        test.bus.write(0x20, (byte) 0x0a, (byte) iocon);
        var driver = new Mcp23017(test.bus, 0x20);
        driver.open(new LineSetup(0xfffc, levels, 3, 3), IGNORE);
        test.mcp.drive(1, false, 0);
        for (int line = 2; line < 16; line++) {
            assertThat(test.mcp.level(line)).isEqualTo(Level.of(levels, line));
        }
        assertThat(test.mcp.everLow() & levels).isZero();
        assertThat(driver.read()).isEqualTo(1);
    }

    @Test
    void aPcf8574SinksReadsAndIsRestored() throws IOException {
        var chip = new SimPcf8574();
        bus.attach(0x38, chip);
        var driver = new Pcf8574(bus, 0x38);
        driver.open(new LineSetup(0x0f, 0x0f, 0xc0, 0xc0), IGNORE);
        driver.write(0x0d);
        chip.drive(7, false, 0);
        assertThat(driver.read()).isEqualTo(0x40);
        chip.reset();
        assertThat(driver.restoreIfReset()).isTrue();
        assertThat(chip.level(1)).isEqualTo(Level.LOW);
        chip.plug(false);
        assertThatIOException().isThrownBy(() -> driver.write(0x0f));
    }

    @Test
    void bothSerialLinesAreDroppedAfterTheOneOpen() throws IOException {
        var port = new SimSerialPort();
        var driver = new SerialLines(port);
        driver.open(new LineSetup(1, 0, 0, 0), IGNORE);
        assertThat(port.level(0)).isEqualTo(Level.LOW);
        assertThat(port.level(1)).isEqualTo(Level.LOW);
        driver.write(1);
        driver.restoreIfReset();
        assertThat(port.level(0)).isEqualTo(Level.HIGH);
        assertThat(port.opens()).isOne();
    }

    @Test
    void aCm108LeftKeyedIsUnkeyedByTheNextOpen() throws IOException {
        var chip = new SimCm108();
        var crashed = new Cm108(chip);
        crashed.open(new LineSetup(1 << 3, 0, 0, 0), IGNORE);
        crashed.write(1 << 3);
        crashed.close();
        assertThat(chip.level(3)).isEqualTo(Level.HIGH);
        new Cm108(chip).open(new LineSetup(1 << 3, 0, 0, 0), IGNORE);
        assertThat(chip.level(3)).isEqualTo(Level.LOW);
    }
}
