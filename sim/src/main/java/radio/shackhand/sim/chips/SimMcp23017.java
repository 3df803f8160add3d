package radio.shackhand.sim.chips;

import java.util.Arrays;

/** The MCP23017's registers, in both of its numberings. Interrupts are not modelled. */
public final class SimMcp23017 extends I2cChip {
    // Each port has eleven registers, in this order.
    private static final int IODIR = 0;
    private static final int IPOL = 1;
    private static final int IOCON = 5;
    private static final int GPPU = 6;
    private static final int GPIO = 9;
    private static final int OLAT = 10;
    private static final int REGISTERS = 11;

    private static final int BANK = 0x80;
    private static final int SEQOP = 0x20;

    /** Port A is the low byte of each. */
    private final int[] registers = new int[REGISTERS];

    private int pointer;
    private int everLow;

    public SimMcp23017() {
        registers[IODIR] = 0xffff;
    }

    @Override
    public synchronized Level level(int line) {
        return ((registers[IODIR] >> line) & 1) == 1 ? Level.FLOATING : Level.of(registers[OLAT], line);
    }

    @Override
    public synchronized void reset() {
        Arrays.fill(registers, 0);
        registers[IODIR] = 0xffff;
        pointer = 0;
    }

    /** The pins that have ever been driven low, if only for one byte's time. It shows a glitch. */
    public synchronized int everLow() {
        return everLow;
    }

    @Override
    synchronized void receive(byte[] data) {
        for (int i = 0; i < data.length; i++) {
            if (i == 0) {
                pointer = data[0] & 0xff;
            } else {
                store(data[i] & 0xff);
                advance();
                everLow |= ~registers[IODIR] & ~registers[OLAT] & 0xffff;
            }
        }
    }

    @Override
    synchronized byte send() {
        int register = register();
        int value = register == GPIO ? pins() : register < REGISTERS ? registers[register] : 0;
        byte sent = (byte) (value >> shift());
        advance();
        return sent;
    }

    private void store(int value) {
        int register = register() == GPIO ? OLAT : register();
        if (register == IOCON) {
            // Both ports' addresses reach the one register.
            registers[IOCON] = value * 0x101;
        } else if (register < REGISTERS) {
            registers[register] = (registers[register] & ~(0xff << shift())) | (value << shift());
        }
    }

    private int pins() {
        int inputs = registers[IODIR];
        return (((int) outside(registers[GPPU]) ^ registers[IPOL]) & inputs) | (registers[OLAT] & ~inputs);
    }

    private boolean banked() {
        return (registers[IOCON] & BANK) != 0;
    }

    private int register() {
        return banked() ? (pointer < 0x20 ? pointer & 0x0f : REGISTERS) : pointer >> 1;
    }

    private int shift() {
        return 8 * (banked() ? (pointer >> 4) & 1 : pointer & 1);
    }

    private void advance() {
        if ((registers[IOCON] & SEQOP) != 0) {
            pointer ^= banked() ? 0 : 1;
        } else if (banked()) {
            pointer = register() == OLAT ? (pointer & 0x10) ^ 0x10 : pointer + 1;
        } else {
            pointer = pointer == 2 * REGISTERS - 1 ? 0 : pointer + 1;
        }
    }
}
